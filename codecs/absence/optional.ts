import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import type { Codec } from '../core/codec.js'
import type { AlsoTakes, Takes } from '../core/given.js'
import { nodeOf } from '../core/node-of.js'
import { absenceCodec, type GapOptions } from './absence.js'
import type { Listed } from './listed.js'

/**
 * Leaves the key out for a missing value, or for a placeholder that `codec` cannot read.
 *
 * @example
 * orThrow(decodeJson(struct({ age: optional(lenientInt) }), '{"age":""}')) // => {}
 */
export function optional<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  options: GapOptions & { readonly writeAs: 'listed' },
): Codec<A | undefined, O | Listed> & AlsoTakes<G, G>
export function optional<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  options?: GapOptions & { readonly writeAs?: 'value' },
): Codec<A | undefined, O | undefined> & AlsoTakes<G, G>
export function optional<A, O>(
  codec: t.Type<A, O, unknown>,
  options: GapOptions = {},
): Codec<A | undefined, O | undefined> {
  return absenceCodec<A | undefined, O | undefined>(nodeOf(codec), options, {
    call: callTo({ optional }, [codec], options),
    gives: 'undefined',
    fill: () => undefined,
  })
}
