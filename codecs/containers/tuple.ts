import type * as t from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED, Reading } from '../core/reading.js'

export type TupleValue<C extends readonly t.Mixed[]> = { -readonly [K in keyof C]: t.TypeOf<C[K]> } & unknown

/**
 * A list read by position. Extra items are ignored, like unknown keys.
 *
 * @example
 * orThrow(decodeJson(tuple([lenientInt, jbool]), '["5",1,"extra"]')) // => [5, true]
 */
export function tuple<const C extends readonly t.Mixed[]>(codecs: C): Codec<TupleValue<C>, unknown[]> {
  const items = codecs.map(nodeOf)
  const codec = defineCodec<unknown[], unknown[]>({
    name: `[${codecs.map(({ name }) => name).join(', ')}]`,
    is: (value) =>
      Array.isArray(value) &&
      value.length === codecs.length &&
      codecs.every(({ is }, index) => is(value[index])),
    read(input, reading) {
      if (!Array.isArray(input)) return reading.fail('type', `a list of ${items.length}`, input)
      reading.descend()
      const result: unknown[] = []
      for (let index = 0; index < items.length; index++) {
        result.push(reading.readAt(index, items[index], input[index]))
        if (result[index] === FAILED && reading.full) return FAILED
      }
      for (let index = items.length; reading.watched && index < input.length; index++) {
        reading.noteAt(index, 'unknown_key', input[index])
      }
      return result.includes(FAILED) ? FAILED : result
    },
    encode(values) {
      const encoded = codecs.map(({ encode }, index) => encode(values[index]))
      // A gap at the end is left out: written as null, it could read back as a value.
      while (encoded.length > 0 && encoded.at(-1) === undefined) encoded.pop()
      return encoded
    },
    facts: () => ({ reads: Kind.List, isList: true }),
    schema(writer) {
      const schemas = items.map((item) => item.schema(writer))
      const positions = items.length > 0 && { [writer.isDraft7 ? 'items' : 'prefixItems']: schemas }
      if (!writer.isInput)
        return { type: 'array', ...positions, minItems: items.length, maxItems: items.length }
      const minItems = items.findLastIndex((item) => item.read(undefined, new Reading()) === FAILED) + 1
      return { type: 'array', ...positions, minItems }
    },
    shape: { kind: 'tuple', items },
    parts: items,
  })
  return codec as unknown as Codec<TupleValue<C>, unknown[]>
}
