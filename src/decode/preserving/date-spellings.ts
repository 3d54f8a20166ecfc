// Writes a new instant into the text of an old one. These are guesses: the codec has the last word on each.
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { textOf } from '../../../codecs/core/numeral.js'
import { DAY, HOUR, MINUTE, SECOND } from '../../../codecs/dates/calendar.js'

/** With colons, or as ISO 8601's `T030405`. An offset follows a sign, and a log's clock the year and a colon. */
const CLOCK =
  /(?:(?<![\d+:-])|(?<=\d{4}:))(\d\d?):(\d\d)(?::(\d\d)(?:([.,])(\d+))?)?(?:(\s*)([ap])(?=\.?m))?|(?<=\dT)(\d\d)(\d\d)(\d\d)?/i
const MONTH = /(?<![a-z])(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/i
const WEEKDAY = /(?<![a-z])(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*/i

/** With a zero in front, unless the old number has shown that there is none. */
const like = (old: string, value: number): string => String(value).padStart(old.length, '0')

export const inCaseOf = (old: string, word: string): string =>
  old === old.toLowerCase()
    ? word.toLowerCase()
    : old === old.toUpperCase()
      ? word.toUpperCase()
      : word[0].toUpperCase() + word.slice(1).toLowerCase()

function nameIn(wall: Date, part: 'month' | 'weekday', old: string): string {
  return inCaseOf(
    old,
    wall.toLocaleString('en-US', { timeZone: 'UTC', [part]: old.length > 3 ? 'long' : 'short' }),
  )
}

function clockText(
  [, hour, , second, mark = '.', fraction, space, half]: RegExpExecArray,
  wall: Date,
): string {
  const [hours, milliseconds] = [wall.getUTCHours(), like('000', wall.getUTCMilliseconds())]
  const digits = milliseconds.replace(/0+$/, '').padEnd(fraction?.length ?? 0, '0')
  const seconds =
    second || wall.getTime() % MINUTE ? `:${like('00', wall.getUTCSeconds())}${digits && mark + digits}` : ''
  const time = `${like(hour, half ? hours % 12 || 12 : hours)}:${like('00', wall.getUTCMinutes())}${seconds}`
  return half ? time + space + inCaseOf(half, hours < 12 ? 'a' : 'p') : time
}

const basicClockText = (wall: Date): string => wall.toISOString().slice(-13, -5).replaceAll(':', '')

const ordinal = (day: number): string => ((day < 4 || day > 20) && ['th', 'st', 'nd', 'rd'][day % 10]) || 'th'

/** Offsets and zone names stay as they are. */
function dayTexts(text: string, wall: Date): string[] {
  const [year, month, day] = [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()]
  const yearLike = (old: string): string => like(old, old.length === 2 ? year % 100 : year)
  const named = text.replace(WEEKDAY, (old) => nameIn(wall, 'weekday', old))
  if (MONTH.test(named)) {
    const withDay = named.replace(
      /(?<![\d+:])(\d\d?)(?![\d:])(st|nd|rd|th)?/,
      (_, old, suffix) => like(old, day) + (suffix ? ordinal(day) : ''),
    )
    return [
      withDay
        .replace(/(?<![\d+:]|\s-)\d{4}(?!\d)/, yearLike)
        .replace(MONTH, (old) => nameIn(wall, 'month', old)),
    ]
  }
  const inOrder = (first: number, second: number): string =>
    named.replace(/(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)/, (_, a, mark, b, y) =>
      [like(a, first), like(b, second), yearLike(y)].join(mark),
    )
  const yearFirst = named.replace(/(\d{4})([-/.]?)(\d\d?)\2(\d\d?)/, (_, y, mark, m, d) =>
    [yearLike(y), like(m, month), like(d, day)].join(mark),
  )
  return [yearFirst, inOrder(day, month), inOrder(month, day)]
}

/** Unix time in the unit that gives `sent` for the old instant. */
function unixTime(sent: string, before: number, time: number): string | undefined {
  const power = [-3, 0, 3, 6].find((each) => Math.abs(Number(sent) / 10 ** each - before) < 1)
  if (power === undefined) return undefined
  return power < 0 ? String(time / SECOND) : String(BigInt(time) * 10n ** BigInt(power))
}

/** Ways to write the instant `time` as `sent` wrote the instant `before`. */
export function* dateSpellings(sent: unknown, before: number, time: number): Generator<unknown> {
  const text = textOf(sent) ?? ''
  const asSent = (spelled: string): unknown =>
    typeof sent === 'string' || !/^-?[1-9][\d.]*$/.test(spelled) ? spelled : new ExactNumber(spelled)
  const [count] = /-?\d{5,}(?:\.\d+)?/.exec(text) ?? []
  const unix = count && unixTime(count, before, time)
  if (unix) yield asSent(text.replace(count, unix))
  const clock = CLOCK.exec(text)
  const [hour, minute] = clock?.[1] ? clock.slice(1) : (clock?.slice(8) ?? ['0', '0'])
  // The clock beside the instant shows the zone's offset, but for whole or half days and a change to summer time.
  const shown = Number(hour) * HOUR + Number(minute) * MINUTE
  const offset = (shown - ((Math.floor(before / MINUTE) * MINUTE) % DAY)) % (DAY / 2)
  // The clock is set aside, so that its digits are not taken for a day.
  const dayText = clock ? text.replace(CLOCK, '\0') : text
  for (const summer of [0, HOUR, -HOUR]) {
    for (const halfDays of [0, 1, -1, 2, -2]) {
      const [old, wall] = [before, time + summer].map(
        (each) => new Date(each + offset + (halfDays * DAY) / 2),
      )
      if (Number.isNaN(old.getTime() + wall.getTime())) continue
      // Only a pattern that gives the old day is the one that was sent.
      const patterns = dayTexts(dayText, old)
      for (const day of dayTexts(dayText, wall).filter((_, at) => patterns[at] === dayText))
        yield asSent(
          clock ? day.replace('\0', clock[1] ? clockText(clock, wall) : basicClockText(wall)) : day,
        )
    }
  }
}
