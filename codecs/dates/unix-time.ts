import { ExactNumber } from '../core/exact-number.js'
import type { Numeral } from '../core/numeral.js'
import { SECOND } from './calendar.js'
import { NEEDS_UNIT, OUT_OF_RANGE, UNSET, type Instant } from './refusal.js'

export type Unit = 's' | 'ms' | 'us' | 'ns'

/** The power of ten that turns each unit into milliseconds. */
const POWERS: Readonly<Record<Unit, number>> = { s: 3, ms: 0, us: -3, ns: -6 }

const UNIT_BY_LENGTH: Readonly<Partial<Record<number, Unit>>> = {
  9: 's',
  10: 's',
  13: 'ms',
  16: 'us',
  19: 'ns',
}

const MAX_TIME_DIGITS = 16

/** Works on the digits, so nothing is rounded. Gives the millisecond in which the time falls. */
export function readUnixTime({ sign, digits, exponent }: Numeral, declared: Unit | undefined): Instant {
  if (digits === '') return declared ? 0 : UNSET
  const wholeLength = digits.length + exponent
  const unit = declared ?? UNIT_BY_LENGTH[wholeLength]
  // What is too long in the smallest unit is not helped by declaring one.
  const length = Math.max(wholeLength + POWERS[unit ?? 'ns'], 0)
  if (length > MAX_TIME_DIGITS) return OUT_OF_RANGE
  if (!unit) return NEEDS_UNIT
  const size = Number(digits.slice(0, length).padEnd(length, '0'))
  return sign ? -size - (digits.length > length ? 1 : 0) : size
}

/** The same for whole seconds and milliseconds of the usual sizes. Gives NaN for other numbers. */
export function quickUnixTime(value: number, unit: Unit | undefined): number {
  if (!Number.isInteger(value)) return NaN
  if (value >= 1e8 && value < 1e10 && (unit === undefined || unit === 's')) return value * SECOND
  return value >= 1e12 && value < 1e13 && (unit === undefined || unit === 'ms') ? value : NaN
}

export function writeUnixTime(time: number, unit: Unit): number | ExactNumber {
  if (unit === 's') return Math.floor(time / SECOND)
  if (unit === 'ms') return time
  return new ExactNumber(time === 0 ? '0' : time + '0'.repeat(-POWERS[unit]))
}
