// Finds the hints in the source: the text of whatever is named a hint, and any other that tells the user what to do.
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
/** The folders whose code judges input. Inference and schemas write advice into code, where their own tests run it. */
const FOLDERS = /^(codecs|src\/(failure|json|decode|stream|http)\/|src\/cli\/(reject|records)\.ts)/
const ADVICE = /(^|[(,;:] ?)(use|declare|raise|name|give|set|pass|try|add) (?!is )|\(--\w/

/** Misuse of the API is thrown, and no input causes it. */
const isMisuse = (node: ts.Node) =>
  (ts.isNewExpression(node) && node.expression.getText() === 'TypeError') ||
  (ts.isCallExpression(node) && node.expression.getText() === 'demand')

function isNamedHint(node: ts.Node) {
  const { parent } = node
  if (!parent) return false
  if (ts.isCallExpression(parent))
    return /\.fail$/.test(parent.expression.getText()) && parent.arguments[3] === node
  return /hint$|^EFFECTS$/i.test((node as ts.NamedDeclaration).name?.getText() ?? '')
}

function piecesOf(node: ts.Node) {
  if (ts.isStringLiteralLike(node)) return [node.text]
  return ts.isTemplateExpression(node)
    ? [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)]
    : []
}

/** Each hint as its file and the longest piece of fixed text in it. */
export function hintsIn(file: string, source: string) {
  const found: { file: string; text: string }[] = []
  const visit = (node: ts.Node) => {
    const pieces = piecesOf(node)
    const [text = ''] = pieces.toSorted((a, b) => b.length - a.length)
    const isHint =
      /\w \w/.test(pieces.join('x')) &&
      (pieces.some((piece) => ADVICE.test(piece)) || ts.findAncestor(node, isNamedHint))
    if (isHint && !ts.findAncestor(node, isMisuse)) found.push({ file, text })
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true))
  return found
}

export const hintsInSource = () =>
  ['codecs', 'src']
    .flatMap((top) => readdirSync(ROOT + top, { recursive: true }).map((file) => `${top}/${file}`))
    .filter((file) => file.endsWith('.ts') && FOLDERS.test(file))
    .flatMap((file) => hintsIn(file, readFileSync(ROOT + file, 'utf8')))
