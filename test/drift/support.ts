import { decodeJson, orThrow } from 'io-ts-lenient'
import { expect } from 'vitest'
import { Contract } from '../../src/drift/compare/contract.js'
import { correct } from '../../src/drift/correct/correct.js'
import { yamlOf } from '../../src/drift/correct/overlay-text.js'
import { survey } from '../../src/drift/survey.js'
import { readHar } from '../../src/drift/traffic/har.js'
import { copyOf } from '../../src/schema/document.js'
import { codecFromDocument, parseSchema } from '../../src/schema/from-schema.js'
import { applyOverlay } from '../../src/schema/overlay/apply.js'
import { load } from '../infer/support.js'

export const [string, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }))
export const object = (properties, required?, more?) => ({
  type: 'object',
  properties,
  ...(required && { required }),
  ...more,
})
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const json = (schema) => ({ description: '', content: { 'application/json': { schema } } })

/** A document whose operation `it`, at `POST /it`, answers with `schema`. It is written as for OpenAPI 3. */
export function documentOf(schema, { version = '3.0.3', schemas = {}, body = undefined as unknown } = {}) {
  const info = { title: 'Test', version: '1' }
  if (version !== '2.0') {
    const post = {
      operationId: 'it',
      ...(body && { requestBody: { required: true, ...json(body) } }),
      responses: { 200: json(schema) },
    }
    return { openapi: version, info, paths: { '/it': { post } }, components: { schemas } }
  }
  const parameters = body ? [{ in: 'body', name: 'body', required: true, schema: body }] : []
  const paths = {
    '/it': { post: { operationId: 'it', parameters, responses: { 200: { description: '', schema } } } },
  }
  return JSON.parse(
    JSON.stringify({ swagger: version, info, paths, definitions: schemas }).replaceAll(
      'components/schemas',
      'definitions',
    ),
  )
}

export const entry = (text, { method = 'POST', url = 'https://api.test/it', status = 200 } = {}) => ({
  request: { method, url },
  response: { status, content: { mimeType: 'application/json', text } },
})

export const harOf = (entries) => JSON.stringify({ log: { version: '1.2', entries } })

export function surveyOf(document, entries) {
  async function* recordings() {
    for await (const result of readHar([Buffer.from(harOf(entries))] as never)) yield orThrow(result)
  }
  return survey(new Contract(document, undefined), recordings)
}

export const endpointsOf = (document) =>
  load(orThrow(codecFromDocument(copyOf(document), { from: 'openapi' })).source).endpoints

/** The findings, and the document under the overlay's text. */
export async function corrected(document, entries) {
  const first = await surveyOf(document, entries)
  const correction = await correct(document, first, (version) => surveyOf(version, entries))
  const text = yamlOf(correction.overlay)
  const applied = applyOverlay(document, orThrow(parseSchema(text)))
  expect(applied.warnings).toEqual([])
  return {
    ...correction,
    text,
    document: applied.document,
    counts: first.counts,
    findings: first.findings.list(false),
  }
}

/** The paths of the values that came, other than null, and are not in what was read. */
function lost(read, came, path = '$') {
  if (came === null) return []
  if (read === undefined) return [path]
  const areAlike =
    read &&
    typeof read === 'object' &&
    typeof came === 'object' &&
    Array.isArray(read) === Array.isArray(came)
  return areAlike
    ? Object.entries(came).flatMap(([key, item]) =>
        lost(Object.hasOwn(read, key) ? read[key] : undefined, item, `${path}.${key}`),
      )
    : []
}

/** What a codec refuses or loses of a text. */
export function lossesOf(codec, text) {
  const result = decodeJson(codec, text)
  return result._tag === 'Left' ? [result.left.message] : lost(result.right, JSON.parse(text))
}
