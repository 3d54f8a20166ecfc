// The grammar of a number with marks, units and signs.
import { isTooLong, numeralOf, plainDigits, type Numeral } from '../core/numeral.js'
import { escaped } from '../core/spellings.js'

export interface NumberStyle {
  /** The decimal mark: `.` unless that is the group mark, and then `,`. */
  readonly decimal?: string
  /** The mark between groups of three digits. A space or `'` stands for its typeset forms too. */
  readonly group?: string
  /** Stands before or after the number: `$`, `ms`, `%`. It never scales the value. */
  readonly unit?: string
  /** Another way to write a negative number: `8.40-` or `(8.40)`. */
  readonly negative?: 'trailing' | 'parentheses'
  /** Units that multiply the value, exactly: `{ '%': 0.01 }`. A value with none is not scaled. */
  readonly scale?: Readonly<Record<string, number | bigint>>
  /** Also reads `"0x1f"`. */
  readonly hex?: boolean
  /** For `lenientNumber`: also reads `"NaN"`, `"+Inf"` and `"-Infinity"`, and writes them as strings. */
  readonly nonFinite?: boolean
}

/** The forms that typesetting and `Intl.NumberFormat` give to a mark. */
const TYPESET: Record<string, string> = { ' ': '[ \u00a0\u202f]', "'": "['\u2019]" }

/** Not that of `12,-`, which is a price with no cents. */
const TRAILING_SIGN = /[^.,][+-]/

/** `Intl` puts these into numbers for right-to-left text. */
const DIRECTION_MARKS = /[\u061c\u200e\u200f]/g

/** As many digits as any number may have. */
const HEX = /^0x[\da-f]{1,3500}$/i

export const decimalMarkOf = ({ group, decimal = group === '.' ? ',' : '.' }: NumberStyle): string => decimal

/** `2 ** 60` prints rounded, and `1e24` is rounded itself. Each means what it was written as. */
function factorOf(factor: number | bigint): Numeral {
  const isPowerOfTwo =
    typeof factor === 'number' && factor > 1 && 2 ** Math.round(Math.log2(factor)) === factor
  return numeralOf(isPowerOfTwo ? BigInt(factor) : factor)!
}

function scaled(text: string, factor: Numeral): string | undefined {
  const numeral = numeralOf(text)!
  if (isTooLong(numeral)) return undefined
  const digits = BigInt(numeral.digits) * BigInt(factor.digits)
  return plainDigits(numeralOf(`${numeral.sign}${digits}e${numeral.exponent + factor.exponent}`)!)
}

/** Builds a function that rewrites text in the style as a numeric string. */
export function styleReader(style: NumberStyle): (text: string) => string | undefined {
  const { group, unit, negative, scale = {}, hex } = style
  const mark = group && (TYPESET[group] ?? escaped(group))
  const whole = group ? `[1-9]\\d{0,2}(?:${mark}\\d{3}){1,1500}|\\d*` : '\\d*'
  const number = new RegExp(`^(${whole})(?:${escaped(decimalMarkOf(style))}(\\d*))?([eE][+-]?\\d+)?$`)
  const factors = new Map(Object.entries(scale).map(([name, factor]) => [name, factorOf(factor)]))
  // The longest first, or `ms` would be taken for an `m` and an `s`.
  const units = [...factors.keys(), ...(unit ? [unit] : [])].sort((a, b) => b.length - a.length)
  return (text) => {
    let rest = text.replace(DIRECTION_MARKS, '').trim().replace('\u2212', '-')
    let sign = ''
    let factor: Numeral | undefined
    let hasUnit = false
    const takeSign = (): void => {
      if (sign) return
      if (/^[+-]/.test(rest)) [sign, rest] = [rest[0], rest.slice(1)]
      else if (negative === 'trailing' && TRAILING_SIGN.test(rest.slice(-2)))
        [sign, rest] = [rest.slice(-1), rest.slice(0, -1).trimEnd()]
      else if (negative === 'parentheses' && rest[0] === '(' && rest.endsWith(')'))
        [sign, rest] = ['-', rest.slice(1, -1).trim()]
    }
    const isOpen = (name: string): boolean => (name === unit ? !hasUnit : !factor)
    takeSign()
    if (hex && HEX.test(rest)) return sign + BigInt(rest)
    // The unit and a scale may both be there, with the sign inside or outside of each: `$(1.5M)`.
    for (
      let name;
      (name = units.find((each) => isOpen(each) && (rest.startsWith(each) || rest.endsWith(each))));
    ) {
      rest = rest.startsWith(name)
        ? rest.slice(name.length).trimStart()
        : rest.slice(0, -name.length).trimEnd()
      if (name === unit) hasUnit = true
      else factor = factors.get(name)
      takeSign()
    }
    const match = number.exec(rest)
    if (!match || !(match[1] || match[2])) return undefined
    const [, digits, fraction, exponent = ''] = match
    const plain = sign + digits.replace(/\D/g, '') + (fraction ? `.${fraction}` : '') + exponent
    return factor ? scaled(plain, factor) : plain
  }
}
