import { callTo } from '../core/call.js'
import { defineCodec, type Codec } from '../core/codec.js'
import type { ExactNumber } from '../core/exact-number.js'
import { describe } from '../core/issue.js'
import type { JsonSchema } from '../core/json-schema.js'
import { textOf } from '../core/numeral.js'
import { tokenShape } from '../shapes/token.js'
import { MAX_TIME } from './calendar.js'
import { isoText } from './iso-text.js'
import { dateFacts, dateInputSchema, instantAt, readInstant } from './read-instant.js'
import { hintOf, OUT_OF_RANGE, UNSET } from './refusal.js'
import { writeSerial } from './serial.js'
import { settingsOf, type DateOptions } from './settings.js'
import { writeUnixTime } from './unix-time.js'

type Encoded = string | number | ExactNumber

/** `date-time` has no room for the years before 0 and after 9999. */
const OUTPUT_SCHEMA: JsonSchema = {
  type: 'string',
  anyOf: [{ format: 'date-time' }, { pattern: '^[+-]\\d{6}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z$' }],
}

const isDate = (value: unknown): value is Date => value instanceof Date && !Number.isNaN(value.getTime())

/**
 * `lenientDate`, told what the values do not say themselves.
 *
 * @example
 * const Local = dateOf({ order: 'dmy', zone: 'Europe/Berlin' })
 * orThrow(decodeJson(Local, '"01/02/2023 10:00"')) // => new Date('2023-02-01T09:00:00Z')
 */
export function dateOf(
  options?: DateOptions & ({ readonly format: string } | { readonly unit?: undefined }),
): Codec<Date, string>
export function dateOf(
  options: DateOptions & { readonly unit: 's' | 'ms'; readonly format?: undefined },
): Codec<Date, number>
export function dateOf(
  options: DateOptions & { readonly unit: 'us' | 'ns'; readonly format?: undefined },
): Codec<Date, ExactNumber>
export function dateOf(
  options: DateOptions & { readonly unit: 'excel'; readonly format?: undefined },
): Codec<Date, number | string>
export function dateOf(options: DateOptions): Codec<Date, string | number | ExactNumber>
export function dateOf(options: DateOptions = {}): Codec<Date, Encoded> {
  const settings = settingsOf(options)
  const { unit, format } = settings
  function write(date: Date): Encoded {
    if (format) return format.write(date.getTime())
    if (unit === 'excel') return writeSerial(date.getTime(), settings.zone) ?? date.toISOString()
    return unit ? writeUnixTime(date.getTime(), unit) : isoText(date)
  }
  function isClean(input: unknown, date: Date): boolean {
    const written = write(date)
    return typeof written === 'string'
      ? input === written
      : typeof input !== 'string' && textOf(input) === String(written)
  }
  function make(bytes: Uint8Array, from: number, to: number): Date | undefined {
    const time = instantAt(bytes, from, to, settings)
    return Math.abs(time) <= MAX_TIME ? new Date(time) : undefined
  }
  return defineCodec<Date, Encoded>({
    call: callTo({ dateOf }, [], options),
    name: Object.keys(options).length > 0 ? 'dateOf' : 'lenientDate',
    is: isDate,
    read(input, reading) {
      if (typeof input === 'object' && isDate(input)) return input
      const instant = readInstant(input, settings)
      if (typeof instant === 'number' && Math.abs(instant) <= MAX_TIME) {
        const date = new Date(instant)
        return reading.watched && !isClean(input, date) ? reading.coerced(date, input) : date
      }
      const refusal = typeof instant === 'number' ? OUT_OF_RANGE : instant
      return reading.fail(refusal.code, 'a date', input, hintOf(refusal, 'dateOf'), {
        unset: refusal === UNSET,
      })
    },
    encode(date) {
      if (!isDate(date)) throw new TypeError(`cannot encode ${describe(date)} as a date`)
      return write(date)
    },
    shape: format ? undefined : tokenShape(make),
    facts: () => dateFacts(settings),
    schema: ({ isInput }) => (isInput ? dateInputSchema(settings) : OUTPUT_SCHEMA),
  })
}
