import { Members } from '../../codecs/core/members.js'
import { numeralOf } from '../../codecs/core/numeral.js'
import { MAX_TIME, MINUTE } from '../../codecs/dates/calendar.js'
import { writtenOffset } from '../../codecs/dates/date-text.js'
import type { Order } from '../../codecs/dates/day-text.js'
import { isoText } from '../../codecs/dates/iso-text.js'
import { dayText, type Moment } from '../../codecs/dates/moment.js'
import { hasOrder, isDayOnly } from '../infer/evidence/date-proof.js'

/** The digits below a millisecond, which a `Date` does not hold. */
function finerDigits(value: unknown, time: number): string {
  const numeral = numeralOf(value)
  if (numeral)
    return time > 0 && numeral.digits.startsWith(String(time))
      ? numeral.digits.slice(String(time).length)
      : ''
  const text = value instanceof Members ? String(value.values[value.keys.indexOf('date')]) : String(value)
  return /(?::\d\d|T\d{6})[.,]\d{3}(\d*[1-9])/i.exec(text)?.[1] ?? ''
}

function offsetText(offset: number): string {
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, 16)
  return offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${clock}`
}

/** ISO 8601 with the value's own offset, or in UTC. */
export function instantText(value: unknown, time: number, utc: boolean, order?: Order): string {
  const written = utc ? 0 : writtenOffset(value, time, order)
  // ISO 8601 has no seconds in an offset.
  const offset = written % MINUTE === 0 && Math.abs(time + written) <= MAX_TIME ? written : 0
  return isoText(new Date(time + offset)).slice(0, -1) + finerDigits(value, time) + offsetText(offset)
}

/** A day or a time that names no zone, and is given none. Undefined where its spelling may stay. */
export function localText(text: string, moment: Moment): string | undefined {
  if (isDayOnly(text, moment)) return dayText(moment.time)
  if (!hasOrder(text)) return undefined
  return (new Date(moment.time).toISOString().slice(0, -1) + finerDigits(text, moment.time)).replace(
    /\.000$/,
    '',
  )
}
