import type { Either } from 'fp-ts/lib/Either.js'
import { isTooDeep } from '../../codecs/core/thrown.js'
import { CauseCode, causeOf, causes, truncated } from '../failure/cause.js'
import { left, tooDeep, type JsonFailure, type SyntaxFailure } from '../failure/failure.js'
import { GUARDED } from '../failure/guarded.js'
import { causeText, syntaxFailure, type Position } from '../failure/syntax-failure.js'
import { wrongEncoding } from '../json/bytes/encoding.js'
import { Scratch } from '../json/bytes/scratch.js'
import { causeOfError } from '../json/cause-of-error.js'
import { withRemedy } from '../json/diagnose.js'
import { enclosureAt, ENCLOSURES } from '../json/tokens/extents.js'
import { Allowed } from '../json/tokens/repairs.js'
import { Malformed, PADDING, Scanner } from '../json/tokens/scanner.js'
import type { Pausing } from './input-buffer.js'
import type { Cursor } from './cursor.js'
import type { Extent } from './extent.js'
import { passValue } from './grammar.js'

/** Reads the UTF-8 of one record. It has no effect where the syntax is at fault, so a line can be tried. */
export type Read<A> = (bytes: Uint8Array) => Either<JsonFailure, A>

/** One record, or the failure that ends the source. The position is that of its first byte. */
export interface Entry<A> extends Position {
  /** Lines and columns in a failure count from the start of the source. */
  readonly result: Either<JsonFailure, A>
  /** A view that holds until the next entry is asked for. There is none beyond `maxBytes`, or between records. */
  readonly bytes: Uint8Array | undefined
  /** True where no more of the source can be read. */
  isLast: boolean
  /** True for a last entry that leaves nothing unread: the source ended too early. */
  isCutShort?: boolean
  /** The text around a syntax error between records. */
  readonly excerpt?: Position & { readonly bytes: Uint8Array }
}

/** Yields entries, and undefined whenever it needs more input. */
export type Splitting<A> = Generator<Entry<A> | undefined, void, void>

export const isSyntaxFailure = (result: Either<JsonFailure, unknown>): boolean =>
  result._tag === 'Left' && result.left._tag === 'SyntaxFailure'

export const isTruncation = (result: Either<JsonFailure, unknown>): boolean =>
  result._tag === 'Left' && causeOf(result.left).code === CauseCode.Truncated

const shifted = ({ line, column }: Position, origin: Position): Position => ({
  line: origin.line + line - 1,
  column: line === 1 ? origin.column + column - 1 : column,
})

/** The failure of a record or an excerpt, as that of the source. */
function reworded(cursor: Cursor, failure: SyntaxFailure, position: Position): SyntaxFailure {
  const { encoding = 'utf-8' } = cursor.transcoder
  let cause = causeOf(failure)
  // Its remedy is to use a stream.
  if (cause.code === CauseCode.SecondList || cause.code === CauseCode.SecondObject)
    cause = { ...cause, hint: undefined }
  if (cause.code === CauseCode.NotUtf8 && encoding !== 'utf-8') cause = wrongEncoding(encoding, true)
  if (cause.repairs?.includes('prose'))
    cause = cursor.allows('prose')
      ? { text: cause.text }
      : { ...cause, hint: `if the source is one reply, use decodeJson, where ${cause.hint}` }
  const moved = { ...failure, ...syntaxFailure(cause, position) }
  causes.set(moved, cause)
  return moved
}

/** The entry for what starts at the cursor. */
export function entryOf<A>(
  cursor: Cursor,
  result: Either<JsonFailure, A>,
  bytes?: Uint8Array,
  origin: Position = cursor.position(),
): Entry<A> {
  if (result._tag === 'Left') {
    const failure = result.left
    if (failure._tag === 'SyntaxFailure') result = left(reworded(cursor, failure, shifted(failure, origin)))
    // Issues are changed in place: those of a codec with secrets are known by identity.
    for (const issue of failure._tag === 'DecodeFailure' ? failure.issues : []) {
      if (issue.line !== undefined) Object.assign(issue, shifted(issue as Position, origin))
    }
  }
  return { result, bytes, line: origin.line, column: origin.column, isLast: false }
}

/** The entry for a line. One that is cut short does not mean that the source is. */
export function lineEntry<A>(cursor: Cursor, result: Either<JsonFailure, A>, bytes: Uint8Array): Entry<A> {
  if (result._tag === 'Left' && isTruncation(result))
    causes.set(result.left, { ...causeOf(result.left), ...truncated(causeOf(result.left).detail!, 'line') })
  return entryOf(cursor, result, bytes)
}

export function oversizeEntry(cursor: Cursor): Entry<never> {
  const cause = { text: `the record is over ${cursor.maxBytes} bytes`, hint: 'raise maxBytes' }
  const failure = { _tag: 'LimitFailure', message: causeText(cause), limit: 'maxBytes' } as const
  causes.set(failure, cause)
  return entryOf(cursor, left(failure))
}

/** So many more bytes tell a line break inside a value from one that was added behind a truncated source. */
export const BEYOND_LINE_BREAK = 2

/** Reads the value that `extent` has measured, and moves past it. A syntax error in it is the last entry. */
export function valueEntry<A>(cursor: Cursor, extent: Extent, read: Read<A>): Entry<A> {
  const bytes = cursor.ahead(extent.length)
  const entry = entryOf(
    cursor,
    read(extent.isWhole ? bytes : cursor.ahead(extent.length + BEYOND_LINE_BREAK)),
    bytes,
  )
  entry.isLast = !extent.isWhole || isSyntaxFailure(entry.result)
  if (entry.isLast) entry.isCutShort = isTruncation(entry.result)
  cursor.pos += extent.length
  return entry
}

/** Passes a value that is too large to hold. A syntax error in it is thrown. */
export function* passOversize(cursor: Cursor): Pausing<Entry<never>> {
  const entry = oversizeEntry(cursor)
  yield* passValue(cursor, cursor.maxDepth)
  return entry
}

/** A scanner over a copy of `bytes`, which start at offset `gap`. */
export function scannerOver(bytes: Uint8Array, gap = 0): Scanner {
  const scratch = new Scratch(gap + bytes.length + PADDING)
  scratch.bytes.set(bytes, gap)
  return new Scanner(scratch, gap + bytes.length, undefined)
}

/** How much of the text after an error can show its cause. */
const EVIDENCE = 2000

/** The last entry, for what the grammar has thrown. */
export function* brokenEntry(cursor: Cursor, error: unknown): Pausing<Entry<never>> {
  if (isTooDeep(error)) return { ...entryOf(cursor, left(tooDeep(cursor.maxDepth))), isLast: true }
  if (!(error instanceof Malformed)) throw error
  cursor.pos = Math.min(error.offset, cursor.end)
  const position = cursor.position()
  const isAtStart = cursor.isBeforeFirstValue
  const length = isAtStart ? EVIDENCE : Math.min((yield* cursor.lineEnd(0, EVIDENCE)) + 1, EVIDENCE)
  yield* cursor.fill(length + BEYOND_LINE_BREAK)
  // A byte in front tells the diagnosis that this is not where the source starts.
  const gap = isAtStart ? 0 : 1
  const scanner = scannerOver(cursor.ahead(length + BEYOND_LINE_BREAK), gap)
  const flaw =
    error.flaw ??
    enclosureAt(
      cursor.bytes,
      cursor.pos,
      ENCLOSURES.filter(({ allowed }) => allowed === Allowed.InGap),
    )
  const { hidesValues } = cursor.options
  const [cause, repair] = causeOfError(scanner, new Malformed(gap, error.expected, flaw), hidesValues)
  // The source cannot be read again, so the repair is not tried first, and is named only where it is likely to do.
  const isLikely =
    repair &&
    !cursor.allows(repair) &&
    (repair === 'truncated' ? cursor.hasReachedList : repair !== 'prose' || flaw?.kind === repair)
  const failure = {
    ...syntaxFailure(cause, position),
    ...(hidesValues && { [GUARDED]: true }),
  }
  causes.set(failure, isLikely ? withRemedy(cause, [repair]) : cause)
  const result = left(reworded(cursor, failure, position))
  const excerpt = { bytes: cursor.ahead(length), ...position }
  return { result, bytes: undefined, ...position, isLast: true, isCutShort: isTruncation(result), excerpt }
}
