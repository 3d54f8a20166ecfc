import type * as t from 'io-ts'
import { demand, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { nodeOf } from '../core/node-of.js'
import { textOf } from '../core/numeral.js'
import type { ListShape } from '../core/shape.js'
import { listCodec, readItems } from './list.js'
import { readOnlyItem } from './one-or-many.js'

/** Cut at its commas, this would give items with brackets and quotes on them. */
const JSON_LIST = /^\[\s*(?:".*"\s*|[-\d][^[\]]*)?\]$/s

/**
 * A list, or a string of items with a separator between them. Items are trimmed; a blank string has none.
 *
 * @example
 * orThrow(decodeJson(delimited(lenientInt), '"1, 2,3"')) // => [1, 2, 3]
 */
export function delimited<A, O>(codec: t.Type<A, O, unknown>, separator = ','): Codec<A[], O[]> {
  demand(typeof separator === 'string' && separator !== '', 'the separator is a string that is not empty')
  const shape: ListShape = { kind: 'list', item: nodeOf(codec) }
  return listCodec('delimited', shape, {
    read(input, reading) {
      if (typeof input === 'string') {
        const text = input.trim()
        if (JSON_LIST.test(text))
          return reading.fail('format', 'a delimited string', input, 'for a JSON list, use embeddedJson()')
        // Spaces are padding too, so a run of them is one separator.
        const items = text === '' ? [] : separator === ' ' ? text.split(/ +/) : input.split(separator)
        const values = items.map((item) => item.trim())
        return readItems(shape, { values }, input, reading)
      }
      if (textOf(input) !== undefined) return readOnlyItem(shape.item, input, reading)
      return reading.fail('type', 'a list or a delimited string', input)
    },
    schemas: () => [{ type: 'string' }, { type: 'number' }],
    facts() {
      const { quote, isOpaque } = factsOf(shape.item)
      // With such a separator, "1.5" is two items and no number.
      const cutsNumbers = /^[\d.eE+-]+$/.test(separator)
      return {
        reads: Kind.String | Kind.Number,
        isOpaque,
        quote: quote ?? (cutsNumbers ? String : undefined),
      }
    },
  })
}
