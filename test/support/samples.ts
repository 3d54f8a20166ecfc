import { deepStrictEqual } from 'node:assert'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import ts from 'typescript'

export const root = fileURLToPath(new URL('../..', import.meta.url))

export interface Sample {
  /** From the root of the project. */
  file: string
  line: number
  code: string
}

export const readProjectFile = (file: string) =>
  readFileSync(join(root, file), 'utf8').replaceAll('\r\n', '\n')

export function filesUnder(folder: string, ending: string) {
  if (!existsSync(join(root, folder))) return []
  const names = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name))
}

const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length

export function blocksIn(file: string, text: string): Sample[] {
  return [...text.matchAll(/^( *)```(?:ts|typescript)\b.*\n([^]*?)^\1```/gm)].map((match) => ({
    file,
    line: lineAt(text, match.index),
    code: match[2],
  }))
}

export function examplesIn(file: string, text: string): Sample[] {
  return [...text.matchAll(/\* @example\b([^]*?)(?=\n\s*\* @|\*\/)/g)].map((match) => ({
    file,
    line: lineAt(text, match.index),
    code: match[1].replace(/^ *\* ?/gm, '').replace(/^```.*/gm, ''),
  }))
}

export const documentedBlocks = () =>
  ['README.md', ...filesUnder('docs', '.md')]
    .filter((file) => existsSync(join(root, file)))
    .flatMap((file) => blocksIn(file, readProjectFile(file)))

export const documentedExamples = () =>
  [...filesUnder('codecs', '.ts'), ...filesUnder('src', '.ts')].flatMap((file) =>
    examplesIn(file, readProjectFile(file)),
  )

/** Rewrites each `actual // => expected` as a call, and counts the arrows, also those it cannot place. */
function withAssertions(code: string) {
  const statements: ts.ExpressionStatement[] = []
  const visit = (node: ts.Node) => {
    if (ts.isExpressionStatement(node)) statements.push(node)
    node.forEachChild(visit)
  }
  visit(ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true))
  const edits = statements.flatMap(({ expression }, index) => {
    const { end } = expression
    const arrow = /^;?\s*\/\/ => (.*)/.exec(code.slice(end))
    if (!arrow) return []
    return [
      { from: expression.getStart(), to: expression.getStart(), text: `__same(${index}, (` },
      { from: end, to: end + arrow[0].length, text: `), (${arrow[1]}\n));` },
    ]
  })
  let rewritten = code
  for (const { from, to, text } of edits.sort((a, b) => b.from - a.from)) {
    rewritten = rewritten.slice(0, from) + text + rewritten.slice(to)
  }
  return { rewritten, arrows: code.split('// =>').length - 1 }
}

const AsyncFunction = (async () => {}).constructor as FunctionConstructor

/** Runs a sample as a module, with the names of `scope` as globals. Rejects where a `// =>` does not hold. */
export async function runSample({ file, code }: Sample, scope: object = {}) {
  const { rewritten, arrows } = withAssertions(code)
  const { outputText, diagnostics = [] } = ts.transpileModule(
    rewritten.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(join(root, file)))),
    {
      compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
      reportDiagnostics: true,
    },
  )
  if (diagnostics.length > 0) {
    throw new SyntaxError(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'))
  }
  // Imports go through the test runner, which maps the package's name to its source.
  const modules = new Map<string, object>()
  for (const [, , name] of outputText.matchAll(/\brequire\((["'])(.+?)\1\)/g)) {
    const target = name.startsWith('.') ? resolve(root, dirname(file), name) : name
    modules.set(name, { ...(await import(/* @vite-ignore */ target)), __esModule: true })
  }
  const held = new Set<number>()
  const failures: unknown[] = []
  const globals = {
    ...scope,
    exports: {},
    console: { ...console, log() {}, table() {} },
    require: (name: string) => modules.get(name),
    __same(index: number, actual: unknown, expected: unknown) {
      try {
        deepStrictEqual(actual, expected)
        held.add(index)
      } catch (error) {
        // Kept for the end, so that the sample cannot catch it and still stops what it started.
        failures.push(error)
      }
    },
  }
  await new AsyncFunction(...Object.keys(globals), `'use strict';{${outputText}\n}`)(
    ...Object.values(globals),
  )
  if (failures.length > 0) throw failures[0]
  if (held.size < arrows) throw new Error('a `// =>` was never reached, or follows no expression statement')
}
