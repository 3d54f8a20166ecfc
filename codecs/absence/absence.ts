// The one rule behind nullable, optional and withDefault.
import type { Call } from '../core/call.js'
import { defineWrapper, type Codec } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import type { JsonSchema } from '../core/json-schema.js'
import { isContainer, isEmptyContainer } from '../core/members.js'
import { writingGaps } from '../core/node-of.js'
import type { AbsenceShape, Gap, Node, Route } from '../core/node.js'
import { gapOf } from '../core/gap.js'
import { FAILED, Reading } from '../core/reading.js'
import { isContainerRoute } from '../core/route.js'
import { fold, spellingSchemas, wordsSchema } from '../core/spellings.js'
import { tried } from '../core/thrown.js'
import { listedTest, spellingsIn, type Listed } from './listed.js'

/** `V` is what `also` lists. The codecs take any JSON there. */
export interface AbsenceOptions<V = string | number | bigint | boolean | null> {
  /** More JSON values that mean "no value", quoted or bare, even where the codec could read them. */
  readonly also?: readonly V[]
}

/** Those of `nullable` and `optional`. */
export interface GapOptions extends AbsenceOptions<Listed> {
  /** `'listed'` writes the first of `also` for an absent value. The default is `'value'`. */
  readonly writeAs?: 'value' | 'listed'
}

interface Absence<A> {
  readonly call: Call
  readonly gives: AbsenceShape['gives']
  readonly fill: () => A
}

const PLACEHOLDER_WORDS = ['', 'null', 'none', 'n/a']

export function isPlaceholder(input: unknown): boolean {
  if (typeof input === 'string') return PLACEHOLDER_WORDS.includes(fold(input))
  return input === null || input === false || isEmptyContainer(input)
}

function containerSchema(listed: Listed): JsonSchema {
  const keys = Object.keys(listed as object)
  return Array.isArray(listed)
    ? { type: 'array', minItems: keys.length, maxItems: keys.length }
    : { type: 'object', required: keys, maxProperties: keys.length }
}

function absentSchemas(inner: Node, also: readonly Listed[]): JsonSchema[] {
  const reading = new Reading()
  // The date codecs admit the other unset dates themselves.
  const isZeroUnset = inner.read(0, reading) === FAILED && reading.faults[0].unset
  return [
    { enum: [null, false, [], {}, ...(isZeroUnset ? [0] : [])] },
    wordsSchema(PLACEHOLDER_WORDS),
    ...spellingSchemas(spellingsIn(also)),
    ...also.filter(isContainer).map(containerSchema),
  ]
}

export function absenceCodec<A, O>(inner: Node, options: GapOptions, absence: Absence<A>): Codec<A, O> {
  const { also = [] } = options
  const { call, gives, fill } = absence
  const isListed = listedTest(also)
  const hasAlso = also.length > 0
  const listsContainers = also.some(isContainer)
  const writesListed = chosen('writeAs', options.writeAs, ['value', 'listed']) === 'listed'
  demand(
    !writesListed || (hasAlso && gives !== 'default'),
    "writeAs: 'listed' is for nullable and optional with `also`",
  )
  const isGap = (value: unknown): boolean => gives !== 'default' && value === fill()
  /** Null is the commonest placeholder, so it is worth knowing without a try. */
  const isNullAbsent = (): boolean => !(factsOf(inner).reads & Kind.Null) || also.includes(null)

  function gap(isNull = false, isWatched = false): Gap {
    if (isNull && !isNullAbsent()) return gapOf(inner, true, isWatched)
    // The log is to hear of a gap, unless it came as it would be written.
    return gives === 'default' || (isWatched && isNull !== (gives === 'null')) ? FAILED : (fill() as Gap)
  }

  /** A codec whose `also` lists more than scalars has no shape. */
  const through = (route: Route): Route | undefined =>
    hasAlso && !isContainerRoute(route) ? undefined : route

  function read(input: unknown, reading: Reading): unknown {
    const isKnownAbsent =
      input === undefined || (input === null ? isNullAbsent() : hasAlso && isListed(input))
    if (!isKnownAbsent) {
      const undo = reading.watched ? reading.checkpoint() : undefined
      const faultCount = reading.faults.length
      const value = inner.read(input, reading)
      if (value !== FAILED) return value
      const fault = reading.faults[faultCount]
      const isOwnFault = fault.path.length === reading.path.length
      if (isOwnFault && fault.code === 'check') return FAILED
      if (!isPlaceholder(input) && !(isOwnFault && fault.unset)) return FAILED
      if (undo) undo()
      else reading.faults.length = faultCount
    }
    if (reading.watched && !(writesListed ? input === also[0] : isGap(input)))
      reading.note(gives === 'default' ? 'default' : 'absent', input)
    return fill()
  }

  /** Where `inner` makes a value of null, the gap is written in a way that reads back as one. */
  function writeNull(): unknown {
    const readBack = isNullAbsent() ? null : tried(read, null)
    return readBack === null || readBack === FAILED ? null : also[0]
  }

  const codec = defineWrapper<A, O>(inner, {
    call,
    is: (value) => isGap(value) || inner.codec.is(value),
    read,
    encode(value) {
      if (!isGap(value)) return inner.codec.encode(value)
      return (writesListed ? also[0] : value === null ? writeNull() : value) as O
    },
    facts: ({ scalarTests }) => ({
      reads: Kind.Any,
      hasDefault: gives === 'default',
      scalarTests: listsContainers ? [...scalarTests, isListed] : scalarTests,
    }),
    schema(writer, context) {
      const schema = inner.schema(writer)
      if (writer.isInput) return { anyOf: [schema, ...absentSchemas(inner, also)] }
      // A default is not held to the checks of `inner`.
      if (gives === 'default') return inner.codec.is(fill()) ? schema : {}
      // In a list, undefined is written as null.
      return gives === 'undefined' && context?.isField ? schema : { anyOf: [schema, { type: 'null' }] }
    },
    asIs: hasAlso ? undefined : inner.asIs,
    shape:
      listsContainers || writesListed ? undefined : { kind: 'absence', inner, gives, hasAlso, gap, through },
  })
  return writesListed && gives === 'undefined' ? writingGaps(codec) : codec
}
