// What the strings, numbers, booleans and nulls at one place were like, in a fixed amount of memory.
import { isPlaceholder } from '../../../codecs/absence/absence.js'
import { isTooLong, numeralOf, printsBack, shortNumber } from '../../../codecs/core/numeral.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { fold } from '../../../codecs/core/spellings.js'
import { jbool } from '../../../codecs/scalars/jbool.js'

import { attempt, dateTraits } from './probe.js'
import { Seen } from './seen.js'

const MAX_PLACEHOLDERS = 8
const MAX_EXAMPLE = 40

/** No placeholder or boolean word is longer, so a column of dates need not be tried as either. */
const MAX_WORD = 9

/** Longer whole numbers are measurements with an exponent, not ids. */
const MAX_ID_DIGITS = 40

/** Spellings that a number would not keep: a plus, leading zeros, and hex that happens to be `12e45`. */
const CODE_SPELLING = /^\s*(?:\+|-?0\d|\d+[eE]\d+\s*$)/

/** A slice would keep the whole sample in memory. */
export const detached = (text: string): string => structuredClone(text)

function numberTraits(text: string): number {
  const spelling = /[.eE]/.test(text) ? Seen.Point : 0
  const short = shortNumber(text)
  if (!Number.isNaN(short)) return spelling | (Number.isInteger(short) ? 0 : Seen.Fraction)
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
  example: string | undefined

  has(bits: number): boolean {
    return (this.seen & bits) !== 0
  }

  /** `isDateName` says whether digits may be a date. */
  addNumber(value: unknown, isDateName: boolean): void {
    this.bareNumbers++
    this.seen |= Seen.Bare
    if (value === 0 || value === 1) this.seen |= value === 0 ? Seen.Zero : Seen.One
    else if (typeof value !== 'number') this.seen |= Seen.Count | numberTraits(String(value))
    else this.seen |= Number.isInteger(value) ? Seen.Count : Seen.Count | Seen.Point | Seen.Fraction
    this.addDigitsAsDate(value, isDateName)
  }

  addString(text: string, isDateName: boolean): void {
    this.strings++
    if (this.has(Seen.Text)) {
      // Text settles what all strings are. Blank ones still matter where they stand for a list.
      if (text.length < 8 && text.trim() === '') this.addPlaceholder(text)
    } else if (this.words.includes(text) || this.placeholders.includes(text)) return
    else if (!Number.isNaN(shortNumber(text)) || numeralOf(text)) this.addQuotedNumber(text, isDateName)
    else if (text.length > MAX_WORD && this.has(Seen.DateText) && text === text.trim())
      this.addDateOrText(text)
    else if (isPlaceholder(text)) this.addPlaceholder(text)
    else if (attempt(jbool, text) !== FAILED) this.addWord(fold(text))
    else this.addDateOrText(text)
  }

  absorb(other: Scalars): void {
    if (!this.has(Seen.Text)) this.example = other.example ?? this.example
    // The first text is the example, so a later one cannot be the reason that is given with it.
    this.seen |= this.has(Seen.Text) ? other.seen & ~Seen.Code : other.seen
    this.strings += other.strings
    this.bareNumbers += other.bareNumbers
    for (const text of other.placeholders) this.addPlaceholder(text)
    for (const word of other.words) this.addWord(word)
  }

  private addText(text: string, traits = 0): void {
    if (!this.has(Seen.Text)) this.example = detached(text.slice(0, MAX_EXAMPLE + 1))
    this.seen |= Seen.Text | Seen.NotDate | traits
  }

  private addPlaceholder(text: string): void {
    if (this.placeholders.includes(text)) return
    if (this.placeholders.length >= MAX_PLACEHOLDERS || text.length > MAX_EXAMPLE) this.addText(text)
    else this.placeholders = [...this.placeholders, detached(text)]
  }

  private addWord(word: string): void {
    this.seen |= Seen.Word | Seen.NotDate
    if (!this.words.includes(word)) this.words = [...this.words, detached(word)]
  }

  private addQuotedNumber(text: string, isDateName: boolean): void {
    if (CODE_SPELLING.test(text)) return this.addText(text, Seen.Code)
    const traits = text === '0' ? Seen.Zero : text === '1' ? Seen.One : Seen.Count | numberTraits(text)
    if (traits & Seen.TooLong) return this.addText(text)
    this.seen |= Seen.Quoted | traits | (traits & Seen.Point ? Seen.QuotedPoint : 0)
    this.addDigitsAsDate(text, isDateName)
  }

  private addDigitsAsDate(value: unknown, isDateName: boolean): void {
    this.seen |= isDateName && !this.has(Seen.NotDate) ? dateTraits(value, this.seen) : Seen.NotDate
  }

  private addDateOrText(text: string): void {
    const traits = this.has(Seen.NotDate) ? Seen.NotDate : dateTraits(text, this.seen)
    if (traits & Seen.NotDate) return this.addText(text)
    this.example ??= detached(text.slice(0, MAX_EXAMPLE + 1))
    this.seen |= Seen.DateText | traits
  }
}
