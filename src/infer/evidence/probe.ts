// Questions put to the real codecs, so that inference holds no coercion rule of its own.
import type * as t from 'io-ts'
import { nullable } from '../../../codecs/absence/nullable.js'
import { Members } from '../../../codecs/core/members.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { numeralOf, textOf } from '../../../codecs/core/numeral.js'
import { FAILED, Reading } from '../../../codecs/core/reading.js'
import { isTooDeep } from '../../../codecs/core/thrown.js'
import { dateOf } from '../../../codecs/dates/date-of.js'
import { writtenOffset } from '../../../codecs/dates/date-text.js'
import { lenientDate } from '../../../codecs/dates/lenient-date.js'
import { quickIso } from '../../../codecs/dates/quick.js'
import { UTC } from '../../../codecs/dates/zone.js'
import { embeddedJson } from '../../decode/embedded-json.js'
import { parsedTree } from '../../decode/parse-tree.js'
import { Seen } from './seen.js'

const embeddedTree = /* @__PURE__ */ embeddedJson(parsedTree)
const dateOrUnset = /* @__PURE__ */ nullable(lenientDate)
let dateElsewhere: t.Mixed | undefined

/** The decoded value, or `FAILED`. */
export function attempt(codec: t.Mixed, input: unknown): unknown {
  return nodeOf(codec).read(input, new Reading())
}

/** The list or object in a string, if it can be unpacked within `room` levels and with nothing lost. */
export function embeddedIn(text: string, room: number): unknown[] | Members | undefined {
  const first = text.trimStart()[0]
  if (first !== '{' && first !== '[') return undefined
  const reading = new Reading(1, room)
  reading.rejectsDuplicates = true
  try {
    const tree = nodeOf(embeddedTree).read(text, reading)
    return Array.isArray(tree) || tree instanceof Members ? tree : undefined
  } catch (error) {
    if (isTooDeep(error)) return undefined
    throw error
  }
}

/** A Unix time outside 1990 to 2100 is more likely a duration or a sentinel. */
export const isLikelyTime = (time: number): boolean => time >= 631152e6 && time <= 41024448e5

const SUB_MILLISECOND = /:\d\d[.,:]\d{3}0*[1-9]|T\d{6}[.,]\d{3}0*[1-9]/i

/** True for the commonest date, of which a `Date` loses nothing: ISO 8601 in UTC, to the millisecond at most. */
export const isPlainInstant = (input: unknown): boolean =>
  typeof input === 'string' &&
  input.length <= 24 &&
  input.endsWith('Z') &&
  !Number.isNaN(quickIso(input, UTC))

/** Says, in bits of `Seen`, whether the value is a date and what a `Date` would lose of it. */
export function dateTraits(input: unknown, known = 0): number {
  if (isPlainInstant(input)) return Seen.Date
  const date = attempt(dateOrUnset, input)
  if (date === FAILED) return Seen.NotDate
  if (date === null) return Seen.UnsetDate
  // One date with no zone keeps them all as they are, so there is nothing more to ask.
  if (known & Seen.NoZone) return Seen.Date
  const time = (date as Date).getTime()
  // A date has a zone where assuming another one does not move it.
  dateElsewhere ??= dateOf({ zone: '+09:00' })
  if (Number(attempt(dateElsewhere, input)) !== time) return Seen.Date | Seen.NoZone
  const numeral = numeralOf(input)
  if (numeral && !isLikelyTime(time)) return Seen.NotDate
  const texts = input instanceof Members ? input.values : [input]
  const isCut = numeral
    ? numeral.digits !== numeralOf(time)!.digits
    : texts.some((value) => SUB_MILLISECOND.test(textOf(value) ?? ''))
  const hasOffset = !(known & Seen.Offset) && !String(input).endsWith('Z') && writtenOffset(input, time) !== 0
  return Seen.Date | (isCut ? Seen.SubMillisecond : 0) | (hasOffset ? Seen.Offset : 0)
}
