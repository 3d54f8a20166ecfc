// The media types of a body or a parameter.
import { child, children, keyOf, keywordsOf, type Located } from '../document.js'
import type { Api, Operation } from './api.js'

export interface Medium {
  readonly type: string
  readonly schema: Located
  /** Where `itemSchema` and `encoding` stand. */
  readonly at: Located
}

export const isJsonType = (type: string): boolean =>
  /^(?:[^;]*[/+]json|\*\/\*|application\/\*)\s*(?:;|$)/i.test(type)

export const isTextType = (type: string): boolean =>
  /^text\/|[/+](?:xml|yaml|x-ndjson|jsonl|javascript|graphql)\b/i.test(type)

export const isFormType = (type: string): boolean => /x-www-form-urlencoded/i.test(type)

export const isLinesType = (type: string): boolean =>
  /^[^;]*[/+](?:x-)?(?:ndjson|jsonl|json-?lines)\s*(?:;|$)/i.test(type)

export const contentOf = (api: Api, owner: Located): Medium[] =>
  children(child(owner, 'content')).map((each) => {
    const at = api.followed(each)
    return { type: keyOf(each), schema: child(at, 'schema'), at }
  })

/** Swagger 2 lists the media types for the operation or the document. */
export const listedTypes = (
  api: Api,
  { at }: Operation,
  key: 'consumes' | 'produces',
): string[] | undefined =>
  [at, api.root]
    .map((each) => children(child(each, key)).map(({ value }) => String(value)))
    .find((list) => list.length > 0)

export function mediaOf(
  api: Api,
  operation: Operation,
  owner: Located,
  key: 'consumes' | 'produces',
): Medium[] {
  if (!api.isSwagger) return contentOf(api, owner)
  const schema = child(owner, 'schema')
  if (schema.value === undefined) return []
  return (listedTypes(api, operation, key) ?? ['application/json']).map((type) => ({
    type,
    schema,
    at: owner,
  }))
}

export const isFile = (api: Api, { schema }: Medium): boolean =>
  api.source.references
    .expand([schema])
    .some((part) => keywordsOf(part).format === 'binary' || keywordsOf(part).type === 'file')

/**
 * A file is not JSON to be read or written, whatever its media type. A wildcard is JSON only where a schema says what it holds.
 * Patches often share one schema, which is that of a merge.
 */
export function jsonAmong(api: Api, media: readonly Medium[]): Medium | undefined {
  const values = media.filter((each) => !isFile(api, each))
  return (
    values.find(({ type }) => /^application\/json\b(?!-)/i.test(type)) ??
    values.find(({ type }) => /^application\/merge-patch\+json/i.test(type)) ??
    values.find(({ type, schema }) => isJsonType(type) && (!type.includes('*') || schema.value !== undefined))
  )
}

/** The type as a header, where it is a real one and not the client's default. */
export const headerOf = (type: string): string | undefined =>
  /^[\w.+-]+\/[\w.+-]+(?:;[ -~]*)?$/.test(type) && type !== 'application/json' ? type : undefined
