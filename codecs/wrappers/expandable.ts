import type * as t from 'io-ts'
import { readEntries } from '../containers/entries.js'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { Kind, PLAIN_FACTS } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { reachableFrom } from '../core/graph.js'
import { describe } from '../core/issue.js'
import { isObject } from '../core/members.js'
import type { Node, StructField } from '../core/node.js'
import { nodeOf, structShapeOf } from '../core/node-of.js'

/** The field may stand behind a recursion, a check or a union. */
function fieldBehind(root: Node, name: string): StructField | undefined {
  const structs = [...reachableFrom(root, ({ codec }) => structShapeOf(codec) !== undefined)]
  return structs
    .flatMap(({ codec }) => structShapeOf(codec)?.fields ?? [])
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
    typeof key === 'string' && (!structShapeOf(codec) || fieldBehind(inner, key)),
    `expandable needs a field of the struct, and ${describe(key)} is none`,
  )
  let names: string[] | undefined
  const isBare = (input: unknown): boolean =>
    Array.isArray(input) ? input.length > 0 : input !== undefined && input !== null && !isObject(input)
  return defineWrapper<A, O>(inner, {
    call: callTo({ expandable }, [codec, key]),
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
          structShapeOf(codec) ? { allOf: [bare, field!.node.schema(writer)] } : bare,
        ],
      }
    },
  })
}
