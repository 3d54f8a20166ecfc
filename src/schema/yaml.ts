// YAML as JSON. The library's own conversion rounds long numbers, and can be made to expand aliases without end.
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type Node } from 'yaml'
import type { Either } from 'fp-ts/lib/Either.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { isObject, setOwn } from '../../codecs/core/members.js'
import { parseJson } from '../decode/decode-json.js'
import { left, right, type SyntaxFailure } from '../failure/failure.js'
import { syntaxFailure } from '../failure/syntax-failure.js'

/** Aliases may make a document so many values larger than its text is long. */
const MAX_GROWTH = 1_000_000

interface Converted {
  readonly value: JsonValue
  /** The number of values in it, with each alias spelt out. */
  readonly size: number
  readonly depth: number
}

class Refused {
  constructor(
    readonly cause: string,
    readonly node: Node,
  ) {}
}

function scalarOf(value: unknown, source: string | undefined): JsonValue {
  if (typeof value !== 'number' && typeof value !== 'bigint')
    return typeof value === 'boolean' || value === null
      ? value
      : typeof value === 'string'
        ? value
        : String(source)
  const parsed = parseJson(typeof value === 'bigint' ? String(value) : (source ?? ''))
  return parsed._tag === 'Right' ? parsed.right : Number.isFinite(value) ? Number(value) : String(source)
}

function converter(maxSize: number, maxDepth: number): (node: unknown) => Converted {
  /** An anchor is there with nothing while its own content is converted. */
  const anchors = new Map<string, Converted | undefined>()

  function containerOf(node: Node): Converted {
    const parts: Converted[] = []
    const valueOf = (child: unknown): JsonValue => parts[parts.push(convert(child)) - 1].value
    let value: JsonValue = isSeq(node) ? node.items.map(valueOf) : {}
    if (isMap(node)) {
      const object: Record<string, JsonValue> = (value = {})
      for (const { key, value: item } of node.items) {
        const name = String(isScalar(key) && !key.anchor ? (key.source ?? key.value) : convert(key).value)
        const member = valueOf(item)
        const merged = name === '<<' && isScalar(key) && key.type === 'PLAIN' ? [member].flat() : undefined
        if (!merged?.every(isObject)) setOwn(object, name, member)
        else
          for (const [own, each] of merged.flatMap((base) => Object.entries(base!)))
            if (!Object.hasOwn(object, own)) setOwn(object, own, each)
      }
    }
    const size = parts.reduce((sum, part) => sum + part.size, 1)
    const depth = parts.reduce((most, part) => Math.max(most, part.depth), 0) + 1
    if (size > maxSize) throw new Refused('its aliases would make the document too large', node)
    if (depth > maxDepth) throw new Refused(`it is nested deeper than ${maxDepth} levels`, node)
    return { value, size, depth }
  }

  function convert(node: unknown): Converted {
    if (isAlias(node)) {
      const known = anchors.get(node.source)
      if (known) return known
      throw new Refused(
        anchors.has(node.source)
          ? 'an alias stands inside its own anchor, so the document is cyclic'
          : 'an alias has no anchor',
        node,
      )
    }
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) return { value: null, size: 1, depth: 0 }
    if (node.anchor) anchors.set(node.anchor, undefined)
    const converted = isScalar(node)
      ? { value: scalarOf(node.value, node.source), size: 1, depth: 0 }
      : containerOf(node)
    if (node.anchor) anchors.set(node.anchor, converted)
    return converted
  }

  return convert
}

export function parseYaml(text: string, maxDepth: number): Either<SyntaxFailure, JsonValue> {
  const lineCounter = new LineCounter()
  const failure = (cause: string, offset: number): Either<SyntaxFailure, never> => {
    const { line, col } = lineCounter.linePos(offset)
    return left(syntaxFailure(`the YAML cannot be read: ${cause}`, { line, column: col }))
  }
  const options = { lineCounter, schema: 'core', intAsBigInt: true, uniqueKeys: false, prettyErrors: false }
  const { contents, errors } = parseDocument(text, options)
  if (errors.length > 0) return failure(errors[0].message, errors[0].pos[0])
  try {
    return right(converter(text.length + MAX_GROWTH, maxDepth)(contents).value)
  } catch (error) {
    if (error instanceof Refused) return failure(error.cause, error.node.range?.[0] ?? 0)
    throw error
  }
}
