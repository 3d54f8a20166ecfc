// The parts of a coercer. None refuses a value for its type: it hands that on, and counts a misfit.
// A union takes the member that strips least, so misfits are counted as what is stripped.
import { identity, type Mixed } from 'io-ts'
import { defineCodec, defineWrapper } from '../../codecs/core/codec.js'
import { Kind } from '../../codecs/core/facts.js'
import { readJsonValue } from '../../codecs/core/json-value.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED, type Read, type Reading } from '../../codecs/core/reading.js'
import { lenientInt } from '../../codecs/scalars/lenient-int.js'
import { lenientNumber } from '../../codecs/scalars/lenient-number.js'

/** What is not described is no fit, but a better guess than a misfit. A wrong constant rules a member out. */
export const Misfit = { None: 0, UnnamedKey: 2 ** -24, Undescribed: 0.5, Value: 1, Constant: 1000 } as const

/** A caller's own value may be no JSON, as a `Date` is. */
const asItIs: Read = (input, reading) =>
  reading.bridge && input !== undefined ? readJsonValue(input, reading) : input

export const handedOn = (misfit: number): Mixed =>
  defineCodec({
    name: 'unmended',
    is: () => true,
    read(input, reading) {
      reading.stripped += misfit
      return asItIs(input, reading)
    },
    encode: identity,
    facts: () => ({ reads: Kind.Any, takesAnyKey: true }),
    schema: () => ({}),
  })

/** A codec whose rule is `read`, and which the compiler may take for `inner` wherever that succeeds. */
export const around = (inner: Node, read: Read): Mixed =>
  defineWrapper(inner, { read, shape: { kind: 'lazy', resolve: () => inner } })

/** A member of a union that fits as it is wins. Among those that need coercion, the one that names most keys does. */
export function asMember(codec: Mixed): Mixed {
  const inner = nodeOf(codec)
  return around(inner, (input, reading) => {
    const { stripped, coercions } = reading
    const value = inner.read(input, reading)
    if (reading.coercions === coercions && reading.stripped - stripped < Misfit.Undescribed)
      reading.stripped = stripped
    return value
  })
}

/** The schema would never learn of these. */
const isOurs = ({ faults }: Reading, from: number): boolean =>
  faults.slice(from).some(({ code }) => code === 'precision' || code === 'duplicate_key')

/** Hands on what `codec` refuses. A missing value stays missing, unless `mustBeThere`, when it fails. */
export function tolerant(codec: Mixed, misfit: number, isRequired: boolean, mustBeThere = false): Mixed {
  const inner = nodeOf(codec)
  return around(inner, (input, reading) => {
    if (input === undefined) {
      if (mustBeThere) return reading.fail('missing', 'a value', input)
      if (isRequired) reading.stripped += misfit
      return input
    }
    const faultCount = reading.faults.length
    const undo = reading.checkpoint()
    const value = inner.read(input, reading)
    if (value !== FAILED || isOurs(reading, faultCount)) return value
    undo()
    reading.stripped += misfit
    return asItIs(input, reading)
  })
}

const double = /* @__PURE__ */ nodeOf(lenientNumber)

export const number: Mixed = /* @__PURE__ */ around(double, (input, reading) => {
  const value = double.read(input, reading)
  const fault = value === FAILED ? reading.faults.at(-1)! : undefined
  if (fault?.code === 'range') fault.code = 'precision'
  // The library's other codecs are no remedy inside someone else's schema.
  if (fault?.code === 'precision') fault.hint = 'ask for a string, to get its digits'
  return value
})

const whole = /* @__PURE__ */ nodeOf(lenientInt)

/** Whether a whole number may be beyond 2^53 is for the schema to say. */
export const integer: Mixed = /* @__PURE__ */ around(whole, (input, reading) => {
  const value = Object.is(input, -0) ? input : whole.read(input, reading)
  if (value !== FAILED || !/^(?:precision|range)$/.test(reading.faults.at(-1)!.code)) return value
  reading.faults.pop()
  return nodeOf(number).read(input, reading)
})
