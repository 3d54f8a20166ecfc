import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { readOrUndo } from '../core/choice.js'
import { defineWrapper, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import type { Omittable } from '../core/given.js'
import { nodeOf } from '../core/node-of.js'
import { markFallback } from '../core/note.js'
import { FAILED } from '../core/reading.js'
import { filler } from './fresh-copy.js'

/**
 * Gives `fallback` for whatever `codec` refuses. It is copied or called as that of `withDefault` is.
 *
 * @example
 * orThrow(decodeJson(orElse(lenientInt, -1), '"lots"')) // => -1
 */
export function orElse<A, O>(
  codec: t.Type<A, O, unknown>,
  fallback: NoInfer<A> | (() => NoInfer<A>),
): Codec<A, O> & Omittable
export function orElse<A, O, G extends null | undefined>(
  codec: t.Type<A, O, unknown>,
  fallback: G,
): Codec<A | G, O | G> & Omittable
export function orElse(codec: t.Mixed, fallback: unknown): Codec<unknown> {
  const inner = nodeOf(codec)
  const fill = filler(fallback, inner)
  const isGap = (value: unknown): boolean => value === fallback && (value === null || value === undefined)
  return defineWrapper<unknown, unknown>(inner, {
    call: callTo({ orElse }, [codec, fallback]),
    is: (value) => value === fallback || codec.is(value),
    read(input, reading) {
      const value = readOrUndo(inner, input, reading)
      if (value !== FAILED) return value
      if (reading.watched && !isGap(input)) {
        reading.note('default', input)
        markFallback(reading.notes)
      }
      return fill()
    },
    encode: (value) => (isGap(value) && !codec.is(value) ? value : codec.encode(value)),
    facts: () => ({ reads: Kind.Any, hasDefault: true }),
    schema: (writer) => (!writer.isInput && codec.is(fill()) ? inner.schema(writer) : {}),
  })
}
