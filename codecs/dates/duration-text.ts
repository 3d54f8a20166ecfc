// The spellings of a duration, each taken apart into amounts of units.
import { MAX_LENGTH } from './date-text.js'
import { UNREADABLE, type Refusal } from './refusal.js'

export type Clock = 'h:mm' | 'm:ss'

/** A decimal number, and the nanoseconds in its unit. */
export type Amount = readonly [number: string, nanoseconds: number]

const SECOND = 1e9
/** A day is 24 hours here, whatever the clocks do. */
export const NANOSECONDS = {
  w: 604_800 * SECOND,
  d: 86_400 * SECOND,
  h: 3600 * SECOND,
  min: 60 * SECOND,
  s: SECOND,
  ms: 1e6,
  us: 1e3,
  ns: 1,
} as const
const { w, d, h, min, s, ms, us, ns } = NANOSECONDS

const NO_FIXED_LENGTH: Refusal = { code: 'format', hint: 'months and years have no fixed length' }
const NEEDS_CLOCK: Refusal = {
  code: 'ambiguous',
  hint: "declare durationOf({ clock: 'h:mm' }) if it is hours and minutes, or 'm:ss' if minutes and seconds",
}

const amounts = (number: string, units: string[], after = ''): string =>
  units.map((unit) => `(?:(${number})${unit}${after})?`).join('')

/** Java gives each amount a sign of its own. */
const ISO_NUMBER = '[+-]?\\d+(?:[.,]\\d+)?'
const ISO = /* @__PURE__ */ (() =>
  new RegExp(
    `^([+-]?)P(?=.)${amounts(ISO_NUMBER, ['Y', 'M', 'W', 'D'])}(?:T(?=.)${amounts(ISO_NUMBER, ['H', 'M', 'S'])})?$`,
    'i',
  ))()

/** Go's, with weeks and days in front. `M` would be a month, so case matters. */
const LETTERS = /* @__PURE__ */ (() =>
  new RegExp(
    `^([+-]?)(?=.)${amounts('\\d+(?:\\.\\d*)?|\\.\\d+', ['w', 'd', 'h', 'm(?!s)', 's', 'ms', '[uµμ]s', 'ns'], ' ?')}$`,
  ))()

const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/
/** `1w2d03:00:00`, and .NET's `1.02:03:04`. */
const DAYS_AND_CLOCK = /^([+-]?)(?:(\d+)w ?)?(?:(\d+)(?:d ?|\.(?=[01]?\d:|2[0-3]:)))?(\d+:.*)$/
/** In Python and PostgreSQL the sign is that of the days alone: `-1 day, 23:59:59` is minus one second. */
const WORDED_DAYS = /^([+-]?\d+) days?(?:,? ([+-]?)(\d+:.*))?$/

function signed(sign: string, numbers: readonly (string | undefined)[], units: readonly number[]): Amount[] {
  return numbers.flatMap((number, index) =>
    number === undefined
      ? []
      : [[number.replace(',', '.'), sign === '-' ? -units[index] : units[index]] as const],
  )
}

function readClock(sign: string, text: string, clock: Clock | undefined, days: Amount[]): Amount[] | Refusal {
  const match = CLOCK.exec(text)
  if (!match) return UNREADABLE
  const [, first, second, third, fraction = ''] = match
  if (third !== undefined) return [...days, ...signed(sign, [first, second, third + fraction], [h, min, s])]
  if (!clock) return NEEDS_CLOCK
  if (clock === 'h:mm' ? fraction : days.length > 0) return UNREADABLE
  return [...days, ...signed(sign, [first, second + fraction], clock === 'h:mm' ? [h, min] : [min, s])]
}

export function readDurationText(written: string, clock: Clock | undefined): Amount[] | Refusal {
  if (written.length > MAX_LENGTH) return UNREADABLE
  const text = written.trim()
  let match: RegExpExecArray | null
  if ((match = ISO.exec(text))) {
    const [, sign, years, months, ...rest] = match
    return /[1-9]/.test(`${years}${months}`) ? NO_FIXED_LENGTH : signed(sign, rest, [w, d, h, min, s])
  }
  if ((match = LETTERS.exec(text))) return signed(match[1], match.slice(2), [w, d, h, min, s, ms, us, ns])
  if ((match = DAYS_AND_CLOCK.exec(text)))
    return readClock(match[1], match[4], clock, signed(match[1], match.slice(2, 4), [w, d]))
  if ((match = WORDED_DAYS.exec(text))) {
    const days: Amount[] = [[match[1], d]]
    return match[3] === undefined ? days : readClock(match[2], match[3], clock, days)
  }
  return /\d ?(?:y|mo)|^\d+M$/.test(text) ? NO_FIXED_LENGTH : UNREADABLE
}
