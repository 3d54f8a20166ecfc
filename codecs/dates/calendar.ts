// The Gregorian calendar, extended to all years. A "wall time" is what a clock shows,
// counted in milliseconds as if that clock were in UTC.

export const SECOND = 1000
export const MINUTE = 60_000
export const HOUR = 3_600_000
export const DAY = 86_400_000

/** How far from 1970 a `Date` reaches, either way. */
export const MAX_TIME = 8.64e15

/** Midnight on 1 January of the year 1, which .NET and Go send for a date that was never set. */
export const YEAR_ONE = -62_135_596_800_000

/** The calendar repeats after 400 years. */
const CYCLE_DAYS = 146_097
const DAYS_FROM_YEAR_ONE_TO_1970 = 719_162
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)

function newYearsDay(year: number): number {
  const past = year - 1
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400)
  return past * 365 + leapDays - DAYS_FROM_YEAR_ONE_TO_1970
}

/** The wall time at which a day begins, or NaN where there is no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1)) return NaN
  const leapDay = isLeap(year) ? 1 : 0
  const dayOfYear = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leapDay : 0) + day
  const lastOfMonth = DAYS_BEFORE_MONTH[month] + (month > 1 ? leapDay : 0)
  return dayOfYear > lastOfMonth ? NaN : (newYearsDay(year) + dayOfYear - 1) * DAY
}

/** The same for ISO 8601's `2023-032`. */
export function startOfOrdinalDay(year: number, dayOfYear: number): number {
  const day = newYearsDay(year) + dayOfYear - 1
  return dayOfYear >= 1 && day < newYearsDay(year + 1) ? day * DAY : NaN
}

/** The same for ISO 8601's `2023-W05-3`. A week belongs to the year that holds its Thursday. */
export function startOfWeekDay(year: number, week: number, weekday: number): number {
  // Day 0 was a Thursday, so every multiple of 7 is one.
  const thursday = (Math.ceil(newYearsDay(year) / 7) + week - 1) * 7
  return week >= 1 && thursday < newYearsDay(year + 1) ? (thursday + weekday - 4) * DAY : NaN
}

/** Milliseconds since midnight, or NaN where no clock shows this. */
export function timeOfDay(hour: number, minute: number, second: number, millisecond: number): number {
  const exists = hour < 24 && minute < 60 && second < 60
  return exists ? hour * HOUR + minute * MINUTE + second * SECOND + millisecond : NaN
}

/** As `timeOfDay`, but also takes 24:00:00, which ISO 8601 has for the end of a day. */
export const timeOrEndOfDay = (hour: number, minute: number, second: number, millisecond: number): number =>
  hour === 24 && minute + second + millisecond === 0 ? DAY : timeOfDay(hour, minute, second, millisecond)

/** Year, month, day, hour, minute, second and millisecond. */
export function fieldsOf(wall: number): number[] {
  // A wall time may lie some hours beyond what a Date holds.
  const cycles = Math.trunc(wall / (CYCLE_DAYS * DAY))
  const date = new Date(wall - cycles * CYCLE_DAYS * DAY)
  return [
    date.getUTCFullYear() + cycles * 400,
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
    date.getUTCMilliseconds(),
  ]
}
