import type * as t from 'io-ts'
import { readEntries } from '../containers/entries.js'
import { declarations } from '../containers/struct.js'
import { defineWrapper, demand, type Codec } from '../core/codec.js'
import { Kind, PLAIN_FACTS } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { describe } from '../core/issue.js'
import { isObject } from '../core/members.js'
import { reachableFrom, type Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import type { StructField } from '../core/shape.js'

/** The field may stand behind a recursion, a check or a union. */
function fieldBehind(root: Node, name: string): StructField | undefined {
  const structs = [...reachableFrom(root, ({ codec }) => declarations.has(codec))]
  return structs
    .flatMap(({ codec }) => declarations.get(codec)?.fields ?? [])
    .find((field) => field.name === name)
}

/**
 * An object, or the bare value of its field `key`, as an id stands for the object that it names.
 *
 * @example
 * const Product = struct({ id: lenientString, name: optional(lenientString) })
 * orThrow(decodeJson(expandable(Product, 'id'), '"p_1"')) // => { id: 'p_1' }
 */
export function expandable<A, O>(
  codec: t.Type<A, O, unknown>,
  key: NoInfer<keyof NonNullable<A> & string>,
): Codec<A, O> {
  const inner = nodeOf(codec)
  demand(
    typeof key === 'string' && (!declarations.has(codec) || fieldBehind(inner, key)),
    `expandable needs a field of the struct, and ${describe(key)} is none`,
  )
  let names: string[] | undefined
  const isBare = (input: unknown): boolean =>
    Array.isArray(input) ? input.length > 0 : input !== undefined && input !== null && !isObject(input)
  return defineWrapper<A, O>('expandable', inner, {
    read(input, reading) {
      if (!isBare(input)) return inner.read(input, reading)
      names ??= [fieldBehind(inner, key)?.keys[0] ?? key]
      reading.coerced(input, input)
      return readEntries(
        inner,
        { names, values: [input], pathTo: () => [], isDistinct: true },
        [names, input],
        reading,
      )
    },
    facts({ reads, isOpaque }) {
      const field = fieldBehind(inner, key)
      const bare = field ? factsOf(field.node) : PLAIN_FACTS
      const { quote, isList } = bare
      return { reads: reads | (Kind.Any & ~Kind.Null), quote, isList, isOpaque: isOpaque || bare.isOpaque }
    },
    schema(writer) {
      if (!writer.isInput) return inner.schema(writer)
      const bare = { not: { anyOf: [{ type: 'object' }, { type: 'null' }] } }
      const field = fieldBehind(inner, key)
      return {
        anyOf: [
          inner.schema(writer),
          declarations.has(codec) ? { allOf: [bare, field!.node.schema(writer)] } : bare,
        ],
      }
    },
  })
}
