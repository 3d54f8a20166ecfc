// A schema document as parsed JSON, and the places in it.
import type { Key } from '../../codecs/core/issue.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { getOwn, isObject, setOwn } from '../../codecs/core/members.js'

export type Keywords = Readonly<Record<string, JsonValue | undefined>>

/** A value in the document. */
export interface Located {
  readonly value: JsonValue | undefined
  readonly path: readonly Key[]
}

/** Thrown where a document is no schema at all. */
export class InvalidSchema {
  constructor(
    readonly path: readonly Key[],
    readonly message: string,
  ) {}
}

export const keywordsOf = ({ value }: Located): Keywords => (isObject(value) ? (value as Keywords) : {})

export const isApi = (root: Located): boolean =>
  (keywordsOf(root).openapi ?? keywordsOf(root).swagger) !== undefined

export function child({ value, path }: Located, key: Key): Located {
  const isContainer = isObject(value) || Array.isArray(value)
  const found = isContainer ? getOwn(value as Record<string, unknown>, String(key)) : undefined
  return { value: found as JsonValue | undefined, path: [...path, key] }
}

/** The members of an object or the items of a list; nothing for other values. */
export function children(parent: Located): Located[] {
  const keys = Array.isArray(parent.value) ? [...parent.value.keys()] : Object.keys(keywordsOf(parent))
  return keys.map((key) => child(parent, key))
}

export const located = (root: JsonValue | undefined, path: readonly Key[]): Located =>
  path.reduce(child, { value: root, path: [] })

/** A deep copy. What YAML's aliases share is then apart, so that a change has one place. */
export function copyOf(value: JsonValue, leaf = (each: JsonValue): JsonValue => each): JsonValue {
  if (Array.isArray(value)) return value.map((item) => copyOf(item, leaf))
  if (!isObject(value)) return leaf(value)
  const copy = {}
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, copyOf(item as JsonValue, leaf))
  return copy
}

export const keyOf = ({ path }: Located): string => String(path.at(-1) ?? '')

export function pointerOf({ path }: Pick<Located, 'path'>): string {
  return `#${path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')}`
}

/** What to call a schema that is referred to. A whole file goes by its name. */
export const nameOf = (schema: Located): string =>
  schema.path.length === 1 ? keyOf(schema).replace(/^.*\/|\.(?:json|ya?ml)$/g, '') : keyOf(schema)
