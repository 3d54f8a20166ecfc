import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { defineWrapper, type Codec } from '../core/codec.js'
import { factsOf } from '../core/facts-of.js'
import { lazyNode, nodeOf } from '../core/node-of.js'
import { marksOf } from './marks.js'
import { forgiving } from './rebuild.js'
import type { Mask, NoMask, Tolerant, WithoutStrays } from './types.js'

/**
 * Reads all that `codec` reads, and lets one surprise cost one value: a field that is missing or refused is left
 * out, such an item is undefined, and new keys and enum values are kept. `require` marks the fields without which
 * their object is refused.
 *
 * @example
 * const Repo = tolerant(struct({ id: lenientInt, stars: lenientInt }), { require: { id: true } })
 * orThrow(decodeJson(Repo, '{"id":7,"stars":"many","topics":[]}')) // => { id: 7, topics: [] }
 */
export function tolerant<A, O, const M extends Mask<A> = NoMask>(
  codec: t.Type<A, O, unknown>,
  options?: { readonly require?: M & NoInfer<WithoutStrays<M, A>> },
): Codec<Tolerant<A, NoInfer<M>>>
export function tolerant(codec: t.Mixed, options: { readonly require?: object } = {}): t.Mixed {
  const original = nodeOf(codec)
  const marks = marksOf(options.require ?? {}, [codec])
  // A client may have a thousand responses, and a recursive codec may not be whole yet.
  const rebuilt = lazyNode(() => forgiving(codec, marks))
  return defineWrapper(original, {
    call: callTo({ tolerant }, [codec], options),
    is: (value) => rebuilt().codec.is(value),
    read: (input, reading) => rebuilt().read(input, reading),
    encode: (value) => rebuilt().codec.encode(value),
    facts: () => factsOf(rebuilt()),
    schema: (writer, context) => rebuilt().schema(writer, context),
    shape: { kind: 'lazy', resolve: rebuilt },
  })
}
