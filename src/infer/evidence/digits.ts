// How the numbers at a place were written, which tells a quantity from a label.
import { numeralOf, printsBack } from '../../../codecs/core/numeral.js'
import { detached } from './detached.js'
import { Seen } from './seen.js'

/** Seconds since 1970, from 1998 to 2100, with more decimals than a millisecond has. */
const FINE_UNIX_TIME = /^(?:9\d{8}|[1-4]\d{9})\.\d{4,}$/

const LONG_CODE = 10

/** True where the next program's double would not hold what the text says. */
function isTooLongForDouble(text: string, traits: number): boolean {
  if (traits & Seen.Big && !/e/i.test(text)) return true
  // Many programs print a double with 17 digits, of which the last say nothing.
  return (traits & Seen.Inexact) !== 0 && !printsBack(numeralOf(text)!, Number(text).toPrecision(17))
}

export class Digits {
  /** The first quoted number that must keep its quotes. */
  long: string | undefined = undefined
  /** The first quoted fraction that ends in a zero which is not its only digit. */
  padded: string | undefined = undefined
  hasBareInteger = false
  /** True for a bare number such as 1.10. */
  hasBarePadding = false
  hasFineUnixTime = false
  hasNegative = false
  /** As bits, how many decimals the quoted numbers have. */
  private scales = 0
  /** As bits, how many characters the quoted numbers have. */
  private widths = 0

  addQuoted(text: string, traits: number): void {
    if (traits & (Seen.Big | Seen.Inexact) && this.long === undefined && isTooLongForDouble(text, traits))
      this.long = detached(text.slice(0, 50))
    this.widths |= 1 << Math.min(text.length, 30)
    this.hasNegative ||= text[0] === '-'
    // Programs write a plain zero for nothing, whatever their scale.
    if (text === '0' || (traits & Seen.Point && /e/i.test(text))) return
    const decimals = traits & Seen.Point ? text.trimEnd().length - text.indexOf('.') - 1 : 0
    this.scales |= 1 << Math.min(decimals, 30)
    if (decimals > 1 && text.endsWith('0')) this.padded ??= detached(text.slice(0, 50))
    this.hasFineUnixTime ||= decimals > 3 && FINE_UNIX_TIME.test(text)
  }

  /** A program prints quantities with a fixed number of decimals, or with no needless zero. */
  get isLikeVersions(): boolean {
    return this.padded !== undefined && (this.scales & (this.scales - 1)) !== 0
  }

  /** The length that all quoted numbers have, or else 0. */
  get fixedWidth(): number {
    return this.widths & (this.widths - 1) ? 0 : Math.max(31 - Math.clz32(this.widths), 0)
  }

  /** True where no quoted number is shorter than an account's or a phone's. */
  get areAllLong(): boolean {
    return this.widths % (1 << LONG_CODE) === 0
  }

  merge(other: Digits): void {
    this.long ??= other.long
    this.padded ??= other.padded
    this.hasBareInteger ||= other.hasBareInteger
    this.hasBarePadding ||= other.hasBarePadding
    this.hasFineUnixTime ||= other.hasFineUnixTime
    this.hasNegative ||= other.hasNegative
    this.scales |= other.scales
    this.widths |= other.widths
  }
}
