// Splits the input as the library does. A codec that refuses everything makes it say where each record starts.
import { check, decodeJson, decodeStream, jbool, rule, type Failure } from 'io-ts-lenient'
import type { Job, Problem } from './report.js'

const refuseAll = check(
  jbool,
  rule(() => false, 'a record starts here'),
)

/** The offset of a record, or why there is none. */
export type Piece = number | Problem

function lineStartsOf(text: string): number[] {
  const starts = [text.startsWith('\ufeff') ? 1 : 0]
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) starts.push(index + lineBreak.length)
  return starts
}

/** The library names an option, and the page has a checkbox for it. */
const forThePage = (message: string): string =>
  message.replace(/^line \d+, column \d+: /, '').replace(/\(repair: \['\w+'\] ([^()]*)\)$/, '(Repair $1)')

export function problemAt(text: string, offset: number, message: string): Problem {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  return { offset, line: lines.length, column: lines.at(-1)!.length + 1, message }
}

/** One piece for one document, and one a record for JSON Lines. */
export async function split({ text, repair }: Job): Promise<Piece[]> {
  const lineStarts = lineStartsOf(text)
  const offsetOf = (line = 1, column = 1): number => (lineStarts[line - 1] ?? text.length) + column - 1

  function pieceOf(failure: Failure & { raw?: string }, searchFrom: number): Piece {
    if (failure._tag === 'DecodeFailure') return offsetOf(failure.issues[0].line, failure.issues[0].column)
    const message = forThePage(failure.message)
    if (failure._tag === 'SyntaxFailure') {
      const { line, column } = failure
      return { offset: offsetOf(line, column), line, column, message }
    }
    // A limit has no position, so it goes to the start of its record.
    return problemAt(text, Math.max(text.indexOf(failure.raw ?? '', searchFrom), 0), message)
  }

  const whole = decodeJson(refuseAll, text, { repair })
  const document = whole._tag === 'Left' ? [pieceOf(whole.left, 0)] : []
  if (typeof document[0] === 'number') return document

  const pieces: Piece[] = []
  for await (const record of decodeStream(refuseAll, [text], { repair })) {
    const last = pieces.at(-1) ?? 0
    if (record._tag === 'Left')
      pieces.push(pieceOf(record.left, typeof last === 'number' ? last : last.offset))
  }
  // Lines with no list or object among them are more likely the pieces of one broken document.
  const hasRecord = pieces.some((piece) => typeof piece === 'number' && '{['.includes(text[piece]))
  const isUnbroken = pieces.length > 0 && pieces.every((piece) => typeof piece === 'number')
  return hasRecord || isUnbroken ? pieces : document
}
