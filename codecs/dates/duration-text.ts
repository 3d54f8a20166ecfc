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

const amounts = (number: string, units: string[]): string =>
  units.map((unit) => `(?:(${number})${unit})?`).join('')

/** Java gives each amount a sign of its own. */
const ISO_NUMBER = '[+-]?\\d+(?:[.,]\\d+)?'
const ISO = /* @__PURE__ */ (() =>
  new RegExp(
    `^([+-]?)P(?=.)${amounts(ISO_NUMBER, ['Y', 'M', 'W', 'D'])}(?:T(?=.)${amounts(ISO_NUMBER, ['H', 'M', 'S'])})?$`,
    'i',
  ))()

/** Go's, in any order, and weeks and days. `M` would be a month, so case matters. */
const AMOUNT = /(\d+(?:\.\d*)?|\.\d+)([mnuµμ]s|[wdhms]) ?/gy
const UNITS: Record<string, number> = { w, d, h, m: min, s, ms, us, µs: us, μs: us, ns }

const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/
/** `1w2d03:00:00`, and .NET's `1.02:03:04`. */
const DAYS_AND_CLOCK = /^([+-]?)(?:(\d+)w ?)?(?:(\d+)(?:d ?|\.(?=[01]?\d:|2[0-3]:)))?(\d+:.*)$/
/**
 * .NET's `3:4:05:06`. It never pads its days, and pads its hours only with a fraction at the end. That tells it
 * from a timecode such as `01:02:03:04` or `10:00:05:12`.
 */
const DAYS_IN_CLOCK = /^(?!\d\d:0\d:\d\d:\d\d$)(-?)(0|[1-9]\d*):((?:[01]?\d|2[0-3]):\d\d:\d\d.*)$/
/** Django's `3 04:05:06`. Its sign is that of the days alone, as in Python. */
const BARE_DAYS = /^(-?\d+) ()((?:[01]\d|2[0-3]):\d\d:\d\d.*)$/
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

function readLetters(text: string): Amount[] | undefined {
  const [sign] = /^[+-]?/.exec(text)!
  const matches = [...text.slice(sign.length).matchAll(AMOUNT)]
  const units = matches.map(([, , unit]) => UNITS[unit])
  const isAll = matches.length > 0 && sign + matches.map(([all]) => all).join('') === text
  // Go has no days, and before them `m` may be months: `1m2d`.
  const mayHaveMonths = units.slice(units.indexOf(min) >>> 0).some((unit) => unit >= d)
  return isAll && !mayHaveMonths
    ? signed(
        sign,
        matches.map(([, number]) => number),
        units,
      )
    : undefined
}

export function readDurationText(written: string, clock: Clock | undefined): Amount[] | Refusal {
  if (written.length > MAX_LENGTH) return UNREADABLE
  const text = written.trim()
  let match: RegExpExecArray | null
  if ((match = ISO.exec(text))) {
    const [, sign, years, months, ...rest] = match
    return /[1-9]/.test(`${years}${months}`) ? NO_FIXED_LENGTH : signed(sign, rest, [w, d, h, min, s])
  }
  const lettered = readLetters(text)
  if (lettered) return lettered
  if ((match = DAYS_IN_CLOCK.exec(text)))
    return readClock(match[1], match[3], clock, signed(match[1], [match[2]], [d]))
  if ((match = DAYS_AND_CLOCK.exec(text)))
    return readClock(match[1], match[4], clock, signed(match[1], match.slice(2, 4), [w, d]))
  if ((match = WORDED_DAYS.exec(text) ?? BARE_DAYS.exec(text))) {
    const days: Amount[] = [[match[1], d]]
    return match[3] === undefined ? days : readClock(match[2], match[3], clock, days)
  }
  return /\d ?(?:y|mo)|^\d+M$/.test(text) ? NO_FIXED_LENGTH : UNREADABLE
}
