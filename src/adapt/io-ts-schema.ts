// The JSON Schema of a codec that is made of io-ts's own combinators. Any other part allows every value.
import type * as t from 'io-ts'
import type { JsonSchema } from '../../codecs/core/json-schema.js'
import { tagOf } from '../../codecs/core/io-ts-context.js'

interface Parts extends t.Mixed {
  readonly type: t.Mixed
  readonly types: readonly t.Mixed[]
  readonly props: t.Props
  readonly codomain: t.Mixed
  readonly keys: object
  readonly value: unknown
}

export function ioTsSchema(root: t.Mixed): JsonSchema {
  const recursions: t.Mixed[] = []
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

  function of(codec: t.Mixed): JsonSchema {
    const parts = codec as Parts
    const tag = tagOf(codec)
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
        return { const: parts.value }
      case 'Keyof':
        return { enum: Object.keys(parts.keys) }
      case 'Refinement':
        return /^Int(?:eger)?$/.test(codec.name) ? { type: 'integer' } : of(parts.type)
      case 'Readonly':
      case 'Exact':
        return of(parts.type)
      case 'AnyArray':
        return { type: 'array' }
      case 'Array':
      case 'ReadonlyArray':
        return { type: 'array', items: of(parts.type) }
      case 'Tuple':
        return { type: 'array', prefixItems: parts.types.map(of), minItems: parts.types.length }
      case 'AnyDictionary':
        return { type: 'object' }
      case 'Dictionary':
        return { type: 'object', additionalProperties: of(parts.codomain) }
      case 'Interface':
      case 'Partial':
        return objectOf(parts.props, tag === 'Partial')
      case 'Union':
        return { anyOf: parts.types.map(of) }
      case 'Intersection':
        return { allOf: parts.types.map(of) }
      case 'Recursive':
        if (!recursions.includes(codec)) $defs[recursions.push(codec) - 1] = of(parts.type)
        return { $ref: `#/$defs/${recursions.indexOf(codec)}` }
      default:
        return {}
    }
  }

  return { ...of(root), $defs }
}
