// The grammar of a written date: [weekday] day [time] [zone].
import { membersOf } from '../core/members.js'
import { numeralOf } from '../core/numeral.js'
import { timeOfDay, timeOrEndOfDay, YEAR_ONE } from './calendar.js'
import { readDay, type Order } from './day-text.js'
import {
  IMPOSSIBLE,
  MONTH_FROM_ZERO,
  UNKNOWN_SPELLING,
  UNREADABLE,
  UNSET,
  type Instant,
  type Refusal,
} from './refusal.js'
import { instantByZoneText } from './zone-text.js'
import { offsetOf, type Zone } from './zone.js'

/** No date is longer, so no pattern ever runs over more text than this. */
export const MAX_LENGTH = 200

const WEEKDAY =
  /^(?:(?:sun|mon|tues|wednes|thurs|fri|satur)day|sun|mon|tues?|wed|thu(?:rs?)?|fri|sat)\.?(?:, ?| )/

/** asctime and `date` put the year after the time. */
const YEAR_AFTER_TIME = /^([a-z]+ \d\d?|\d\d? [a-z]+) (\d\d?:\d\d.*?) (\d{4})(?= |$)/

/** HTTP's older form, whose standard puts the day first and gives the year two digits. */
const RFC_850 = /^[a-z]+, \d\d-[a-z]{3}-\d\d [\d:]{8} gmt$/

/** The number is in UTC already; the offset only tells where the sender was. */
const DOT_NET = /^\\?\/date\((-?\d+)([+-]\d{4})?\)\\?\/$/

/** Google's charts and sheets send the arguments of JavaScript's constructor. */
const CONSTRUCTOR = /^(?:new )?date(?:\.utc)?\(\d+, ?\d/

const CLOCK =
  /^(?:[t:_]|,? (?:at |- )?|,)(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:[.,](\d+))?)?)?(?: ?([ap])\.?m\b\.?)?(?![\d:])/
const COMPACT_CLOCK = /^(?:t|[ _](?=\d{6}))(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(?![\d:])/

/** Straight after a day, `-08` and `-0830` could as well be a time. XML Schema writes `-08:00`. */
const TIME_OR_OFFSET = /^ ?-(?!\d\d:\d\d$)/

/** Takes `00:30 am` and `13:30 pm`, which say the same thing twice, but not `13:30 am`. */
function hourOf(hour: number, half: string | undefined): number {
  if (half === 'a') return hour > 12 ? NaN : hour % 12
  if (half === 'p' && hour < 12) return hour === 0 ? NaN : hour + 12
  return hour
}

function readClock(text: string): { time: number; rest: string } | undefined {
  const match = COMPACT_CLOCK.exec(text) ?? CLOCK.exec(text)
  if (!match) return TIME_OR_OFFSET.test(text) ? undefined : { time: 0, rest: text }
  const [all, hour, minute, second = 0, fraction = '', half] = match
  // A number on its own is an hour only in ISO 8601 or on a 12-hour clock.
  if (minute === undefined && !half && !/^t\d\d/.test(all)) return undefined
  const millisecond = Number(fraction.slice(0, 3).padEnd(3, '0'))
  // Neither `24:00 pm` nor `24:00:00.0001` is the end of the day.
  const timeOf = half || /[1-9]/.test(fraction) ? timeOfDay : timeOrEndOfDay
  return {
    time: timeOf(hourOf(Number(hour), half), Number(minute ?? 0), Number(second), millisecond),
    rest: text.slice(all.length),
  }
}

/** Joins a day and a time of day into a wall time. */
export function wallTimeOf(start: number | Refusal, time: number): number | Refusal {
  if (typeof start !== 'number') return start
  if (Number.isNaN(time)) return IMPOSSIBLE
  return start + time === YEAR_ONE ? UNSET : start + time
}

/** Reads lower-case text up to its zone. */
export function readWallTime(
  text: string,
  order: Order | undefined,
): { wall: number; rest: string } | Refusal {
  const day = readDay(text, order)
  const clock = day && readClock(day.rest)
  if (!clock) return /\d/.test(text) ? UNKNOWN_SPELLING : UNREADABLE
  const wall = wallTimeOf(day.start, clock.time)
  return typeof wall === 'number' ? { wall, rest: clock.rest.trimStart() } : wall
}

const normalized = (written: string): string =>
  written.trim().toLowerCase().replace(/\s+/g, ' ').replace('\u2212', '-')

function readUpToZone(text: string, order: Order | undefined): { wall: number; rest: string } | Refusal {
  const dayFirst = text.replace(WEEKDAY, '').replace(YEAR_AFTER_TIME, '$1 $3 $2')
  return readWallTime(dayFirst, RFC_850.test(text) ? 'dmy' : order)
}

export function readDateText(written: string, order: Order | undefined, zone: Zone): Instant {
  const text = normalized(written)
  const dotNet = DOT_NET.exec(text)
  if (dotNet) return wallTimeOf(Number(dotNet[1]), 0)
  if (CONSTRUCTOR.test(text)) return MONTH_FROM_ZERO
  const read = readUpToZone(text, order)
  return 'wall' in read ? instantByZoneText(read.wall, read.rest, zone) : read
}

/** How far the sender's clock was ahead of UTC, for a value that was read as `time`. A Unix time gives 0. */
export function writtenOffset(input: unknown, time: number, order?: Order): number {
  const members = membersOf(input)
  const written = members ? members.values[members.keys.lastIndexOf('date')] : input
  if (typeof written !== 'string' || numeralOf(written)) return 0
  const text = normalized(written)
  const dotNet = DOT_NET.exec(text)
  if (dotNet) return offsetOf(dotNet[2] ?? '') || 0
  const read = readUpToZone(text, order)
  return 'wall' in read ? read.wall - time : 0
}
