import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { demand } from '../core/demand.js'
import type { AlsoTakes, MayBeOmittable, StaysOmittable, Takes } from '../core/given.js'
import type { JsonSchema } from '../core/json-schema.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import { refinedShape } from '../core/refining.js'
import { failThrown } from '../core/thrown.js'
import type { Rule } from './rules.js'

/** For a rule that is written as `{ test }`. */
const OWN_RULE = { expected: 'a value that passes its check' }

/**
 * Holds what `codec` decodes to rules, and reports every one that is broken.
 *
 * @example
 * check(lenientInt, min(18), max(99)).decode('17')._tag // => 'Left'
 */
export function check<A, O, G = never, M = never>(
  codec: t.Type<A, O, unknown> & Takes<G> & MayBeOmittable<M>,
  ...rules: readonly Rule<NoInfer<A>>[]
): Codec<A, O> & AlsoTakes<G, G> & StaysOmittable<M>
export function check<A, O>(
  codec: t.Type<A, O, unknown>,
  ...rules: readonly Rule<NoInfer<A>>[]
): Codec<A, O> {
  const inner = nodeOf(codec)
  demand(
    rules.every((each) => typeof each?.test === 'function'),
    'check takes rules, such as min(1) or email()',
  )
  function passes(value: unknown): boolean {
    for (const each of rules) if (!each.test(value as A)) return false
    return true
  }
  return defineWrapper<A, O>(inner, {
    call: callTo({ check }, [codec, ...rules]),
    is: (value) => codec.is(value) && passes(value),
    read(input, reading) {
      const value = inner.read(input, reading) as A
      if (value === FAILED) return FAILED
      const faultCount = reading.faults.length
      for (const each of rules) {
        const { wording = OWN_RULE } = each
        try {
          // A rule judges the decoded value, so it can be broken where the input is missing.
          if (!each.test(value))
            reading.fail('check', codec.name, input ?? value, undefined, { ...wording, code: 'check' })
        } catch (error) {
          failThrown(error, 'a value that its rule can judge', input, reading)
        }
      }
      return reading.faults.length > faultCount ? FAILED : value
    },
    schema(writer, context) {
      const bound = (open: JsonSchema): JsonSchema =>
        Object.assign({}, context?.bound?.(open) ?? open, ...rules.map((each) => each.keywords?.(open.type)))
      return writer.isInput ? inner.schema(writer, { bound }) : bound(inner.schema(writer))
    },
    shape: refinedShape(inner, (value) => (passes(value) ? value : FAILED)),
  })
}
