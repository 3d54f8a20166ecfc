// The one rule behind nullable, optional and withDefault.
import { defineCodec, demand, type Codec } from '../core/codec.js'
import type { JsonSchema } from '../core/json-schema.js'
import { isEmptyContainer } from '../core/members.js'
import type { Node } from '../core/node.js'
import { FAILED, Reading, type Failed } from '../core/reading.js'
import type { AbsenceShape } from '../core/shape.js'
import { fold, spellingSchemas, spellingTable, wordsSchema } from '../core/spellings.js'

export interface AbsenceOptions {
  /** More values that mean "no value", quoted or bare, even where the codec could read them. */
  readonly also?: readonly (string | number | bigint | boolean | null)[]
}

interface Absence<A> {
  readonly name: string
  readonly gives: AbsenceShape['gives']
  readonly fill: () => A
}

const PLACEHOLDER_WORDS = ['', 'null', 'none', 'n/a']

export function isPlaceholder(input: unknown): boolean {
  if (typeof input === 'string') return PLACEHOLDER_WORDS.includes(fold(input))
  return input === null || input === false || isEmptyContainer(input)
}

/** True where that is certain without running any code of the user's. Null is the commonest placeholder. */
function refusesNull({ shape, parts, isOurs, read }: Node): boolean {
  if (!shape) return isOurs && parts.length === 0 && read(null, new Reading()) === FAILED
  if (shape.kind === 'absence' || shape.kind === 'lazy') return false
  return 'inner' in shape || shape.kind === 'list' ? refusesNull(parts[0]) : true
}

function absentSchemas(inner: Node, also: NonNullable<AbsenceOptions['also']>): JsonSchema[] {
  const reading = new Reading()
  // The date codecs admit the other unset dates themselves.
  const isZeroUnset = inner.read(0, reading) === FAILED && reading.faults[0].unset
  return [
    { enum: [null, false, [], {}, ...(isZeroUnset ? [0] : [])] },
    wordsSchema(PLACEHOLDER_WORDS),
    ...spellingSchemas(also.filter((value) => value !== null)),
  ]
}

function listedTest(also: NonNullable<AbsenceOptions['also']>): (input: unknown) => boolean {
  demand(
    Array.isArray(also) && also.every((value) => value === null || !/object|function/.test(typeof value)),
    '`also` is a list of strings, numbers, booleans and null',
  )
  const lookUp = spellingTable(
    also.map((value) => [value ?? 'null', true]),
    (text) => text,
  )
  return (input) => (input === null ? also.includes(null) : lookUp(input) !== undefined)
}

export function absenceCodec<A, O>(inner: Node, options: AbsenceOptions, absence: Absence<A>): Codec<A, O> {
  const { also = [] } = options
  const { gives, fill } = absence
  const isListed = listedTest(also)
  const hasAlso = also.length > 0
  const isNullRefused = refusesNull(inner)
  const isGap = (value: unknown): boolean => gives !== 'default' && value === fill()
  return defineCodec<A, O>({
    name: `${absence.name}(${inner.codec.name})`,
    is: (value) => isGap(value) || inner.codec.is(value),
    read(input, reading) {
      const isKnownAbsent =
        input === undefined || (input === null && isNullRefused) || (hasAlso && isListed(input))
      if (!isKnownAbsent) {
        const undo = reading.watched ? reading.checkpoint() : undefined
        const faultCount = reading.faults.length
        const value = inner.read(input, reading)
        if (value !== FAILED) return value as A | Failed
        const fault = reading.faults[faultCount]
        const isOwnFault = fault.path.length === reading.path.length
        if (isOwnFault && fault.code === 'check') return FAILED
        if (!isPlaceholder(input) && !(isOwnFault && fault.unset)) return FAILED
        if (undo) undo()
        else reading.faults.length = faultCount
      }
      if (reading.watched && !isGap(input)) reading.note(gives === 'default' ? 'default' : 'absent', input)
      return fill()
    },
    encode: (value) => (isGap(value) ? value : inner.codec.encode(value)) as O,
    schema(writer) {
      const schema = inner.schema(writer)
      if (writer.isInput) return { anyOf: [schema, ...absentSchemas(inner, also)] }
      // A default is not held to the checks of `inner`.
      if (gives === 'default') return inner.codec.is(fill()) ? schema : {}
      // In a list, undefined is written as null.
      return { anyOf: [schema, { type: 'null' }] }
    },
    shape: { kind: 'absence', inner, gives, hasAlso, isNullRefused },
    parts: [inner],
    quote: inner.quote,
  })
}
