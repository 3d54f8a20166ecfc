// The parts of a coercer. None refuses a value for its type: it hands that on, and counts a misfit.
// A union takes the member that strips least, so misfits are counted as what is stripped.
import { identity, type Mixed } from 'io-ts'
import { defineCodec, defineWrapper } from '../../codecs/core/codec.js'
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { Kind } from '../../codecs/core/facts.js'
import { readJsonValue } from '../../codecs/core/json-value.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED, type Read, type Reading } from '../../codecs/core/reading.js'
import { takenFrom } from '../../codecs/core/refining.js'
import { enumOf } from '../../codecs/scalars/enum-of.js'
import { lenientInt } from '../../codecs/scalars/lenient-int.js'
import { lenientNumber } from '../../codecs/scalars/lenient-number.js'
import { asDouble, withDoubles } from './doubles.js'
import { accepts, type Judge } from './judges.js'

/** A wrong constant rules a member out. */
export const Misfit = { None: 0, UnnamedKey: 2 ** -24, Value: 1, Constant: 1000 } as const

/** A caller's own value may be no JSON, as a `Date` is. */
export const withAllDigits: Read = (input, reading) =>
  reading.bridge && input !== undefined ? readJsonValue(input, reading) : input

export const asPlainValue: Read = (input, reading) =>
  reading.bridge ? withDoubles(withAllDigits(input, reading)) : input

export const handedOn = (asItIs: Read, misfit: number): Mixed =>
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
    if (reading.coercions === coercions && reading.stripped - stripped < Misfit.Value)
      reading.stripped = stripped
    return value
  })
}

/** A member that only its judge knows has nothing to mend: it takes the value as it is, or not at all. */
export function asUndescribedMember(codec: Mixed): Mixed {
  const inner = nodeOf(codec)
  return around(inner, (input, reading) => {
    const { stripped } = reading
    const value = inner.read(input, reading)
    return reading.stripped > stripped ? reading.fail('type', 'another value', input) : value
  })
}

/** A test refuses nothing here. It only helps a union to choose. */
export function tested(inner: Node, test: (value: unknown, reading: Reading) => boolean): Mixed {
  return around(inner, (input, reading) => {
    const value = inner.read(input, reading)
    if (value !== FAILED && reading.trials && !test(value, reading)) reading.stripped += Misfit.Value
    return value
  })
}

/** The judge gets a copy, since a user's function may change what it is given. */
export function judged(codec: Mixed, judge: Judge, asItIs: Read): Mixed {
  const mending = tested(nodeOf(codec), (value, { bridge }) =>
    accepts(judge, bridge ? withDoubles(value) : value),
  )
  if (!judge.takesMore) return mending
  const inner = nodeOf(mending)
  return defineWrapper(inner, {
    read(input, reading) {
      const undo = reading.checkpoint()
      const plain = asPlainValue(input, reading)
      undo()
      // Whether a double may stand for a longer number is for the mending to say.
      const stays = plain !== FAILED && !(plain instanceof ExactNumber) && accepts(judge, plain)
      return stays ? asItIs(input, reading) : inner.read(input, reading)
    },
    facts: () => ({ reads: Kind.Any, takesAnyKey: true }),
  })
}

/** The schema would never learn of these. */
export const isOurs = ({ faults }: Reading, from: number): boolean =>
  faults.slice(from).some(({ code }) => code === 'precision' || code === 'duplicate_key')

/** Hands on what `codec` refuses, and leaves a missing value to `readMissing`. */
export function handingOn(codec: Mixed, asItIs: Read, misfit: number, readMissing: Read): Mixed {
  const inner = nodeOf(codec)
  return around(inner, (input, reading) => {
    if (input === undefined) return readMissing(input, reading)
    const faultCount = reading.faults.length
    const undo = reading.checkpoint()
    const value = inner.read(input, reading)
    if (value !== FAILED || isOurs(reading, faultCount)) return value
    undo()
    reading.stripped += misfit
    return asItIs(input, reading)
  })
}

/** A bare number fits a number as it is, however it is spelled or rounded, so a union counts no coercion. */
const numeric = (inner: Node, read: Read): Mixed =>
  around(inner, (input, reading) => {
    const { coercions } = reading
    const value = read(input, reading)
    if (input instanceof ExactNumber) reading.coercions = coercions
    return value
  })

const double = /* @__PURE__ */ nodeOf(lenientNumber)

export const number: Mixed = /* @__PURE__ */ numeric(double, (input, reading) => {
  const value = double.read(input, reading)
  const fault = value === FAILED ? reading.faults.at(-1)! : undefined
  if (fault?.code === 'range') fault.code = 'precision'
  // The library's other codecs are no remedy inside someone else's schema.
  if (fault?.code === 'precision') fault.hint = 'ask for a string, to get its digits'
  return value
})

const int = /* @__PURE__ */ nodeOf(lenientInt)

/** The compiled reader gives 0 for -0, so it leaves zeros to the rule. */
const whole = /* @__PURE__ */ takenFrom(int, (value) => value || FAILED)

/** Whether a whole number may be beyond 2^53 is for the schema to say. */
export const integer: Mixed = /* @__PURE__ */ numeric(whole, (input, reading) => {
  const value = Object.is(asDouble(input), -0) ? -0 : whole.read(input, reading)
  if (value !== FAILED || !/^(?:precision|range)$/.test(reading.faults.at(-1)!.code)) return value
  reading.faults.pop()
  return nodeOf(number).read(input, reading)
})

export function constants(values: readonly (string | number)[]): Mixed {
  const inner = nodeOf(enumOf(values))
  const listed = new Set<unknown>(values)
  return around(inner, (input, reading) => {
    const plain = input instanceof ExactNumber ? asPlainValue(input, reading) : input
    return listed.has(plain) ? plain : inner.read(input, reading)
  })
}
