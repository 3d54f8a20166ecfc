import {
  decodeJson,
  encodeJson,
  ExactNumber,
  orThrow,
  parseJson,
  stringifyJson,
  type Coercion,
} from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { ChangeList } from './change-list.js'
import { Outline } from './outline.js'
import { split, type Piece } from './records.js'
import type { Job, Report, Result, Span } from './report.js'
import type { Path, Token } from './tokenize.js'

const MAX_PROBLEMS = 50

/** A double holds any 15 digits, so shorter numbers need no closer look. */
const isRounded = (numeral: string): boolean =>
  (numeral.length > 15 || /e/i.test(numeral)) && orThrow(parseJson(numeral)) instanceof ExactNumber

function eachRounded(
  token: Token,
  path: (string | number)[],
  visit: (token: Token, path: Path) => void,
): void {
  if (token.numeral !== undefined && isRounded(token.numeral)) visit(token, path)
  token.children?.forEach((child, key) => {
    path.push(key)
    eachRounded(child, path, visit)
    path.pop()
  })
}

/** What stands between records and is no broken line: the noise and comments that a repair has dropped. */
function noiseAround(text: string, pieces: Piece[], outlines: Map<number, Outline>): Span[] {
  const spans: Span[] = []
  let from: number | undefined = 0
  for (const piece of [...pieces, text.length]) {
    if (typeof piece === 'number' && from !== undefined) {
      const gap = text.slice(from, piece)
      const start = piece - gap.trimStart().length
      if (start < piece) spans.push({ start, end: from + gap.trimEnd().length })
    }
    from = typeof piece === 'number' ? outlines.get(piece)?.root.end : undefined
  }
  return spans
}

function noteChanges(
  list: ChangeList,
  outline: Outline,
  coercions: Coercion[],
  cleaned: () => unknown,
): void {
  const written = (path: Path): string => {
    const value = outline.cleaned(cleaned(), path)
    return value === undefined ? '' : stringifyJson(value)
  }
  eachRounded(outline.root, [], (token, path) => {
    const from = token.numeral!
    list.add('exact', path, token, () => ({ from, to: written(path), rounded: String(JSON.parse(from)) }))
  })
  for (const coercion of coercions) {
    const { rule, path, from } = coercion
    // A repair's path does not say which characters it dropped. The tokenizer has seen them.
    if (rule === 'repair') continue
    list.add(rule, path, outline.spanOf(coercion), () => ({
      from:
        rule === 'duplicate_key' || rule === 'loose_key' ? stringifyJson(from) : (outline.sent(path) ?? ''),
      to: written(path),
    }))
  }
}

function clean({ text, repair }: Job, pieces: Piece[]): Result {
  const starts = pieces.filter((piece) => typeof piece === 'number')
  const outlines = new Map(starts.map((start) => [start, new Outline(text, start)]))
  const samples = [...outlines.values()].map(({ root }) => text.slice(root.start, root.end))
  const { codec, source } = orThrow(inferCodec(samples, { repair }))
  const list = new ChangeList()
  const lines = [...outlines.values()].map((outline, index) => {
    const coercions: Coercion[] = []
    const onCoercion = (coercion: Coercion): void => void coercions.push(coercion)
    const value = orThrow(decodeJson(codec, samples[index], { repair, onCoercion }))
    let encoded: unknown
    noteChanges(list, outline, coercions, () => (encoded ??= codec.encode(value)))
    return encodeJson(codec, value, { indent: pieces.length === 1 ? 2 : 0 })
  })
  const repairs = [...outlines.values()].flatMap(({ leftovers }) => leftovers.repairs)
  for (const span of repair ? [...repairs, ...noiseAround(text, pieces, outlines)] : []) {
    list.add('repair', [], span, () => ({ from: text.slice(span.start, span.end), to: '' }))
  }
  return {
    source,
    output: `${lines.join('\n')}\n`,
    records: lines.length,
    changes: list.changes,
    marks: Uint32Array.from(list.marks),
  }
}

/** Infers a codec from the input, cleans the input with it, and finds the place of every change and error. */
export async function analyse(job: Job): Promise<Report> {
  const pieces = job.text.trim() === '' ? [] : await split(job)
  const problems = pieces.filter((piece) => typeof piece !== 'number')
  return {
    ...(pieces.length > problems.length && { result: clean(job, pieces) }),
    problems: problems.slice(0, MAX_PROBLEMS),
    problemCount: problems.length,
  }
}
