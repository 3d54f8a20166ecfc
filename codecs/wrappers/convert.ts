import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { cut } from '../core/issue.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import { refinedShape } from '../core/refining.js'
import { failThrown } from '../core/thrown.js'

export interface Conversion<A, B> {
  readonly name: string
  readonly is: (value: unknown) => value is B
  /** Gives the value, or the reason why there is none. It may be called more than once for one input. */
  readonly decode: (value: A) => Either<string, B>
  readonly encode: (value: B) => A
}

/**
 * A type of your own, made from what `codec` decodes.
 *
 * @example
 * const Link = convert(lenientString, {
 *   name: 'a link',
 *   is: (value): value is URL => value instanceof URL,
 *   decode: (text) =>
 *     URL.canParse(text) ? { _tag: 'Right', right: new URL(text) } : { _tag: 'Left', left: 'it is not absolute' },
 *   encode: (link) => link.href,
 * })
 * orThrow(decodeJson(Link, '"https://example.com/a"')).pathname // => '/a'
 */
export function convert<A, O, B>(codec: t.Type<A, O, unknown>, conversion: Conversion<A, B>): Codec<B, O> {
  const inner = nodeOf(codec)
  const { name, is, decode, encode } = conversion
  demand(
    typeof name === 'string' && [is, decode, encode].every((step) => typeof step === 'function'),
    'convert needs a name and the functions is, decode and encode',
  )
  return defineWrapper<B, O>(inner, {
    call: callTo({ convert }, [codec], { name, is, decode, encode }),
    name,
    is,
    read(input, reading) {
      const value = inner.read(input, reading)
      if (value === FAILED) return FAILED
      try {
        const result = decode(value as A)
        if (result._tag === 'Right') return result.right
        return reading.fail('format', name, input, undefined, { cause: cut(result.left, 200) })
      } catch (error) {
        return failThrown(error, name, input, reading)
      }
    },
    encode: (value) => codec.encode(encode(value)),
    // Nothing is known of how the user's type is written.
    schema: (writer) => (writer.isInput ? inner.schema(writer) : {}),
    shape: {
      ...refinedShape(inner, (value: A) => {
        const result = decode(value)
        return result._tag === 'Right' ? result.right : FAILED
      }),
      undo: encode as (value: unknown) => unknown,
    },
  })
}
