// Whether the strings at a place are numbers in one style.
import { styleReader, type NumberStyle } from '../../../codecs/wrappers/number-style.js'
import { detached, withMore } from './detached.js'

const MARKS = [
  { decimal: '.', group: ',' },
  { decimal: ',', group: '.' },
  { decimal: ',', group: ' ' },
  { decimal: '.', group: ' ' },
  { decimal: '.', group: "'" },
] as const

/** As bits, the `MARKS` in which the point is the decimal mark. */
const POINTED = 0b11001
const GROUPS_WITH_POINTS = 0b00010

let readers: ((text: string) => string | undefined)[] | undefined
let currencyCodes: ReadonlySet<string> | undefined

const PARTS =
  /^([-\u2212+]?)([^\d\s.,+\u2212-]{0,5})\s?([-\u2212]?)(\d[\d.,'\u2019\s]*?|[.,]\d+)\s?([^\d\s.,'][^\s]{0,4})?$/u
const CURRENCY_SIGN = /^(?:[A-Z]{0,3}\p{Sc}|kr\.?|zł|Kč|Ft|lei|руб\.?|円|元)$/u
/** No letter that may scale a number or label it, as in `5k`, `3M`, `12B` or `122.4W`. */
const UNIT =
  /^(?:[%‰°]|°[CF]|[kmµ]?g|[kcmµn]?m|m[²³]|[mµn]s|s|sec|min|h|hrs?|days?|m[lL]|lbs?|oz|mi|ft|in|px|pt|mph|km\/h|m\/s|[kKMGT]i?B|bytes|[kMG]?Hz|[kMG]bps|[kM]Wh?|Wh|¢|kcal|hPa|dBm?)$/
const ADDRESS = /^(?:(?:1\d\d|2[0-4]\d|25[0-5]|\d\d?)(?:\.|$)){4}$/

const isCurrency = (unit: string): boolean =>
  (unit !== '¢' && CURRENCY_SIGN.test(unit)) ||
  (currencyCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(unit)

type Negative = NonNullable<NumberStyle['negative']>

function withoutNegative(text: string): [unsigned: string, negative?: Negative] {
  if (text.endsWith('-')) return [text.slice(0, -1), 'trailing']
  const match = /^([^\d(]{0,4})\((.+)\)$/.exec(text)
  return match ? [match[1] + match[2], 'parentheses'] : [text]
}

/** A double holds so many digits. */
const MAX_DIGITS = 15

export type Unproven = 'marks' | 'units' | 'ambiguous' | 'long' | 'signs' | 'letter'

export class NumberProof {
  /** How many values fit, and how many of those need a style. */
  count = 0
  styled = 0
  example: string | undefined = undefined
  /** As bits, the `MARKS` that fit every value. */
  private marks = 0b11111
  private units: readonly string[] = []
  private hasPoint = false
  private hasComma = false
  private hasOtherGroups = false
  private lacksUnit = false
  private isLong = false
  private negatives: readonly Negative[] = []
  /** True once such a negative number had a mark or a unit: `(12)` may be a footnote, and `1990-` a span of years. */
  private hasSureNegative = false

  /** True where the plain numbers have points that could all be group marks, as in "1.234". */
  get mayGroupWithPoints(): boolean {
    return this.hasPoint && (this.marks & GROUPS_WITH_POINTS) !== 0
  }

  /** For a number that needs no style. Only the marks of a quoted one say anything. */
  addPlain(text: string, isQuoted: boolean): void {
    this.count++
    this.lacksUnit ||= /[1-9]/.test(text)
    this.isLong ||= isQuoted && text.length > MAX_DIGITS + 1
    if (!isQuoted || (this.hasPoint && (this.marks & ~POINTED) === 0) || !text.includes('.')) return
    this.hasPoint = true
    this.marks &= /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? POINTED | GROUPS_WITH_POINTS : POINTED
  }

  /** False where the text is a number in no style. */
  add(text: string): boolean {
    const [unsigned, negative] = withoutNegative(text.trim())
    const [, sign, before, innerSign, digits, after = ''] = PARTS.exec(unsigned) ?? []
    if (negative && (sign || innerSign)) return false
    if (digits === undefined || (before && after) || (innerSign && (sign || !before))) return false
    const unit = before || after
    if (unit ? !isCurrency(unit) && !(after && UNIT.test(unit)) : sign === '+' || ADDRESS.test(digits))
      return false
    readers ??= MARKS.map(styleReader)
    const fits = readers.reduce(
      (bits, read, index) => (read(digits) === undefined ? bits : bits | (1 << index)),
      0,
    )
    if (fits === 0 || /^0\d|\D$/.test(digits)) return false
    this.count++
    this.styled++
    this.example ??= detached(text)
    this.marks &= fits
    if (unit) this.units = withMore(this.units, [unit], 2)
    this.lacksUnit ||= !unit && /[1-9]/.test(digits)
    if (negative) this.negatives = withMore(this.negatives, [negative])
    this.hasSureNegative ||= negative !== undefined && /\D/.test(unsigned)
    this.hasPoint ||= digits.includes('.')
    this.hasComma ||= digits.includes(',')
    this.hasOtherGroups ||= /[^\d.,]/.test(digits)
    this.isLong ||= digits.replace(/\D/g, '').length > MAX_DIGITS
    return true
  }

  merge(other: NumberProof): void {
    this.count += other.count
    this.styled += other.styled
    this.example ??= other.example
    this.marks &= other.marks
    this.units = withMore(this.units, other.units, 2)
    this.negatives = withMore(this.negatives, other.negatives)
    for (const trait of [
      'hasPoint',
      'hasComma',
      'hasOtherGroups',
      'lacksUnit',
      'isLong',
      'hasSureNegative',
    ] as const)
      this[trait] ||= other[trait]
  }

  /** The one style that reads every value, or why there is none. */
  verdict(): { style: NumberStyle; hasFractions: boolean } | Unproven {
    const { marks, units, hasPoint, hasComma } = this
    const [negative, otherNegative] = this.negatives
    if (marks === 0) return 'marks'
    if (otherNegative || (negative && !this.hasSureNegative)) return 'signs'
    // Beside "45%", a bare 0.45 may well be the same share.
    if (units.length > 1 || (units.length === 1 && this.lacksUnit && !isCurrency(units[0]))) return 'units'
    // "100m" may be metres, minutes or a tenth of a core.
    if (/^[a-z]$/i.test(units[0] ?? '')) return 'letter'
    if (marks & POINTED && marks & ~POINTED && (hasPoint || hasComma)) return 'ambiguous'
    if (this.isLong) return 'long'
    const { decimal, group } = MARKS.find((_, index) => marks & (1 << index))!
    const hasGroups = this.hasOtherGroups || (decimal === '.' ? hasComma : hasPoint)
    return {
      style: {
        ...(decimal === ',' && { decimal }),
        ...(hasGroups && { group }),
        ...(units[0] && { unit: units[0] }),
        ...(negative && { negative }),
      },
      hasFractions: decimal === '.' ? hasPoint : hasComma,
    }
  }
}
