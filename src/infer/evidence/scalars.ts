// What the strings, numbers, booleans and nulls at one place were like, in a fixed amount of memory.
import { isPlaceholder } from '../../../codecs/absence/absence.js'
import { isNumeric, isTooLong, numeralOf, printsBack, shortNumber } from '../../../codecs/core/numeral.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { fold } from '../../../codecs/core/spellings.js'
import { jbool } from '../../../codecs/scalars/jbool.js'
import { detached, withMore } from './detached.js'
import { Digits } from './digits.js'
import { Idioms } from './idioms.js'
import { attempt, dateTraits } from './probe.js'
import { Proofs } from './proofs.js'
import { EMPTY, Seen } from './seen.js'

const MAX_PLACEHOLDERS = 8
const MAX_EXAMPLE = 40

/** No placeholder or boolean word is longer, so a column of dates need not be tried as either. */
const MAX_WORD = 9

/** Longer whole numbers are measurements with an exponent, not ids. */
const MAX_ID_DIGITS = 40

/** Spellings that a number would not keep: a plus, leading zeros, and hex that happens to be `12e45`. */
const CODE_SPELLING = /^\s*(?:\+|-?0\d|\d+[eE]\d+\s*$)/

/** From 18 digits that all count, up to those of the longest id. No double prints as so many. */
const BEYOND_DOUBLES = /^-?(?:0\.0{0,9})?[1-9]\d{16,30}[1-9]0{0,8}$/

/** What exports write where a number or a date is missing. Among text, these are text. */
export const BLANK =
  /^\s*(?:-{1,3}|[\u2013\u2014?.]|\.\.|#?n\/?a|n\.a\.|nan|nil|\\N|#null!|\(null\)|undefined)\s*$/i

function numberTraits(text: string): number {
  const spelling = /[.eE]/.test(text) ? Seen.Point : 0
  const short = shortNumber(text)
  if (!Number.isNaN(short)) return spelling | (Number.isInteger(short) ? 0 : Seen.Fraction)
  if (BEYOND_DOUBLES.test(text)) return Seen.Inexact | (spelling ? spelling | Seen.Fraction : Seen.Big)
  // `String` prints the same, but fills a cache that long numbers never hit.
  if (spelling && !text.includes('e') && JSON.stringify(Number(text)) === text)
    return spelling | Seen.Fraction
  const numeral = numeralOf(text)!
  if (isTooLong(numeral)) return Seen.TooLong
  const traits = spelling | (printsBack(numeral, Number(text)) ? 0 : Seen.Inexact)
  if (numeral.exponent < 0) return traits | Seen.Fraction
  if (Number.isSafeInteger(Number(text))) return traits
  return traits | Seen.Big | (numeral.digits.length + numeral.exponent > MAX_ID_DIGITS ? Seen.Huge : 0)
}

export class Scalars {
  /** Bits of `Seen`. */
  seen = 0
  strings = 0
  bareNumbers = 0
  /** Placeholder strings, as spelled. */
  placeholders: readonly string[] = []
  /** Boolean words, folded. */
  words: readonly string[] = []
  /** The first string that was nothing but text, or else the first date. */
  example: string | undefined = undefined

  /** The first text that would be a number but for its spelling. */
  code: string | undefined = undefined
  /** True once a second text has come. */
  isVaried = false
  /** Strings such as `-`. Unless the inference is thorough, they count as text too. */
  blanks: readonly string[] = []
  /** Strings that the user has declared to be no value. */
  nulls: readonly string[] = []
  /** How many strings are plain numbers, counted even among text. */
  quotedNumbers = 0
  readonly digits = new Digits()
  readonly proofs = new Proofs()
  readonly idioms = new Idioms()
  /** True once a text has come in square brackets, as a list in a string does. */
  hasListText = false

  has(bits: number): boolean {
    return (this.seen & bits) !== 0
  }

  /** True where a string that starts with a letter changes nothing but the count of strings. */
  get onlyCountsWords(): boolean {
    return this.isVaried && !this.proofs.isOpen && this.has(Seen.Text)
  }

  /** `isDateName` says whether digits may be a date. */
  addNumber(value: unknown, isDateName: boolean): void {
    this.bareNumbers++
    const traits =
      typeof value !== 'number'
        ? numberTraits(String(value))
        : Number.isInteger(value)
          ? 0
          : Seen.Point | Seen.Fraction
    this.seen |= Seen.Bare | traits | (value === 0 ? Seen.Zero : value === 1 ? Seen.One : Seen.Count)
    this.digits.hasBareInteger ||= (traits & Seen.Point) === 0
    if (typeof value !== 'number') this.digits.hasBarePadding ||= /\.\d+0$/.test(String(value))
    this.proofs.numbers.addPlain(value === 0 ? '0' : '1', false)
    this.addDigitsAsDate(value, isDateName)
  }

  addString(text: string, isDateName: boolean, isThorough: boolean): void {
    this.strings++
    const isShortNumber = !Number.isNaN(shortNumber(text))
    if (this.has(Seen.Text) && !this.proofs.isOpen) {
      // Text settles what all strings are. Blank ones still matter where they stand for a list.
      if (text.length < 8 && text.trim() === '') this.addPlaceholder(text)
      if (isShortNumber || (this.code !== undefined && numeralOf(text))) this.quotedNumbers++
      this.isVaried ||= text !== this.example
    } else if (this.placeholders.includes(text)) return
    else if (isShortNumber || isNumeric(text)) this.addQuotedNumber(text, isDateName)
    else if (text.length > MAX_WORD && text === text.trim()) this.addDateOrText(text)
    else if (isPlaceholder(text)) this.addPlaceholder(text)
    else if (BLANK.test(text) && (this.blanks.length < MAX_PLACEHOLDERS || this.blanks.includes(text))) {
      this.blanks = withMore(this.blanks, [text])
      if (!isThorough) this.addText(text)
    } else if (this.words.includes(text) || attempt(jbool, text) !== FAILED) {
      this.seen |= Seen.Word | Seen.NotDate
      this.words = withMore(this.words, [fold(text)])
      this.proofs.add(text)
    } else this.addDateOrText(text)
  }

  addNull(word: string): void {
    this.seen |= Seen.Null
    this.nulls = withMore(this.nulls, [word])
  }

  /** Takes in the values of `other`, and leaves its placeholders to its own place. */
  mergeValues(other: Scalars): void {
    const { seen, placeholders, nulls } = this
    this.merge(other)
    this.seen = seen | (other.seen & ~(Seen.Null | Seen.False | EMPTY))
    this.placeholders = placeholders
    this.nulls = nulls
  }

  /** For a place where they stand among neither numbers nor dates. */
  takeBlanksForText(): void {
    for (const text of this.blanks) this.addText(text)
    this.blanks = []
  }

  merge(other: Scalars): void {
    this.isVaried ||=
      other.isVaried || (this.has(Seen.Text) && other.has(Seen.Text) && this.example !== other.example)
    if (!this.has(Seen.Text)) this.example = other.example ?? this.example
    this.code ??= other.code
    this.seen |= other.seen
    this.strings += other.strings
    this.bareNumbers += other.bareNumbers
    this.quotedNumbers += other.quotedNumbers
    this.blanks = withMore(this.blanks, other.blanks)
    this.nulls = withMore(this.nulls, other.nulls)
    this.words = withMore(this.words, other.words)
    this.digits.merge(other.digits)
    this.proofs.merge(other.proofs)
    this.idioms.merge(other.idioms)
    this.hasListText ||= other.hasListText
    for (const text of other.placeholders) this.addPlaceholder(text)
  }

  private addText(text: string): void {
    if (!this.has(Seen.Text)) this.example = detached(text.slice(0, MAX_EXAMPLE + 1))
    else this.isVaried ||= text !== this.example
    this.seen |= Seen.Text | Seen.NotDate
  }

  private addPlaceholder(text: string): void {
    if (this.placeholders.includes(text)) return
    if (this.placeholders.length >= MAX_PLACEHOLDERS || text.length > MAX_EXAMPLE) this.addText(text)
    else this.placeholders = [...this.placeholders, detached(text)]
  }

  private addQuotedNumber(text: string, isDateName: boolean): void {
    const isCode = CODE_SPELLING.test(text)
    const traits = isCode
      ? 0
      : text === '0'
        ? Seen.Zero
        : text === '1'
          ? Seen.One
          : Seen.Count | numberTraits(text)
    this.quotedNumbers++
    if (isCode || traits & Seen.TooLong) {
      if (isCode) this.code ??= detached(text.slice(0, MAX_EXAMPLE + 1))
      this.proofs.isOpen = false
      return this.addText(text)
    }
    this.seen |= Seen.Quoted | traits | (traits & Seen.Point ? Seen.QuotedPoint : 0)
    this.digits.addQuoted(text, traits)
    if (!(isDateName && text.length === 8 && this.proofs.dates.add(text)))
      this.proofs.numbers.addPlain(text, true)
    this.addDigitsAsDate(text, isDateName)
  }

  private addDigitsAsDate(value: unknown, isDateName: boolean): void {
    this.seen |= isDateName && !this.has(Seen.NotDate) ? dateTraits(value, this.seen) : Seen.NotDate
  }

  private addDateOrText(text: string): void {
    if (this.proofs.isOpen) this.proofs.add(text)
    const traits = this.has(Seen.NotDate) ? Seen.NotDate : dateTraits(text, this.seen)
    if (traits & Seen.NotDate) return this.addText(text)
    this.example ??= detached(text.slice(0, MAX_EXAMPLE + 1))
    this.seen |= Seen.DateText | traits
  }
}
