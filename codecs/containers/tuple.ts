import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { defineCodec, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED, Reading } from '../core/reading.js'
import { tupleShape } from '../shapes/tuple.js'

export type TupleValue<C extends readonly t.Mixed[]> = { -readonly [K in keyof C]: t.TypeOf<C[K]> } & unknown

/**
 * A list read by position. Extra items are ignored, like unknown keys, unless `rest` reads them.
 *
 * @example
 * orThrow(decodeJson(tuple([lenientInt, jbool]), '["5",1,"extra"]')) // => [5, true]
 */
export function tuple<const C extends readonly t.Mixed[], R extends t.Mixed = never>(
  codecs: C,
  options: { readonly rest?: R } = {},
): Codec<
  [NoInfer<R>] extends [never] ? TupleValue<C> : [...TupleValue<C>, ...t.TypeOf<NoInfer<R>>[]],
  unknown[]
> {
  const { rest } = options
  const items = codecs.map(nodeOf)
  const more = rest && nodeOf(rest)
  const lengthOf = (list: readonly unknown[]): number => Math.max(items.length, more ? list.length : 0)
  const codec = defineCodec<unknown[], unknown[]>({
    call: callTo({ tuple }, [codecs], options),
    name: `[${codecs.map(({ name }) => name).join(', ')}]`,
    is: (value) =>
      Array.isArray(value) &&
      value.length === lengthOf(value) &&
      Array.from(value).every((item, index) => (codecs[index] ?? rest).is(item)),
    read(input, reading) {
      if (!Array.isArray(input)) return reading.fail('type', `a list of ${items.length}`, input)
      reading.descend()
      const result: unknown[] = []
      for (let index = 0; index < lengthOf(input); index++) {
        result.push(reading.readAt(index, items[index] ?? more, input[index]))
        if (result[index] === FAILED && reading.full) return FAILED
      }
      for (let index = result.length; reading.watched && index < input.length; index++) {
        reading.noteAt(index, 'unknown_key', input[index])
      }
      return result.includes(FAILED) ? FAILED : result
    },
    encode(values) {
      const encoded = Array.from({ length: lengthOf(values) }, (_, index) =>
        (codecs[index] ?? rest).encode(values[index]),
      )
      // A gap at the end is left out: written as null, it could read back as a value.
      while (encoded.length > 0 && encoded.at(-1) === undefined) encoded.pop()
      return encoded
    },
    facts: () => ({ reads: Kind.List, isList: true }),
    schema(writer) {
      const schemas = items.map((item) => item.schema(writer))
      const positions = items.length > 0 && { [writer.isDraft7 ? 'items' : 'prefixItems']: schemas }
      const others = more && {
        [writer.isDraft7 && positions ? 'additionalItems' : 'items']: more.schema(writer),
      }
      if (!writer.isInput)
        return {
          type: 'array',
          ...positions,
          minItems: items.length,
          ...(others ?? { maxItems: items.length }),
        }
      const minItems = items.findLastIndex((item) => item.read(undefined, new Reading()) === FAILED) + 1
      return { type: 'array', ...positions, ...others, minItems }
    },
    shape: more ? undefined : tupleShape(items),
    parts: items.concat(more ?? []),
  })
  return codec as never
}
