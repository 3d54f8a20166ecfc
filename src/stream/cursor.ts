import { SECRET } from '../../codecs/core/issue.js'
import { isMoreThanMarks } from '../../codecs/core/known-secrets.js'
import { MAX_DEPTH } from '../../codecs/core/reading.js'
import type { JsonOptions } from '../decode/options.js'
import { byteText } from '../json/bytes/ascii-text.js'
import { Ascii } from '../json/bytes/ascii.js'
import { holdsRecord } from '../json/noise.js'
import { enclosureAt, ENCLOSURES, findClosing, LONGEST_MARK, OPENERS } from '../json/tokens/extents.js'
import { allows, Allowed, type Enclosure, type Repair, type Repairs } from '../json/tokens/repairs.js'
import { Malformed, Scanner } from '../json/tokens/scanner.js'
import { Tokens } from '../json/tokens/tokens.js'
import type { InPlace } from './in-place.js'
import { InputBuffer, type Pausing } from './input-buffer.js'
import { recordRepairs } from './record-repairs.js'
import { Transcoder } from './transcoder.js'

/** What stands in place of a byte at the end of the source. */
export const END = -1

export const MAX_RECORD_BYTES = 64 * 1024 * 1024

/** How far ahead the end of a page or a comment is looked for, and how often in vain. */
export const FURTHEST_SEARCH = 1024 * 1024
export const MAX_UNCLOSED_SEARCHES = 16

export const isSpace = (byte: number): boolean =>
  byte === Ascii.Space || byte === Ascii.LineFeed || byte === Ascii.Return || byte === Ascii.Tab

export interface SourceOptions extends JsonOptions {
  /** True where the input may hold a secret, so that none of it is quoted. */
  readonly hidesValues?: boolean
  /** Is offered plain records first. Those that it takes give no entry. */
  readonly inPlace?: InPlace
}

/** What stands between plain records. */
export type Separator = 'line' | 'comma'

/** A place in the source, and the ways to move between its tokens. */
export class Cursor extends InputBuffer {
  readonly transcoder: Transcoder
  readonly maxBytes: number
  readonly maxDepth: number
  isBeforeFirstValue = true
  /** True once the list that holds the records has opened. */
  hasReachedList = false
  /** Long searches for noise since some was last found. */
  emptyNoiseSearches = 0
  /** Searches for the end of a page or a comment that found none. */
  unclosedSearches = 0
  /** Set once a plain record has come. */
  separator: Separator | undefined = undefined
  /** True while all that has come is used up, and any plain records that follow would be read as such. */
  isBetweenRecords = false
  /** The records that someone else has read during this wait. */
  skipped = 0
  /** Those that the repairs allow. */
  readonly enclosures: readonly Enclosure[]
  private current: Tokens | undefined = undefined
  private readonly inPlace: InPlace | undefined

  constructor(readonly options: SourceOptions) {
    super()
    this.transcoder = new Transcoder(options.encoding)
    this.maxBytes = options.maxBytes ?? MAX_RECORD_BYTES
    this.maxDepth = options.maxDepth ?? MAX_DEPTH
    this.enclosures = ENCLOSURES.filter(({ kind }) => this.allows(kind))
    // Under `backslashes`, how a record is read depends on those before it.
    this.inPlace = this.allows('backslashes') ? undefined : options.inPlace
  }

  override append(chunk: Uint8Array): void {
    super.append(chunk)
    this.current = undefined
    this.inPlace?.forgetBytes()
  }

  get offersInPlace(): boolean {
    return this.inPlace !== undefined && !this.transcoder.hasLoneSurrogates
  }

  /** True where `inPlace` has taken the record of that length. The cursor stays. */
  isTakenInPlace(length: number, start = this.pos): boolean {
    return this.offersInPlace && this.inPlace!.offer(this, start, start + length)
  }

  /** Takes a step with the token layer, over bytes that have all come. */
  step<T>(take: (tokens: Tokens) => T): T {
    if (!this.current) {
      const scanner = new Scanner(this.scratch, this.end, undefined)
      scanner.hasSurrogates = this.transcoder.hasLoneSurrogates
      this.current = new Tokens(scanner, this.recordRepairs, (from) => this.noteRepair(from))
      // A string that a chunk has cut is read twice, and would be reported twice.
      scanner.onFlawInString = ({ kind }) => this.allows(kind)
    }
    const { scanner } = this.current
    scanner.pos = this.pos
    const result = take(this.current)
    this.pos = scanner.pos
    return result
  }

  /** In another encoding, an invalid byte is no windows-1252. */
  get recordRepairs(): Repairs {
    const { encoding = 'utf-8' } = this.transcoder
    return recordRepairs(this.options.repair, encoding === 'utf-8')
  }

  allows(kind: Repair): boolean {
    return allows(this.options.repair, kind)
  }

  fail(expected: string): never {
    throw new Malformed(this.pos, expected)
  }

  /** Reports a repair between records. */
  noteRepair(from: string): void {
    this.options.onCoercion?.({
      path: [],
      rule: 'repair',
      from: this.options.hidesValues && isMoreThanMarks(from) ? SECRET : from,
    })
  }

  /** Waits for input behind a plain record. Gives the number of records that were skipped meanwhile. */
  *awaitRecords(separator: Separator): Pausing<number> {
    this.separator = separator
    this.skipped = 0
    this.isBetweenRecords = true
    while (this.available === 0 && !this.hasEnded) yield
    this.isBetweenRecords = false
    return this.skipped
  }

  /** Moves past white space and gives the next byte. Where it gives undefined, `next` must take over. */
  peek(): number | undefined {
    const { bytes } = this
    let at = this.pos
    while (isSpace(bytes[at])) at++
    this.pos = at
    return at < this.end && !(OPENERS[bytes[at]] & Allowed.InGap) ? bytes[at] : undefined
  }

  /** As `peek`, but waits for input, and moves past comments where they are allowed. */
  *next(isBetweenValues = false): Pausing<number> {
    for (;;) {
      const byte = this.peek()
      if (byte !== undefined) return byte
      if (this.available > 0) {
        yield* this.fill(LONGEST_MARK)
        const comment = enclosureAt(this.bytes, this.pos, this.enclosures)
        if (!comment || (isBetweenValues && (yield* this.wouldSwallowRecords(comment))))
          return this.bytes[this.pos]
        yield* this.passComment(comment)
      } else if (this.hasEnded) return END
      else yield
    }
  }

  /** True for a stray opening mark: records follow it, and its end is missing or stands inside one of them. */
  private *wouldSwallowRecords(comment: Enclosure): Pausing<boolean> {
    if (!comment.closes) return false
    if (this.unclosedSearches >= MAX_UNCLOSED_SEARCHES) return true
    let closing: number
    for (let searched = comment.opens.length; ; yield) {
      closing = findClosing(this.bytes, this.pos + searched, this.end, comment)
      searched = ~closing - this.pos
      if (closing >= 0 || this.hasEnded || searched > FURTHEST_SEARCH) break
    }
    const isClosed = closing >= 0 && closing - this.pos <= FURTHEST_SEARCH
    const text = byteText(this.ahead(isClosed ? closing - this.pos : FURTHEST_SEARCH))
    const lastLine = text.slice(Math.max(text.lastIndexOf('\n'), 0))
    const isStray = isClosed
      ? holdsRecord(lastLine) && lastLine.split('"').length % 2 === 0
      : holdsRecord(text)
    if (isStray) this.unclosedSearches++
    return isStray
  }

  /** Nothing of it is kept, so it may be of any size. */
  private *passComment(comment: Enclosure): Pausing<void> {
    this.noteRepair(comment.opens)
    if (!comment.closes) return yield* this.dropLine(true)
    let closing: number
    for (
      this.pos += comment.opens.length;
      (closing = findClosing(this.bytes, this.pos, this.end, comment)) < 0;
      yield
    ) {
      this.pos = this.hasEnded ? this.end : ~closing
      if (this.hasEnded) this.fail(`the end of ${comment.cause}`)
    }
    this.pos = closing + comment.closes.length
  }

  /** Moves past a byte-order mark, if one is next. */
  *skipMark(): Pausing<boolean> {
    yield* this.fill(1)
    if (this.bytes[this.pos] !== 0xef) return false
    yield* this.fill(3)
    const isMark = this.bytes[this.pos + 1] === 0xbb && this.bytes[this.pos + 2] === 0xbf
    if (isMark) this.skipUncounted(3)
    return isMark
  }
}
