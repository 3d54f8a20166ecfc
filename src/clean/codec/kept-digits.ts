// A codec gives 10 for "10.00", and cleaning would lose the scale. So the codec is rebuilt to give such a
// number with its digits attached, and they travel with it to wherever it is written.
import type * as t from 'io-ts'
import { check } from '../../../codecs/checks/check.js'
import type { Rule } from '../../../codecs/checks/rules.js'
import { mapArgument } from '../../../codecs/core/call.js'
import { defineWrapper } from '../../../codecs/core/codec.js'
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { factsOf } from '../../../codecs/core/facts-of.js'
import { Kind } from '../../../codecs/core/facts.js'
import { reachableFrom } from '../../../codecs/core/graph.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { callOf, childrenOf, isOpaque } from '../../../codecs/definition/children.js'
import { mapCodec } from '../../../codecs/definition/map-codec.js'
import { jsonNumber } from '../../../codecs/scalars/json-number.js'
import { lenientNumber } from '../../../codecs/scalars/lenient-number.js'
import { bareNumber } from '../respell.js'

/** A number with no needless zero and no exponent is written as it came in any case. */
function unusualLiteral(input: unknown): string | undefined {
  if (typeof input === 'number') return undefined
  const text = String(input)
  const literal = text.length < 16 && !/\.\d*0\s*$|e|\.0{6}/i.test(text) ? FAILED : bareNumber(text)
  return literal === FAILED ? undefined : literal
}

/** A decoded number, with the digits that it came in. */
class SentNumber extends ExactNumber {
  constructor(
    readonly value: unknown,
    literal: string,
  ) {
    super(literal)
  }
}

/** By decoded number, the unusual way in which it came. Two different ways leave none. */
type Literals = Map<unknown, string | undefined>

/** What a user's function has made, with the digits of the numbers that went into it. */
class SentValue {
  readonly [Symbol.toStringTag] = 'SentValue'

  constructor(
    readonly value: unknown,
    readonly literals: Literals,
  ) {}
}

const plain = (value: unknown): unknown =>
  value instanceof SentNumber || value instanceof SentValue ? value.value : value

function keepingNumber(codec: t.Mixed): t.Mixed {
  const inner = nodeOf(codec)
  return defineWrapper(inner, {
    call: callOf(codec),
    name: codec.name,
    is: (value) => codec.is(plain(value)),
    read(input, reading) {
      const value = inner.read(input, reading)
      const literal = value !== FAILED && unusualLiteral(input)
      return literal ? new SentNumber(value, literal) : value
    },
    encode: (value) => (value instanceof SentNumber ? value : codec.encode(value)),
    schema: inner.schema,
  })
}

/** Those of the part that is being read or written, where that part must see plain values. */
let current: Literals | undefined

function using<A>(literals: Literals | undefined, action: () => A): A {
  const outer = current
  current = literals
  try {
    return action()
  } finally {
    current = outer
  }
}

function noting(codec: t.Mixed): t.Mixed {
  const inner = nodeOf(codec)
  return defineWrapper(inner, {
    call: callOf(codec),
    name: codec.name,
    read(input, reading) {
      const value = inner.read(input, reading)
      if (value === FAILED || !current) return value
      const literal = unusualLiteral(input)
      current.set(value, current.has(value) && current.get(value) !== literal ? undefined : literal)
      return value
    },
    encode: (value) => (current?.get(value) ? new ExactNumber(current.get(value)!) : codec.encode(value)),
    schema: inner.schema,
  })
}

/** A codec's module gets these in place of the real ones, since `mapCodec` cannot reach into a foreign codec. */
export const FRACTION_CODECS = { jsonNumber: noting(jsonNumber), lenientNumber: noting(lenientNumber) }

const isFraction = (codec: t.Mixed): boolean => Object.hasOwn(FRACTION_CODECS, callOf(codec).kind)

/** For a part that must see plain values. Its digits stay with its whole result. */
function keepingValue(codec: t.Mixed): t.Mixed {
  const inner = nodeOf(codec)
  if (inner.isOurs && ![...reachableFrom(inner)].some((node) => isFraction(node.codec))) return codec
  return defineWrapper(inner, {
    is: (value) => codec.is(plain(value)),
    read(input, reading) {
      const literals: Literals = new Map()
      const value = using(literals, () => inner.read(input, reading))
      return value !== FAILED && [...literals.values()].some(Boolean) ? new SentValue(value, literals) : value
    },
    encode: (value) =>
      using(value instanceof SentValue ? value.literals : undefined, () => codec.encode(plain(value))),
  })
}

const readsNumbers = (codec: t.Mixed): boolean => (factsOf(nodeOf(codec)).reads & Kind.Number) !== 0

const onPlainValues = (rule: Rule<unknown>): Rule<unknown> => ({
  ...rule,
  test: (value) => rule.test(mapArgument(value, plain)),
})

/** A codec that reads as `codec` does, and whose values are good for nothing but to be written by it. */
export const keepingDigits = (codec: t.Mixed): t.Mixed =>
  mapCodec(codec, (part, original) => {
    if (isFraction(part)) return keepingNumber(part)
    if (isOpaque(original)) return keepingValue(original)
    if (part === original) return part
    const { kind } = callOf(part)
    // These would take a number with its digits for an object, and an intersection does so in writing too.
    if (kind === 't.intersection' && readsNumbers(original)) return original
    if (
      /^t\.(?:union|intersection|exact)$/.test(kind) &&
      (readsNumbers(original) || childrenOf(part).some(isOpaque))
    )
      return keepingValue(original)
    if (kind !== 'check') return part
    const [inner, ...rules] = callOf(part).args as [t.Mixed, ...Rule<unknown>[]]
    return check(inner, ...rules.map(onPlainValues))
  })
