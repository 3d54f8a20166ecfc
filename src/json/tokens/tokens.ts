import { UNKNOWN } from '../../../codecs/core/key-matcher.js'
import { Ascii } from '../bytes/ascii.js'
import { after } from '../bytes/sticky.js'
import { textBetween } from '../position.js'
import { hasLoneBackslash, readWithBackslashes } from './backslashes.js'
import { enclosureAt, endsWord, isDigit, OPENERS } from './extents.js'
import { KeyTable } from './key-table.js'
import { readNumber } from './number-token.js'
import { isDigitGroup, NO_GROUP_MARKS } from './padded-number.js'
import {
  allows,
  Allowed,
  LEADING_COMMA,
  TOKEN_REPAIRS,
  TRAILING_COMMA,
  type Flaw,
  type Repairs,
} from './repairs.js'
import { Expected, type Scanner } from './scanner.js'
import { readString, readUnits } from './string-token.js'

/** The keys of all documents. */
export const commonKeys = /* @__PURE__ */ new KeyTable(2048, () => UNKNOWN)

/** Hears of a repair, with the text at fault and its offsets. */
export type RepairListener = (from: string, start: number, end: number) => void

/** JSON's tokens, and those that the allowed repairs add. Whatever walks text that may need a repair does it with these. */
export class Tokens {
  readonly #repairs: Repairs | undefined
  readonly #onRepair: RepairListener | undefined
  readonly #keepsBackslashes: boolean

  constructor(
    readonly scanner: Scanner,
    repairs?: Repairs,
    onRepair?: RepairListener,
    keepsBackslashes = allows(repairs, 'backslashes') && hasLoneBackslash(scanner.byteText()),
  ) {
    this.#repairs = repairs
    this.#onRepair = onRepair
    this.#keepsBackslashes = keepsBackslashes
    // A key is passed over twice, and one report for a string is enough.
    let reported = -1
    scanner.onFlawInString = repairs
      ? (flaw, from, at) => {
          if (!allows(repairs, flaw.kind)) return false
          if (reported !== scanner.pos) onRepair?.(from, at, at + from.length)
          reported = scanner.pos
          return true
        }
      : undefined
  }

  /** Moves past white space and comments, and gives the byte that follows. */
  peek(): number {
    let byte = this.scanner.peek()
    while (OPENERS[byte] & Allowed.InGap && this.#passComment()) byte = this.scanner.peek()
    return byte
  }

  /** Moves past the opening bracket. False where the container is empty, and then past its end too. */
  enter(close: number): boolean {
    const { scanner } = this
    if ((scanner.lastWhole = ++scanner.pos) >= scanner.cutAt) return false
    const byte = this.peek()
    if (byte === Ascii.Comma) this.passLeadingComma(close, scanner.pos++, this.peek())
    if (byte !== close) return true
    scanner.pos++
    return false
  }

  /** At the byte after a comma that stands before the first entry. In `[,1]`, it may stand for a missing item. */
  passLeadingComma(close: number, comma: number, next: number): void {
    if (close !== Ascii.CloseBrace && next !== Ascii.OpenBrace) this.scanner.fail(Expected.Value, comma)
    this.#repair(LEADING_COMMA, ',', Expected.Value, comma)
  }

  /** Moves past what follows an item. False at the end of the container. */
  nextEntry(close: number): boolean {
    const { scanner } = this
    const { pos } = scanner
    if (pos >= scanner.cutAt) return false
    const byte = this.peek()
    // A number that nothing follows may have had more digits.
    if (byte !== 0 || !isDigit(scanner.bytes[pos - 1])) scanner.lastWhole = pos
    if (!this.passComma(byte, close)) return false
    const comma = scanner.pos - 1
    return this.isItemNext(this.peek(), close, comma)
  }

  /** The first half of `nextEntry`, at `byte`. */
  passComma(byte: number, close: number): boolean {
    if (byte !== Ascii.Comma && byte !== close) this.scanner.fail(`"," or "${String.fromCharCode(close)}"`)
    this.scanner.pos++
    return byte === Ascii.Comma
  }

  /** The second half, at the `byte` after the comma. */
  isItemNext(byte: number, close: number, comma: number): boolean {
    if (byte !== close) return true
    this.#repair(TRAILING_COMMA, ',', close === Ascii.CloseBrace ? 'a key' : Expected.Value, comma)
    this.scanner.pos++
    return false
  }

  /** Reads the key at the scanner. */
  key(): string {
    const { scanner } = this
    const isQuoted = scanner.bytes[scanner.pos] === Ascii.Quote
    if (isQuoted && !this.#keepsBackslashes) return commonKeys.read(scanner).name
    if (/^\d,[\d.]+\s*([,}]|$)/.test(textBetween(scanner, Math.max(scanner.pos - 2, 0), scanner.pos + 40)))
      scanner.refuse('a number with a decimal comma or grouped digits')
    return isQuoted ? this.#string() : (this.#readRepaired(Allowed.AsKey, 'a key in double quotes') as string)
  }

  passColon(): void {
    this.peek()
    this.scanner.expect(Ascii.Colon, '":"')
  }

  /** Reads the value that starts with `first` and is no list or object. */
  scalar(first: number): unknown {
    const { scanner } = this
    if (first === Ascii.Quote) return this.#keepsBackslashes ? this.#string() : readString(scanner)
    const { bytes, pos } = scanner
    const lead = first === Ascii.Minus ? pos + 1 : pos
    if (bytes[lead] === Ascii.Zero ? !isDigit(bytes[lead + 1]) : isDigit(bytes[lead]))
      return readNumber(scanner)
    if (first === Ascii.Zero && isDigitGroup(bytes, pos)) scanner.fail(NO_GROUP_MARKS)
    const keyword = scanner.keyword()
    return keyword === undefined ? this.#readRepaired(Allowed.AsValue, Expected.Value) : keyword
  }

  /** Reports a repair, or fails and names it. */
  #repair(
    flaw: Flaw,
    from: string,
    expected: string,
    start = this.scanner.pos,
    end = start + from.length,
  ): void {
    if (!allows(this.#repairs, flaw.kind)) this.scanner.fail(expected, this.scanner.pos, flaw)
    this.#onRepair?.(from, start, end)
  }

  /** The slow way to read a string, in either kind of quotes. */
  #string(): string {
    const { scanner } = this
    return this.#keepsBackslashes
      ? readWithBackslashes(scanner, (at) => this.#onRepair?.('\\', at, at + 1))
      : readUnits(scanner, scanner.pos + 1, scanner.bytes[scanner.pos])
  }

  #readRepaired(allowed: Allowed, expected: string): unknown {
    const { scanner } = this
    const { bytes, pos } = scanner
    const quote = enclosureAt(bytes, pos)
    if (quote && quote.allowed & allowed) {
      this.#repair(quote, quote.opens, expected)
      return this.#string()
    }
    let end = pos
    while (!endsWord(bytes[end]) && bytes[end] !== Ascii.Colon) end++
    const ahead = textBetween(scanner, pos, end)
    for (const row of TOKEN_REPAIRS) {
      const word = row.allowed & allowed && 'pattern' in row && row.pattern.exec(ahead)?.[0]
      if (!word) continue
      this.#repair(row, word, expected)
      scanner.pos += new TextEncoder().encode(word).length
      return row.value(word)
    }
    return scanner.fail(expected)
  }

  #passComment(): boolean {
    const { scanner } = this
    const { bytes, pos, end } = scanner
    const comment = enclosureAt(bytes, pos)
    if (!comment) return false
    const { opens, closes } = comment
    const text = scanner.byteText()
    const closing = closes ? text.indexOf(closes, pos + opens.length) : after(/.*/y, text, pos)
    const next = closing < 0 ? end : closing + closes.length
    this.#repair(comment, opens, 'JSON', pos, next)
    if (closing < 0) scanner.fail(`the end of ${comment.cause}`, end)
    scanner.pos = next
    return true
  }
}
