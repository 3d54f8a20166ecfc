import { callTo } from '../core/call.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { describe } from '../core/issue.js'
import { DAY } from './calendar.js'
import { writtenOffset } from './date-text.js'
import { formatOf } from './format.js'
import { ISO_DAY } from './iso-text.js'
import { dayText, momentReader } from './moment.js'
import { dateFacts, dateInputSchema } from './read-instant.js'
import { hintOf, NEEDS_DAY_ZONE, UNSET, type Refusal } from './refusal.js'
import { settingsOf, type DateOptions } from './settings.js'
import { UTC } from './zone.js'

export type PlainDateOptions = Pick<DateOptions, 'order' | 'zone' | 'unit' | 'format' | 'objects'>

/** XML Schema's `date` may name an offset, and is no instant for that. */
const DAY_WITH_OFFSET = /^\s*\d{4}-\d\d-\d\d(?:z|[+-]\d\d:\d\d)\s*$/i

const isDay = (value: unknown): value is string =>
  typeof value === 'string' && ISO_DAY.test(value) && new Date(value).toJSON()?.startsWith(value) === true

/**
 * `plainDate`, told what the values do not say themselves.
 *
 * @example
 * orThrow(decodeJson(plainDateOf({ zone: 'Asia/Dhaka' }), '"1990-04-30T18:00:00Z"')) // => '1990-05-01'
 */
export function plainDateOf(options: PlainDateOptions = {}): Codec<string, string> {
  const settings = settingsOf(options, 'plainDateOf')
  const readMoment = momentReader(settings, options.format)
  demand(options.format?.includes('dd') ?? true, 'the format of a day needs dd')
  const format = options.format === undefined ? undefined : formatOf(options.format, UTC)
  const write = (day: string): string => format?.write(Date.parse(day)) ?? day

  function readDay(input: unknown): string | Refusal {
    const isDate = input instanceof Date && !Number.isNaN(input.getTime())
    const moment = isDate ? { time: input.getTime(), isLocal: false } : readMoment(input)
    if (!('time' in moment)) return moment
    const { time, isLocal } = moment
    if (isLocal) return dayText(time)
    if (options.zone !== undefined && !(typeof input === 'string' && DAY_WITH_OFFSET.test(input)))
      return dayText(time + settings.zone.offsetAt(time))
    const wall = time + writtenOffset(input, time, settings.order)
    return wall % DAY === 0 ? dayText(wall) : NEEDS_DAY_ZONE
  }

  return defineCodec<string, string>({
    call: callTo({ plainDateOf }, [], options),
    name: Object.keys(options).length > 0 ? 'plainDateOf' : 'plainDate',
    is: isDay,
    read(input, reading) {
      const day = readDay(input)
      if (typeof day === 'string') return input === write(day) ? day : reading.coerced(day, input)
      return reading.fail(day.code, 'a day', input, hintOf(day, 'plainDateOf'), { unset: day === UNSET })
    },
    encode(day) {
      demand(isDay(day), `cannot encode ${describe(day)} as a day`)
      return write(day)
    },
    facts: () => dateFacts(settings),
    schema: ({ isInput }) =>
      isInput ? dateInputSchema(settings) : { type: 'string', pattern: ISO_DAY.source },
  })
}
