import { Decimal } from 'decimal.js'
import { Ascii, asciiOf, MAX_TOKEN_LENGTH } from '../core/ascii.js'
import { POWERS_OF_TEN } from '../core/numeral.js'

/** decimal.js keeps seven digits in each word of `d`, counted from the decimal point. */
const WORD = 7

/** Sets what the class's own constructor sets, in the same order, and none of its checks are needed. */
const Filled = /* @__PURE__ */ Object.assign(
  function (this: Record<string, unknown>, s: number, e: number, d: number[]) {
    this['constructor' as string] = Decimal
    this.s = s
    this.e = e
    this.d = d
  },
  { prototype: /* @__PURE__ */ (() => Decimal.prototype)() },
) as unknown as new (s: number, e: number, d: number[]) => Decimal

/** The words of the number that is being read. A copy has their exact size. */
const words = [0]

/** The Decimal for digits with an optional sign and fraction, from their ASCII; undefined for other text. */
export function decimalAt(bytes: Uint8Array, from: number, to: number): Decimal | undefined {
  const sign = bytes[from] === Ascii.Minus ? -1 : 1
  if (sign < 0) from++
  if (from >= to || to - from > MAX_TOKEN_LENGTH) return undefined
  let point = to
  let first = -1
  let last = -1
  for (let at = from; at < to; at++) {
    const byte = bytes[at]
    if (byte > Ascii.Zero && byte <= Ascii.Nine) {
      if (first < 0) first = at
      last = at
    } else if (byte === Ascii.Dot && point === to && at > from && at + 1 < to) point = at
    else if (byte !== Ascii.Zero) return undefined
  }
  if (first < 0) return new Filled(1, 0, [0])
  const exponent = first < point ? point - first - 1 : point - first
  let room = ((exponent + WORD * MAX_TOKEN_LENGTH) % WORD) + 1
  let count = 0
  let word = 0
  for (let at = first; at <= last; at++) {
    if (at === point) continue
    if (room === 0) {
      words[count++] = word
      word = 0
      room = WORD
    }
    word = (word * 10 + (bytes[at] - Ascii.Zero)) | 0
    room--
  }
  words[count] = word = (word * POWERS_OF_TEN[room]) | 0
  return new Filled(
    sign,
    exponent,
    count === 0 ? [word] : count === 1 ? [words[0], word] : words.slice(0, count + 1),
  )
}

export const plainDecimal = (text: string): Decimal | undefined => decimalAt(asciiOf(text), 0, text.length)

let Unbounded: typeof Decimal | undefined

/** `new Decimal` would make zero or infinity of what lies beyond the user's `minE` and `maxE`. */
export function exactDecimal(source: Decimal | string): Decimal {
  const { d, e, s } = new (Unbounded ??= Decimal.clone({ defaults: true }))(source)
  return Object.assign(new Decimal(0), { d, e, s })
}
