import { MAX_DEPTH } from '../../codecs/core/reading.js'
import { Ascii } from '../json/bytes/ascii.js'
import { allows, type JsonOptions, type Repair } from '../decode/options.js'
import { Malformed, Scanner } from '../json/tokens/scanner.js'
import { Backlog, type Pausing } from './backlog.js'
import { Transcoder } from './transcoder.js'

/** What stands in place of a byte at the end of the source. */
export const END = -1

export const MAX_RECORD_BYTES = 64 * 1024 * 1024

export const isSpace = (byte: number): boolean =>
  byte === Ascii.Space || byte === Ascii.LineFeed || byte === Ascii.Return || byte === Ascii.Tab

export const isOpening = (byte: number): boolean => byte === Ascii.OpenBrace || byte === Ascii.OpenBracket

/** A place in the source, and the ways to move between its tokens. */
export class Cursor extends Backlog {
  readonly transcoder: Transcoder
  readonly maxBytes: number
  readonly maxDepth: number
  isBeforeFirstValue = true
  /** Long searches for noise since some was last found. */
  fruitlessSearches = 0
  private current: Scanner | undefined

  constructor(readonly options: JsonOptions) {
    super()
    this.transcoder = new Transcoder(options.encoding)
    this.maxBytes = options.maxBytes ?? MAX_RECORD_BYTES
    this.maxDepth = options.maxDepth ?? MAX_DEPTH
  }

  override append(chunk: Uint8Array): void {
    super.append(chunk)
    this.current = undefined
  }

  /** A scanner over the backlog, to check tokens with. */
  get scanner(): Scanner {
    if (!this.current) {
      this.current = new Scanner(this.scratch, this.end, undefined)
      this.current.hasSurrogates = this.transcoder.hasLoneSurrogates
      if (this.allows('controlCharacters')) this.current.onControlCharacter = () => undefined
    }
    return this.current
  }

  allows(kind: Repair): boolean {
    return allows(this.options.repair, kind)
  }

  fail(expected: string, repair?: Repair): never {
    throw new Malformed(this.pos, expected, repair)
  }

  /** Reports a repair between records. */
  noteRepair(from: string): void {
    this.options.onCoercion?.({ path: [], rule: 'repair', from })
  }

  /** Moves past white space and gives the next byte. Where it gives undefined, `next` must take over. */
  peek(): number | undefined {
    const { bytes } = this
    let at = this.pos
    while (isSpace(bytes[at])) at++
    this.pos = at
    return at < this.end && bytes[at] !== Ascii.Slash ? bytes[at] : undefined
  }

  /** As `peek`, but waits for input, and moves past comments where they are allowed. */
  *next(): Pausing<number> {
    for (;;) {
      const byte = this.peek()
      if (byte !== undefined) return byte
      if (this.available > 0) {
        yield* this.fill(2)
        if (!this.isAtComment() || !this.allows('comments')) return Ascii.Slash
        yield* this.skipComment()
      } else if (this.hasEnded) return END
      else yield
    }
  }

  isAtComment(): boolean {
    const { bytes, pos } = this
    return bytes[pos] === Ascii.Slash && (bytes[pos + 1] === Ascii.Slash || bytes[pos + 1] === Ascii.Star)
  }

  private *skipComment(): Pausing<void> {
    const isBlock = this.bytes[this.pos + 1] === Ascii.Star
    this.noteRepair(isBlock ? '/*' : '//')
    if (!isBlock) return yield* this.dropLine()
    for (this.pos += 2; ; this.pos++) {
      if (this.available < 2) yield* this.fill(2)
      if (this.available === 0) this.fail('the end of a comment')
      if (this.bytes[this.pos] === Ascii.Star && this.bytes[this.pos + 1] === Ascii.Slash) break
    }
    this.pos += 2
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
