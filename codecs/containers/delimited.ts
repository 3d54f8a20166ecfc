import type * as t from 'io-ts'
import { callTo, described } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { describe } from '../core/issue.js'
import type { Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { textOf } from '../core/numeral.js'
import { FAILED } from '../core/reading.js'
import { textFor } from '../core/text-for.js'
import { tried } from '../core/thrown.js'
import { refuseToWrite } from '../core/unwritable.js'
import { listShape } from '../shapes/list.js'
import { listCodec, readItems } from './list.js'
import { readOnlyItem } from './one-or-many.js'

/** Cut at its commas, this would give items with brackets and quotes on them. */
const JSON_LIST = /^\[\s*(?:".*"\s*|[-\d][^[\]]*)?\]$/s

/** True for what PostgreSQL makes of an array: the first brace closes at the very end. */
function isInBraces(text: string): boolean {
  if (text[0] !== '{' || !text.endsWith('}')) return false
  let depth = 0
  let isQuoted = false
  for (let at = 0; at < text.length - 1; at++) {
    if (text[at] === '\\') at++
    else if (text[at] === '"') isQuoted = !isQuoted
    else if (!isQuoted && text[at] === '{') depth++
    else if (!isQuoted && text[at] === '}' && --depth === 0) return false
  }
  return true
}

/** Gives the items of a string, or the remedy where it is a list in another notation. */
function split(input: string, separator: string, item: Node): string[] | string {
  const text = input.trim()
  if (JSON_LIST.test(text)) return 'if it is a JSON list, use embeddedJson()'
  if (/^\[[^[\]]*\]$/.test(text) && (text.includes(separator) || text[1] === "'"))
    return 'if it is a list in brackets, take it apart with transform()'
  const isObjectItem = factsOf(item).reads & Kind.Object && /^\{\s*"[^"]*"\s*:/.test(text)
  if (!isObjectItem && isInBraces(text)) return 'if it is a PostgreSQL array, take it apart with transform()'
  // Spaces are padding too, so a run of them is one separator.
  const items = text === '' ? [] : separator === ' ' ? text.split(/ +/) : input.split(separator)
  return items.map((each) => each.trim())
}

function asText<A>(list: Node, item: Node, separator: string): Codec<A[], string> {
  function encode(values: A[]): string {
    const texts = values.map((value) => textFor(item, item.codec.encode(value)))
    if (!texts.every((text) => text !== undefined))
      return refuseToWrite('an item has no form in a string that reads back')
    const text = texts.join(separator)
    const readBack = split(text, separator, item)
    if (
      Array.isArray(readBack) &&
      readBack.length === texts.length &&
      readBack.every((each, index) => each === texts[index])
    )
      return text
    return refuseToWrite(
      texts.some((each) => each.includes(separator))
        ? `an item holds the separator ${describe(separator)}`
        : 'the items would not read back from a delimited string',
    )
  }
  return defineWrapper<A[], string>(list, {
    read(input, reading) {
      const undo = reading.watched && typeof input === 'string' ? reading.checkpoint() : undefined
      const values = list.read(input, reading)
      if (values === FAILED) return FAILED
      if (Array.isArray(input)) reading.coerced(values, input)
      // Here the string is the clean form, though each item came as text.
      if (undo && tried(() => encode(values as A[]), input) === input) undo()
      return values
    },
    encode,
    schema: list.schema,
  })
}

/**
 * A list, or a string of items with a separator between them. Items are trimmed; a blank string has none.
 *
 * @example
 * orThrow(decodeJson(delimited(lenientInt), '"1, 2,3"')) // => [1, 2, 3]
 */
export function delimited<A, O, const W extends 'list' | 'text' = 'list'>(
  codec: t.Type<A, O, unknown>,
  separator = ',',
  options: { readonly writeAs?: W } = {},
): Codec<A[], NoInfer<W> extends 'text' ? string : O[]> {
  demand(typeof separator === 'string' && separator !== '', 'the separator is a string that is not empty')
  const item = nodeOf(codec)
  const call = callTo({ delimited }, [codec, separator], options)
  const list = listCodec<A, O>(call, listShape(item), {
    read(input, reading) {
      if (typeof input === 'string') {
        const values = split(input, separator, item)
        if (typeof values === 'string') return reading.fail('format', 'a delimited string', input, values)
        return readItems({ item }, { values }, input, reading)
      }
      if (textOf(input) !== undefined) return readOnlyItem(item, input, reading)
      return reading.fail('type', 'a list or a delimited string', input)
    },
    schemas: () => [{ type: 'string' }, { type: 'number' }],
    facts() {
      const { quote, isOpaque } = factsOf(item)
      // With such a separator, "1.5" is two items and no number.
      const cutsNumbers = /^[\d.eE+-]+$/.test(separator)
      return {
        reads: Kind.String | Kind.Number,
        isOpaque,
        quote: quote ?? (cutsNumbers ? String : undefined),
      }
    },
  })
  const writesText = chosen<string>('writeAs', options.writeAs, ['list', 'text']) === 'text'
  return (writesText ? described(call, asText(nodeOf(list), item, separator)) : list) as never
}
