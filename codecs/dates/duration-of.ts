import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { orString } from '../core/json-schema.js'
import { nodeOf } from '../core/node-of.js'
import { numeralOf, plainDigits } from '../core/numeral.js'
import { Rounded } from '../core/rounded.js'
import { lenientNumber } from '../scalars/lenient-number.js'
import { NANOSECONDS, readDurationText, type Amount } from './duration-text.js'
import { hintOf } from './refusal.js'

export interface DurationOptions {
  /** The unit of the value, and of a number that comes without one. */
  readonly unit: 'ms' | 's' | 'min' | 'h'
  /** What `"2:05"` is. */
  readonly clock?: 'h:mm' | 'm:ss'
}

/** The digits of a quotient that does not end: so many that the nearest double is the true one's. */
const SPARE_DIGITS = 60

/** The sum is exact, so `"0.1s200ms"` is 0.3 and no 0.30000000000000004. */
function totalIn(unit: number, amounts: readonly Amount[]): number {
  const numerals = amounts.map(([number]) => numeralOf(number)!)
  const exponent = Math.min(0, ...numerals.map((numeral) => numeral.exponent)) - SPARE_DIGITS
  const total = numerals.reduce(
    (sum, numeral, index) =>
      sum +
      BigInt(plainDigits({ ...numeral, exponent: numeral.exponent - exponent })) * BigInt(amounts[index][1]),
    0n,
  )
  return Number(`${total / BigInt(unit)}e${exponent}`)
}

/**
 * A length of time as a number of `unit`s, from such a number, a clock, ISO 8601 or the like of `1h2m5s`.
 *
 * @example
 * orThrow(decodeJson(array(durationOf({ unit: 's' })), '[90,"PT1M30S","0:01:30","1.5m"]')) // => [90, 90, 90, 90]
 */
export function durationOf(options: DurationOptions): Codec<number, number> {
  demand(options?.unit !== undefined, 'durationOf needs a unit')
  const unit = NANOSECONDS[chosen('unit', options.unit, ['ms', 's', 'min', 'h'])]
  const clock = options.clock && chosen('clock', options.clock, ['h:mm', 'm:ss'])
  const inner = nodeOf(lenientNumber)
  return defineWrapper<number, number>(inner, {
    call: callTo({ durationOf }, [], options),
    name: 'durationOf',
    read(input, reading) {
      if (numeralOf(input) || input instanceof Rounded) return inner.read(input, reading)
      if (typeof input !== 'string') return reading.fail('type', 'a duration', input)
      const amounts = readDurationText(input, clock)
      if (!Array.isArray(amounts))
        return reading.fail(amounts.code, 'a duration', input, hintOf(amounts, 'durationOf'))
      const total = totalIn(unit, amounts)
      if (Math.abs(total) > Number.MAX_SAFE_INTEGER)
        return reading.fail('range', 'a duration within ±(2^53−1)', input)
      return reading.coerced(total, input)
    },
    schema: orString(inner),
  })
}
