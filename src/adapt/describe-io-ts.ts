// The JSON Schema of a codec that is made of io-ts's combinators and io-ts-types' wrappers. Any other part is asked.
import * as t from 'io-ts'
import type { JsonSchema } from '../../codecs/core/json-schema.js'
import { tagOf } from '../../codecs/core/io-ts-context.js'
import { decoded, describeWrapped, fallbackOf, isWrapper } from './io-ts-wrappers.js'
import { isUndescribed, Marks, type Description } from './judges.js'

interface Parts extends t.Mixed {
  readonly type: t.Mixed
  readonly types: readonly t.Mixed[]
  readonly props: t.Props
  readonly codomain: t.Mixed
  readonly keys: object
  readonly value: unknown
}

export function describeIoTs(root: t.Mixed): Description {
  const marks = new Marks()
  let fallbackCount = 0
  const shared = new Map<t.Mixed, { index: number; holdsFallback: boolean }>()
  const $defs: Record<number, JsonSchema> = {}

  function objectOf(props: t.Props, isPartial: boolean): JsonSchema {
    const entries = Object.entries(props)
    const required = entries.flatMap(([key, codec]) => (isPartial || codec.is(undefined) ? [] : key))
    return {
      type: 'object',
      properties: Object.fromEntries(entries.map(([key, codec]) => [key, of(codec)])),
      required,
    }
  }

  /** For a codec that may hold itself. */
  function referred(codec: t.Mixed, describe: () => JsonSchema): JsonSchema {
    let known = shared.get(codec)
    if (!known) {
      const countBefore = fallbackCount
      shared.set(codec, (known = { index: shared.size, holdsFallback: false }))
      $defs[known.index] = describe()
      known.holdsFallback = fallbackCount > countBefore
    }
    if (known.holdsFallback) fallbackCount++
    return { $ref: `#/$defs/${known.index}` }
  }

  /** Marks what `describe` gives. A value that `codec` reads stays, unless a fallback inside may have taken it. */
  function asked(codec: t.Mixed, describe: () => JsonSchema, fallback?: { right: unknown }): JsonSchema {
    const countBefore = fallbackCount
    const part = describe()
    const takesMore = fallbackCount === countBefore && !isUndescribed(part)
    if (fallback) fallbackCount++
    function accepts(value: unknown): boolean {
      const result = decoded(codec, value)
      if (result._tag === 'Left') return false
      return !fallback || !takesMore || value === undefined || !Object.is(result.right, fallback.right)
    }
    return marks.add({ allOf: [part] }, { accepts, takesMore })
  }

  function of(codec: t.Mixed): JsonSchema {
    const tag = tagOf(codec)
    if (tag) return ofCombinator(codec as Parts, tag)
    // `withValidate`, and with it `withFallback`, `withMessage` and `fromNullable`, copies the codec inside.
    const copied = tagOf({ ...codec, decode: t.unknown.decode })
    if (!copied && !isWrapper(codec)) return asked(codec, () => ({}))
    const fallback = fallbackOf(codec)
    function describe(): JsonSchema {
      const part = copied ? ofCombinator(codec as Parts, copied) : describeWrapped(codec, of)
      if (isUndescribed(part)) return part
      const forNull = decoded(codec, null)
      const takesNull = forNull._tag === 'Right' && !(fallback && Object.is(forNull.right, fallback.right))
      return takesNull ? { anyOf: [part, { type: 'null' }] } : part
    }
    return referred(codec, () => asked(codec, describe, fallback))
  }

  function ofCombinator(codec: Parts, tag: string): JsonSchema {
    switch (tag) {
      case 'String':
      case 'Number':
      case 'Boolean':
      case 'Null':
        return { type: tag.toLowerCase() }
      case 'Undefined':
      case 'Void':
        return { enum: [] }
      case 'Literal':
        return { const: codec.value }
      case 'Keyof':
        return { enum: Object.keys(codec.keys) }
      case 'Refinement':
        if (/^Int(?:eger)?$/.test(codec.name)) return { type: 'integer' }
        return tagOf(codec.type) === 'Unknown' ? asked(codec, () => ({})) : of(codec.type)
      case 'Readonly':
      case 'Exact':
        return of(codec.type)
      case 'AnyArray':
        return { type: 'array' }
      case 'Array':
      case 'ReadonlyArray':
        return { type: 'array', items: of(codec.type) }
      case 'Tuple':
        return { type: 'array', prefixItems: codec.types.map(of), minItems: codec.types.length }
      case 'AnyDictionary':
        return { type: 'object' }
      case 'Dictionary':
        return { type: 'object', additionalProperties: of(codec.codomain) }
      case 'Interface':
      case 'Partial':
        return objectOf(codec.props, tag === 'Partial')
      case 'Union':
        return { anyOf: codec.types.map(of) }
      case 'Intersection': {
        const describe = (): JsonSchema => ({ allOf: codec.types.map(of) })
        // Members are merged, and their judges lost.
        return codec.types.every(tagOf) ? describe() : asked(codec, describe)
      }
      case 'Recursive':
        return tagOf(codec) ? referred(codec, () => of(codec.type)) : of(codec.type)
      case 'Unknown':
        return {}
      default:
        return tagOf(codec) ? asked(codec, () => ({})) : {}
    }
  }

  return marks.describe({ ...of(root), $defs })
}
