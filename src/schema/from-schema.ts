import type { Either } from 'fp-ts/lib/Either.js'
import { describe } from '../../codecs/core/issue.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { isObject } from '../../codecs/core/members.js'
import { parseJson } from '../decode/decode-json.js'
import { decodeFailure, left, right, type JsonFailure } from '../failure/failure.js'
import { toDisplayText, type JsonInput } from '../json/bytes/encoding.js'
import { DEFAULT_NAME } from '../plan/plan.js'
import { orderOf } from '../plan/source/order.js'
import { writeModule } from '../plan/source/write-module.js'
import { demandsOf } from './conjunction.js'
import { child, children, InvalidSchema, isApi, keyOf, keywordsOf, type Located } from './document.js'
import { JsonSchemaTranslator, openSource } from './json-schema.js'
import { translateJtd } from './jtd.js'
import { Api } from './openapi/api.js'
import { tableOf } from './openapi/endpoints.js'
import type { Folder } from './references.js'
import { Translation } from './translation.js'
import type { Int64 } from './use.js'
import { parseYaml } from './yaml.js'

export interface SchemaOptions {
  /** `'json-schema'` also reads the schemas of an OpenAPI document. */
  readonly from: 'json-schema' | 'jtd' | 'openapi'
  readonly name?: string | undefined
  /** For `'openapi'`: the ids of the operations to take. */
  readonly only?: readonly string[] | undefined
  /** Makes the endpoints tolerant, or where there are none, each exported codec. */
  readonly tolerant?: boolean | undefined
  /** By default, an integer is a bigint, and a `number` with that format a Decimal. */
  readonly int64?: Int64 | undefined
  /** The document's file name, and the text of the other files in or below its folder. */
  readonly folder?: { readonly name: string; read(path: string): string | undefined } | undefined
}

export interface SchemaCodec {
  readonly source: string
  /** One line for each kind of thing that the source does not honour. */
  readonly warnings: string[]
}

/** Far beyond any schema, and well within the stack. */
const MAX_DEPTH = 256

/** Text that opens like JSON gets JSON's errors. */
export function parseSchema(input: JsonInput): Either<JsonFailure, JsonValue> {
  const parsed = parseJson(input, { maxDepth: MAX_DEPTH })
  if (parsed._tag === 'Right' || parsed.left._tag !== 'SyntaxFailure') return parsed
  const text = toDisplayText(input)
  return /^\s*(?:\[|\{\s*"|$)/.test(text) ? parsed : parseYaml(text, MAX_DEPTH)
}

function folderOf({ folder }: Pick<SchemaOptions, 'folder'>): Folder | undefined {
  if (!folder) return undefined
  return {
    name: folder.name,
    read(path) {
      const text = folder.read(path)
      const parsed = text === undefined ? undefined : parseSchema(text)
      if (parsed?._tag === 'Left') throw new InvalidSchema([path], parsed.left.message)
      return parsed?.right
    },
  }
}

const namedIn = (root: Located): Located[] =>
  (keywordsOf(root).openapi === undefined
    ? [child(root, '$defs'), child(root, 'definitions')]
    : [child(child(root, 'components'), 'schemas')]
  ).flatMap(children)

/** Takes what the document's version ignores out of `root`. */
export function openApi(root: Located, options: Pick<SchemaOptions, 'folder' | 'int64'>): Api {
  if (!isApi(root))
    throw new InvalidSchema([], 'expected an OpenAPI document, which has the key "openapi" or "swagger"')
  return new Api(root, openSource(root, namedIn(root), folderOf(options), options.int64))
}

function fromOpenApi(root: Located, options: SchemaOptions): SchemaCodec {
  const { only = [] } = options
  const api = openApi(root, options)
  const { source } = api
  const schemas = namedIn(root)
  const all =
    only.length > 0 ? [] : schemas.map((schema) => source.translation.namedPlanOf(schema, keyOf(schema)))
  const table = tableOf(api, only, options.tolerant)
  // The document's own names are chosen before those of the operations' parts.
  const reached = orderOf([...all, ...table.uses]).namedPlans.filter(({ parent }) => !parent)
  const roots = [...new Set([...all, ...reached.filter((each) => !api.parts.includes(each)), ...reached])]
  return {
    source: writeModule(roots, { isLibrary: true, isTolerant: options.tolerant, table }),
    warnings: source.translation.warnings,
  }
}

function fromJsonSchema(root: Located, options: SchemaOptions): SchemaCodec {
  if (!isObject(root.value) && typeof root.value !== 'boolean') {
    throw new InvalidSchema([], `expected a JSON Schema, got ${describe(root.value)}`)
  }
  const schemas = namedIn(root)
  if (isApi(root) && schemas.length === 0) return fromOpenApi(root, options)
  const source = openSource(root, schemas, folderOf(options), options.int64)
  const { translation } = source
  const { title } = keywordsOf(root)
  const isOnlyHolder = isApi(root) || (schemas.length > 0 && demandsOf(root).length === 0)
  const name = options.name || (typeof title === 'string' && title) || DEFAULT_NAME
  const roots = [
    ...(isOnlyHolder ? [] : [translation.namedPlanOf(root, name)]),
    ...schemas.map((schema) => translation.namedPlanOf(schema, keyOf(schema))),
  ]
  const translator = new JsonSchemaTranslator(source, 'any')
  translation.complete(translator.plan)
  translator.finish()
  return {
    source: writeModule(roots, { isLibrary: true, isTolerant: options.tolerant }),
    warnings: translation.warnings,
  }
}

function fromJtd(root: Located, { name, tolerant }: SchemaOptions): SchemaCodec {
  const translation = new Translation()
  const roots = translateJtd(root, name || DEFAULT_NAME, translation)
  return {
    source: writeModule(roots, { isLibrary: true, isTolerant: tolerant }),
    warnings: translation.warnings,
  }
}

const READERS = { 'json-schema': fromJsonSchema, jtd: fromJtd, openapi: fromOpenApi }

/** Writes lenient codecs for what a published schema describes. */
export function codecFromDocument(
  value: JsonValue,
  options: SchemaOptions,
): Either<JsonFailure, SchemaCodec> {
  try {
    return right(READERS[options.from]({ value, path: [] }, options))
  } catch (error) {
    return left(failureOf(error))
  }
}

/** Throws again whatever is not the document's fault. */
export function failureOf(error: unknown): JsonFailure {
  if (!(error instanceof InvalidSchema)) throw error
  return decodeFailure([{ path: [...error.path], code: 'type', message: error.message }])
}
