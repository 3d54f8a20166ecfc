// A spreadsheet's date: the days since 1899-12-30, on the clock of a zone that it does not name.
import { canonical, numeralOf, type Numeral } from '../core/numeral.js'
import { DAY } from './calendar.js'
import { UNSET, type Instant, type Refusal } from './refusal.js'
import { instantIn, type Zone } from './zone.js'

const DAY_ZERO = -25_569 * DAY

/** Excel counts a 29 February 1900, which others do not, so they disagree on what a lower serial means. */
const FIRST = 61
/** 1 January 10000. No spreadsheet has it, and a larger number is a Unix time or the digits of a date. */
const END = 2_958_466

const NO_SERIAL: Refusal = { code: 'range', hint: `a serial is from ${FIRST} to ${END - 1}` }

/** Gives the nearest millisecond, since a serial is a rounded fraction of a day. */
export function readSerial(numeral: Numeral, zone: Zone): Instant {
  if (numeral.digits === '') return UNSET
  const days = Number(canonical(numeral))
  if (!(days >= FIRST && days < END)) return NO_SERIAL
  const divisor = 10n ** BigInt(Math.max(-numeral.exponent, 0))
  const dividend = BigInt(numeral.digits + '0'.repeat(Math.max(numeral.exponent, 0))) * BigInt(DAY)
  return instantIn(zone, DAY_ZERO + Number((2n * dividend + divisor) / (2n * divisor)))
}

/** Gives undefined where no serial reads as this time: out of range, or in the hour that a clock repeats. */
export function writeSerial(time: number, zone: Zone): number | undefined {
  const serial = (time + zone.offsetAt(time) - DAY_ZERO) / DAY
  return readSerial(numeralOf(serial)!, zone) === time ? serial : undefined
}
