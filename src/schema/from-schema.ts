import type { Either } from 'fp-ts/lib/Either.js'
import { describe } from '../../codecs/core/issue.js'
import { isObject } from '../../codecs/core/members.js'
import { decodeFailure, left, right, type JsonFailure } from '../failure/failure.js'
import { parseJson } from '../decode/decode-json.js'
import { toBytes, type JsonInput } from '../json/bytes/encoding.js'
import { DEFAULT_NAME, type Definition } from '../plan/plan.js'
import { demandsOf } from './conjunction.js'
import { child, children, InvalidSchema, keyOf, keywordsOf, type Located } from './document.js'
import { JsonSchemaTranslator } from './json-schema.js'
import { translateJtd } from './jtd.js'
import { Translation } from './translation.js'
import { writeModule } from '../plan/source/write-module.js'

export interface SchemaOptions {
  /** `'json-schema'` also reads OpenAPI documents. */
  readonly from: 'json-schema' | 'jtd'
  readonly name?: string | undefined
}

export interface SchemaCodec {
  readonly source: string
  /** One line for each keyword that the source does not honour. */
  readonly warnings: string[]
}

/** Far beyond any schema, and well within the stack. */
const MAX_DEPTH = 256

/** Opens with a YAML marker or `key:`, perhaps after comments. */
const YAML = /^\s*(?:#.*\n\s*)*(?:---|%YAML|["']?[\w$-]+["']?:\s)/

function isYaml(input: JsonInput): boolean {
  return YAML.test(
    typeof input === 'string'
      ? input.slice(0, 4096)
      : new TextDecoder().decode(toBytes(input).subarray(0, 4096)),
  )
}

function translateJsonSchema(
  root: Located,
  name: string | undefined,
  translation: Translation,
): Definition[] {
  if (!isObject(root.value) && typeof root.value !== 'boolean') {
    throw new InvalidSchema([], `expected a JSON Schema, got ${describe(root.value)}`)
  }
  const { openapi, swagger, title } = keywordsOf(root)
  const isApi = openapi !== undefined || swagger !== undefined
  const holders =
    openapi === undefined
      ? [child(root, '$defs'), child(root, 'definitions')]
      : [child(child(root, 'components'), 'schemas')]
  const schemas = holders.flatMap(children)
  if (isApi && schemas.length === 0)
    throw new InvalidSchema(holders.at(-1)!.path, 'the OpenAPI document has no schemas here')
  const isOnlyHolder = isApi || (schemas.length > 0 && demandsOf(root).length === 0)
  const roots = [
    ...(isOnlyHolder
      ? []
      : [translation.definitionOf(root, name || (typeof title === 'string' && title) || DEFAULT_NAME)]),
    ...schemas.map((schema) => translation.definitionOf(schema, keyOf(schema))),
  ]
  new JsonSchemaTranslator(root, translation, schemas).complete()
  return roots
}

/** Writes lenient codecs for what a published schema describes. */
export function codecFromSchema(
  input: JsonInput,
  { from, name }: SchemaOptions,
): Either<JsonFailure, SchemaCodec> {
  const parsed = parseJson(input, { maxDepth: MAX_DEPTH })
  if (parsed._tag === 'Left') {
    const failure = parsed.left
    const message =
      'the schema looks like YAML, and only JSON is read (convert it first, as with `yq -o=json`)'
    return left(failure._tag === 'SyntaxFailure' && isYaml(input) ? { ...failure, message } : failure)
  }
  const root: Located = { value: parsed.right, path: [] }
  const translation = new Translation()
  try {
    const roots =
      from === 'jtd'
        ? translateJtd(root, name || DEFAULT_NAME, translation)
        : translateJsonSchema(root, name, translation)
    return right({ source: writeModule(roots), warnings: [...translation.warnings] })
  } catch (error) {
    if (!(error instanceof InvalidSchema)) throw error
    return left(decodeFailure([{ path: [...error.path], code: 'type', message: error.message }]))
  }
}
