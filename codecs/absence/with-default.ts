import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import type { Codec } from '../core/codec.js'
import type { AlsoTakes, Omittable, Takes } from '../core/given.js'
import { nodeOf } from '../core/node-of.js'
import { absenceCodec, type AbsenceOptions } from './absence.js'
import { filler } from './fresh-copy.js'
import type { Listed } from './listed.js'

/**
 * Fills in for a missing value, or for a placeholder that `codec` cannot read.
 * Each result gets its own copy of the default; a function is called each time.
 *
 * @example
 * orThrow(decodeJson(withDefault(array(lenientInt), []), 'false')) // => []
 */
export function withDefault<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  fallback: NoInfer<A> | (() => NoInfer<A>),
  options?: AbsenceOptions<Listed>,
): Codec<A, O> & Omittable & AlsoTakes<G, G>
export function withDefault<A, O>(
  codec: t.Type<A, O, unknown>,
  fallback: NoInfer<A> | (() => NoInfer<A>),
  options: AbsenceOptions<Listed> = {},
): Codec<A, O> & Omittable {
  const inner = nodeOf(codec)
  const fill = filler<A>(fallback, inner)
  return absenceCodec<A, O>(inner, options, {
    call: callTo({ withDefault }, [codec, fallback], options),
    gives: 'default',
    fill,
  })
}
