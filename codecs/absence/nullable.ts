import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import type { Codec } from '../core/codec.js'
import type { AlsoTakes, Takes } from '../core/given.js'
import { nodeOf } from '../core/node-of.js'
import { absenceCodec, type GapOptions } from './absence.js'
import type { Listed } from './listed.js'

/**
 * Gives `null` for a missing value, or for a placeholder that `codec` cannot read.
 *
 * @example
 * orThrow(decodeJson(nullable(lenientString), 'false')) // => null
 */
export function nullable<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  options: GapOptions & { readonly writeAs: 'listed' },
): Codec<A | null, O | Listed> & AlsoTakes<G, G>
export function nullable<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  options?: GapOptions & { readonly writeAs?: 'value' },
): Codec<A | null, O | null> & AlsoTakes<G, G>
export function nullable<A, O>(
  codec: t.Type<A, O, unknown>,
  options: GapOptions = {},
): Codec<A | null, O | null> {
  return absenceCodec<A | null, O | null>(nodeOf(codec), options, {
    call: callTo({ nullable }, [codec], options),
    gives: 'null',
    fill: () => null,
  })
}
