// A codec gives 10 for "10.00", and cleaning would lose the scale. So the codec is rebuilt to give such a
// number with its digits attached, and they travel with it to wherever it is written.
import type * as t from 'io-ts'
import { mapArgument, type Call } from '../../../codecs/core/call.js'
import { defineWrapper } from '../../../codecs/core/codec.js'
import { decimalLiteral, isDecimal } from '../../../codecs/core/decimal.js'
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { factsOf } from '../../../codecs/core/facts-of.js'
import { Kind } from '../../../codecs/core/facts.js'
import { isObject } from '../../../codecs/core/members.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { callOf, childrenOf, withChildren } from '../../../codecs/definition/children.js'
import { mapCodec } from '../../../codecs/definition/map-codec.js'
import { jsonNumber } from '../../../codecs/scalars/json-number.js'
import { lenientNumber } from '../../../codecs/scalars/lenient-number.js'
import { exactDecimal } from '../../../codecs/scalars/plain-decimal.js'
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

/** A decimal that no codec is going to look at. A list may hold millions, and a Decimal takes twice the memory. */
class PassingDecimal extends ExactNumber {
  get value(): unknown {
    return exactDecimal(this.literal)
  }
}

/** The digits that were kept from a codec that looks at its values, while it read one. */
class Withheld {
  readonly [Symbol.toStringTag] = 'Withheld'
  value: unknown
  /** By child, its results with their digits, in the order read. */
  readonly results = new Map<t.Mixed, unknown[]>()
  /** For a codec that hides its children: by number, how it came. Two different ways leave none. */
  readonly literals = new Map<unknown, string | undefined>()
  hasDigits = false
}

const hasDigits = (value: unknown): value is SentNumber | PassingDecimal | Withheld =>
  value instanceof SentNumber || value instanceof PassingDecimal || value instanceof Withheld

const plain = (value: unknown): unknown => (hasDigits(value) ? value.value : value)

/** `value`, with the digits of `sent` wherever the same number still stands in the same place. */
function withDigitsOf(sent: unknown, value: unknown): unknown {
  if (hasDigits(sent)) return Object.is(sent.value, value) ? sent : value
  if (Array.isArray(sent) && Array.isArray(value))
    return value.map((item, at) => withDigitsOf(sent[at], item))
  if (!isObject(sent) || !isObject(value) || value.constructor !== Object) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withDigitsOf(sent[key], item)]))
}

/** That of the innermost codec that is reading or writing. */
let current: Withheld | undefined

function using<A>(withheld: Withheld | undefined, action: () => A): A {
  const outer = current
  current = withheld
  try {
    return action()
  } finally {
    current = outer
  }
}

/** `after` gives the result in place of what `codec` has read. */
function following(
  codec: t.Mixed,
  after: (value: unknown, input: unknown) => unknown,
  encode: (value: unknown) => unknown,
  call?: Call,
): t.Mixed {
  const inner = nodeOf(codec)
  return defineWrapper(inner, {
    call,
    name: codec.name,
    is: (value) => codec.is(plain(value)),
    read(input, reading) {
      const value = inner.read(input, reading)
      return value === FAILED ? value : after(value, input)
    },
    encode,
    schema: inner.schema,
  })
}

function keepingNumber(codec: t.Mixed): t.Mixed {
  const attach = (value: unknown, input: unknown): unknown => {
    const literal = unusualLiteral(input)
    if (!current && isDecimal(value)) return new PassingDecimal(literal ?? decimalLiteral(value))
    return literal ? new SentNumber(value, literal) : value
  }
  return following(codec, attach, (value) => (hasDigits(value) ? value : codec.encode(value)), callOf(codec))
}

function noting(codec: t.Mixed): t.Mixed {
  const note = (value: unknown, input: unknown): unknown => {
    if (!current) return value
    const { literals } = current
    const literal = unusualLiteral(input)
    literals.set(value, literals.has(value) && literals.get(value) !== literal ? undefined : literal)
    current.hasDigits ||= literal !== undefined
    return value
  }
  const encode = (value: unknown): unknown => {
    const literal = current?.literals.get(value)
    return literal ? new ExactNumber(literal) : codec.encode(value)
  }
  return following(codec, note, encode, callOf(codec))
}

/** A codec's module gets these in place of the real ones, since `mapCodec` cannot reach into a foreign codec. */
export const FRACTION_CODECS = { jsonNumber: noting(jsonNumber), lenientNumber: noting(lenientNumber) }

/** Gives its parent plain values, and puts their digits back when they are written. */
function withholding(child: t.Mixed): t.Mixed {
  const strip = (value: unknown): unknown => {
    const withheld = current!
    if (!withheld.results.get(child)?.push(value)) withheld.results.set(child, [value])
    return mapArgument(value, (leaf) => ((withheld.hasDigits ||= hasDigits(leaf)), plain(leaf)))
  }
  const encode = (value: unknown): unknown =>
    child.encode(withDigitsOf(current?.results.get(child)?.shift(), value))
  return following(child, (value) => (current ? strip(value) : mapArgument(value, plain)), encode)
}

/** Its result carries the digits that were withheld from `codec`. */
function carrying(codec: t.Mixed, isForObjects = false): t.Mixed {
  const inner = nodeOf(codec)
  // A union writes a value with each member that fits, so the queues are copied.
  const queued = ({ results, literals }: Withheld): Withheld =>
    Object.assign(new Withheld(), {
      literals,
      results: new Map([...results].map(([child, all]) => [child, [...all]])),
    })
  return defineWrapper(inner, {
    is: (value) => codec.is(plain(value)),
    read(input, reading) {
      const withheld = new Withheld()
      const value = (withheld.value = using(withheld, () => inner.read(input, reading)))
      return value !== FAILED && withheld.hasDigits && (!isForObjects || isObject(value)) ? withheld : value
    },
    encode: (value) =>
      using(value instanceof Withheld ? queued(value) : undefined, () => codec.encode(plain(value))),
  })
}

/** These are known to pass their children's values on unseen. Any other kind gets plain ones. */
const PASSING_ON = new Set(
  `array delimited discriminated embeddedJson expandable formatted nullable oneOrMany optional orElse pairs quoted
  record recursive single struct table tagged tuple union valuesOf withDefault wrapped tolerant
  t.array t.exact t.partial t.readonly t.readonlyArray t.record t.recursion t.tuple t.type t.union`.split(
    /\s+/,
  ),
)

/** A codec that reads as `codec` does, and whose values are good for nothing but to be written by it. */
export const keepingDigits = (codec: t.Mixed): t.Mixed =>
  mapCodec(codec, (part, original) => {
    const { kind } = callOf(part)
    if (kind === 'jsonNumber' || kind === 'lenientNumber')
      return keepingNumber({ jsonNumber, lenientNumber }[kind])
    if (kind === 'foreign' || (kind === 'lenient' && childrenOf(part).length > 0)) return carrying(original)
    if (part === original || kind === 'preserving') return original
    const hasCarrier = (): boolean => childrenOf(part).some((child) => callOf(child).kind === 'foreign')
    // `t.exact` looks into its child, and `t.union` would take a value with its digits for an object.
    if (kind === 't.exact' && hasCarrier()) return carrying(original)
    const isMisled = kind === 't.union' && (hasCarrier() || factsOf(nodeOf(original)).reads & Kind.Number)
    if (PASSING_ON.has(kind) && !isMisled) return part
    // An intersection merges what its members write, which only objects survive.
    return carrying(withChildren(part, withholding), kind === 't.intersection')
  })
