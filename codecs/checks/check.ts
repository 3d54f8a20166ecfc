import type * as t from 'io-ts'
import { defineCodec, demand, type Codec } from '../core/codec.js'
import { failThrown } from '../core/io-ts-boundary.js'
import type { JsonSchema } from '../core/json-schema.js'
import type { Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import type { Rule } from './rules.js'

/** True where the input schema is a choice whose first branch decodes to itself, or to a list as long. */
function hasCleanSpelling({ shape }: Node): boolean {
  if (shape?.kind === 'list') return !shape.readOrSkip
  return shape?.kind === 'scalar' && ['string', 'integer', 'number'].includes(shape.takes)
}

/**
 * Holds what `codec` decodes to rules, and reports every one that is broken.
 *
 * @example
 * check(lenientInt, min(18), max(99)).decode('17')._tag // => 'Left'
 */
export function check<A, O>(
  codec: t.Type<A, O, unknown>,
  ...rules: readonly Rule<NoInfer<A>>[]
): Codec<A, O> {
  const inner = nodeOf(codec)
  demand(
    rules.every((each) => typeof each?.test === 'function' && 'wording' in each),
    'check takes rules, such as min(1) or email()',
  )
  const passes = (value: unknown): boolean => rules.every(({ test }) => test(value as A))
  return defineCodec<A, O>({
    name: `check(${codec.name})`,
    is: (value) => codec.is(value) && passes(value),
    read(input, reading) {
      const value = inner.read(input, reading) as A
      if (value === FAILED) return FAILED
      const faultCount = reading.faults.length
      for (const { test, wording } of rules) {
        try {
          // A rule judges the decoded value, so it can be broken where the input is missing.
          if (!test(value))
            reading.fail('check', codec.name, input ?? value, undefined, { ...wording, code: 'check' })
        } catch (error) {
          failThrown(error, 'a value that its rule can judge', input, reading)
        }
      }
      return reading.faults.length > faultCount ? FAILED : value
    },
    encode: codec.encode,
    schema(writer) {
      const schema = inner.schema(writer)
      const bounded = (open: JsonSchema): JsonSchema =>
        Object.assign({}, open, ...rules.map((each) => each.keywords?.(open.type)))
      if (!writer.isInput) return bounded(schema)
      // Rules speak of the decoded value, which only its clean spelling looks like.
      const [clean, ...others] = hasCleanSpelling(inner) ? (schema.anyOf as JsonSchema[]) : []
      return clean ? { anyOf: [bounded(clean), ...others] } : schema
    },
    shape: { kind: 'refined', inner, refine: (value) => (passes(value) ? value : FAILED) },
    parts: [inner],
    quote: inner.quote,
  })
}
