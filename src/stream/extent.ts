import { Ascii } from '../json/bytes/ascii.js'
import {
  enclosureAt,
  endsWord,
  findClosing,
  isLineBreak,
  isOpening,
  LONGEST_MARK,
  OPENERS,
} from '../json/tokens/extents.js'
import { Allowed, type Enclosure } from '../json/tokens/repairs.js'
import { firstMarked, PADDING } from '../json/tokens/scanner.js'
import { specialBytes } from '../json/tokens/string-token.js'
import type { Pausing } from './input-buffer.js'
import type { Cursor } from './cursor.js'

const enum Within {
  Start,
  Word,
  Container,
  String,
  Enclosure,
}

/** The offset of the next quote, backslash or control character. */
function nextMark(view: DataView, at: number): number {
  for (; ; at += 4) {
    const word = view.getInt32(at, true)
    const marked = specialBytes(word) & ~word
    if (marked !== 0) return at + firstMarked(marked)
  }
}

/** Finds where the value at the cursor ends, by brackets and quotes alone. Whoever reads it checks the rest. */
export class Extent {
  /** How many bytes have been looked at; in the end, the length of the value. */
  length = 0
  /** False where a line break or the end of the source came before the end of the value. */
  isWhole = false
  private depth = 0
  private within = Within.Start
  private enclosure: Enclosure | undefined = undefined
  private readonly hasLongStrings: boolean

  constructor(
    private readonly cursor: Cursor,
    private readonly staysOnLine: boolean,
  ) {
    this.hasLongStrings = cursor.allows('controlCharacters')
  }

  /** Starts on a new value. Where it gives false, `finish` must take over. */
  start(): boolean {
    const { bytes, pos, enclosures } = this.cursor
    const first = bytes[pos]
    this.depth = isOpening(first) ? 1 : 0
    this.within = isOpening(first) ? Within.Container : first === Ascii.Quote ? Within.String : Within.Word
    this.length = 1
    if (OPENERS[first] & Allowed.AsValue && (this.enclosure = enclosureAt(bytes, pos, enclosures)))
      this.within = Within.Enclosure
    return this.scanOn()
  }

  /** Waits for the end of the value, or until it is certain to be over the limit. */
  *finish(limit = this.cursor.maxBytes): Pausing<void> {
    while (!this.scanOn() && this.length <= limit + PADDING) yield
  }

  /** Moves the cursor to the end of a value of any length. */
  *drop(): Pausing<void> {
    for (this.start(); ; yield) {
      const isDone = this.scanOn()
      this.cursor.pos += this.length
      this.length = 0
      if (isDone) return
    }
  }

  private readonly breaksString = (byte: number): boolean =>
    this.staysOnLine ? this.cursor.endsLine(byte) : isLineBreak(byte) && !this.hasLongStrings

  private stop(at: number, isWhole: boolean): true {
    this.length = at - this.cursor.pos
    this.isWhole = isWhole
    this.within = Within.Start
    return true
  }

  /** Goes on through what has come. True once the end is found. */
  private scanOn(): boolean {
    const { bytes, pos, end, hasEnded, scratch, enclosures } = this.cursor
    const { view } = scratch
    let { depth, within } = this
    if (within === Within.Start) return true
    let at = pos + this.length
    scan: while (at < end) {
      if (within === Within.String) {
        const byte = bytes[(at = nextMark(view, at))]
        if (byte === Ascii.Quote) {
          if (depth === 0) return this.stop(at + 1, true)
          within = Within.Container
        } else if (at >= end || (byte === Ascii.Backslash && at + 1 === end)) break
        else if (byte === Ascii.Backslash && !isLineBreak(bytes[at + 1])) at++
        else if (this.breaksString(byte)) return this.stop(at + 1, false)
        at++
      }
      if (within === Within.Container) {
        for (; at < end; at++) {
          const byte = bytes[at]
          if (byte === Ascii.Quote) {
            // Most strings end at their first mark, and need no change of state.
            at = nextMark(view, at + 1)
            if (bytes[at] === Ascii.Quote) continue
            within = Within.String
            continue scan
          }
          if (byte > Ascii.Colon) {
            if ((byte | Ascii.LowerCase) === Ascii.OpenBrace) depth++
            else if ((byte | Ascii.LowerCase) === Ascii.CloseBrace && --depth === 0)
              return this.stop(at + 1, true)
          } else if (byte <= Ascii.Return) {
            if (this.staysOnLine && this.cursor.endsLine(byte)) return this.stop(at + 1, false)
          } else if (OPENERS[byte] && enclosures.length > 0) {
            if (at + LONGEST_MARK > end) break scan
            if (!(this.enclosure = enclosureAt(bytes, at, enclosures))) continue
            within = Within.Enclosure
            at += this.enclosure.opens.length
            continue scan
          }
        }
      } else if (within === Within.Word) {
        if (endsWord(bytes[at])) return this.stop(at, true)
        at++
      } else if (within === Within.Enclosure) {
        const enclosure = this.enclosure!
        const breaks = this.staysOnLine || enclosure.allowed !== Allowed.InGap ? this.breaksString : undefined
        at = findClosing(bytes, at, end, enclosure, breaks)
        if (at < 0) {
          at = ~at
          break
        }
        if (breaks?.(bytes[at])) return this.stop(at + 1, false)
        at += enclosure.closes.length
        if (depth === 0) return this.stop(at, true)
        within = Within.Container
      }
    }
    if (hasEnded) return this.stop(end, within === Within.Word)
    this.length = at - pos
    this.depth = depth
    this.within = within
    return false
  }
}
