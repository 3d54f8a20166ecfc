import { ExactNumber, JSON_NUMBER } from './exact-number.js'

/** A decimal number taken apart but not expanded: `digits` × 10^`exponent`. */
export interface Numeral {
  readonly sign: '' | '-'
  /** Without leading or trailing zeros, so empty for zero. */
  readonly digits: string
  readonly exponent: number
}

/** What PHP's `is_numeric` accepts. */
const NUMERIC = /^[\t-\r ]*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?[\t-\r ]*$/

/** The same, for JSON Schema. */
export const NUMERIC_PATTERN: string = /* @__PURE__ */ (() => NUMERIC.source)()

const MAX_DIGITS = 4300

/** The text of a string, or of any kind of number. */
export function textOf(input: unknown): string | undefined {
  if (typeof input === 'string') return input
  const isNumber = Number.isFinite(input) || typeof input === 'bigint' || input instanceof ExactNumber
  return isNumber ? String(input) : undefined
}

export const isNumeric = (text: string): boolean => NUMERIC.test(text)

/** Reads a number or a numeric string. */
export function numeralOf(input: unknown): Numeral | undefined {
  const match = NUMERIC.exec(textOf(input) ?? '')
  if (!match) return undefined
  const [, sign, whole, fraction = '', power = '0'] = match
  const all = whole + fraction
  let start = 0
  let end = all.length
  while (start < end && all[start] === '0') start++
  while (end > start && all[end - 1] === '0') end--
  if (start === end) return { sign: '', digits: '', exponent: 0 }
  return {
    sign: sign === '-' ? '-' : '',
    digits: all.slice(start, end),
    exponent: Number(power) + whole.length - end,
  }
}

/** A numeric string as a JSON number with the same digits. */
export function jsonLiteral(text: string): string | undefined {
  if (JSON_NUMBER.test(text)) return text
  const [, sign, whole, fraction] = NUMERIC.exec(text) ?? []
  if (whole === undefined) return undefined
  const power = /e\S+/i.exec(text)?.[0] ?? ''
  return `${sign === '-' ? sign : ''}${whole.replace(/^0+/, '') || 0}${fraction ? `.${fraction}` : ''}${power}`
}

/** One text a value, however it was spelled. `Number` and `Decimal` both read it. */
export function canonical({ sign, digits, exponent }: Numeral): string {
  return `${sign}${digits || 0}e${exponent}`
}

/** The number written out, with no exponent. */
export function plainDigits({ sign, digits, exponent }: Numeral): string {
  if (exponent >= 0) return sign + (digits || '0') + '0'.repeat(exponent)
  const padded = digits.padStart(1 - exponent, '0')
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`
}

/** True where writing the number out would take over 4,300 digits. */
export function isTooLong({ digits, exponent }: Numeral): boolean {
  return Math.max(digits.length + exponent, digits.length, -exponent) > MAX_DIGITS
}

/** True where `double`, or the text that was made of it, has the same value as `numeral`. */
export function printsBack(numeral: Numeral, double: unknown): boolean {
  const printed = numeralOf(double)
  return printed !== undefined && canonical(printed) === canonical(numeral)
}

/** True for a whole JavaScript number so large that its last digits may be gone. */
export function isRounded(input: unknown): boolean {
  return Number.isInteger(input) && !Number.isSafeInteger(input)
}

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN: readonly number[] = /* @__PURE__ */ Array.from({ length: 23 }, (_, power) =>
  Number(`1e${power}`),
)

/**
 * The quick way through the commonest numeric strings: plain decimals so short that a double holds
 * their digits. Gives NaN for all others, which `numeralOf` then judges.
 */
export function shortNumber(text: string): number {
  const { length } = text
  if (length === 0 || length > 15) return NaN
  const start = text.charCodeAt(0) === 45 ? 1 : 0
  let digits = 0
  let decimals = 0
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at)
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48)
    else if (code === 46 && decimals === 0 && at + 1 < length) decimals = length - at - 1
    else return NaN
  }
  // Both operands are exact, so the quotient is the nearest double.
  const size = decimals === 0 ? digits : digits / POWERS_OF_TEN[decimals]
  return start === 0 ? size : digits > 0 ? -size : NaN
}

/** Negative, zero or positive as `a` is below, at or above `b`. */
export function compareNumerals(a: Numeral, b: Numeral): number {
  const signOf = ({ sign, digits }: Numeral): number => (digits === '' ? 0 : sign ? -1 : 1)
  const size = a.digits.length + a.exponent - b.digits.length - b.exponent
  return (
    signOf(a) - signOf(b) || signOf(a) * (size || Number(a.digits > b.digits) - Number(a.digits < b.digits))
  )
}

/** A double holds every whole number of so many digits. */
export const EXACT_DIGITS = 15
