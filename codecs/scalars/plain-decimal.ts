import { Decimal } from 'decimal.js'
import { POWERS_OF_TEN } from '../core/numeral.js'

const PLAIN_DECIMAL = /^-?\d{1,100}(?:\.\d{1,100})?$/

/** decimal.js keeps seven digits in each word of `d`, counted from the decimal point. */
const WORD = 7
const ONE_WORD = [0]

/**
 * The Decimal for digits with an optional sign and fraction; undefined for other text.
 * It fills in the documented fields `d`, `e` and `s`, in a third of the time that the class's parser takes.
 */
export function plainDecimal(text: string): Decimal | undefined {
  if (!PLAIN_DECIMAL.test(text)) return undefined
  const value = new Decimal(0)
  // The sign and the point come before "1" in ASCII, as "0" does.
  let first = 0
  let last = text.length - 1
  while (first <= last && text.charCodeAt(first) <= 48) first++
  if (first > last) return value
  while (text.charCodeAt(last) <= 48) last--
  const point = text.indexOf('.') >>> 0
  const whole = Math.min(point, text.length)
  const exponent = first < whole ? whole - first - 1 : whole - first
  let room = (((exponent % WORD) + WORD) % WORD) + 1
  const words = ONE_WORD.slice()
  let count = 0
  let word = 0
  for (let at = first; at <= last; at++) {
    if (at === point) continue
    if (room === 0) {
      words[count++] = word
      word = 0
      room = WORD
    }
    word = word * 10 + (text.charCodeAt(at) - 48)
    room--
  }
  words[count] = (word * POWERS_OF_TEN[room]) | 0
  const fields: { d: number[]; e: number; s: number } = value
  fields.d = words
  fields.e = exponent
  fields.s = text[0] === '-' ? -1 : 1
  return value
}

let Unbounded: typeof Decimal | undefined

/** `new Decimal` would make zero or infinity of what lies beyond the user's `minE` and `maxE`. */
export function exactDecimal(source: Decimal | string): Decimal {
  const { d, e, s } = new (Unbounded ??= Decimal.clone({ defaults: true }))(source)
  return Object.assign(new Decimal(0), { d, e, s })
}
