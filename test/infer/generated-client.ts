// Documents of one operation, `it`, and the clients that are generated from them.
import { orThrow } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { codecFromSchema } from '../support/from-schema.js'
import { answer, recording } from '../http/upstreams.js'
import { load } from './support.js'

export const [text, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }))
export const list = (items, more = {}) => ({ type: 'array', items, ...more })
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more })
export const content = (schema, type = 'application/json', more = {}) => ({
  description: '',
  content: { [type]: { schema, ...more } },
})

export const documentOf = (operation, { path = '/a', method = 'post', version = '3.2.0', ...more } = {}) => ({
  [version === '2.0' ? 'swagger' : 'openapi']: version,
  info: { title: 'Test', version: '1' },
  paths: {
    [path]: { [method]: { operationId: 'it', responses: { 204: { description: '' } }, ...operation } },
  },
  ...more,
})

export function generated(document) {
  const { source, warnings } = orThrow(codecFromSchema(JSON.stringify(document), { from: 'openapi' }))
  return { source, warnings, endpoints: load(source).endpoints as never }
}

export async function clientOf(document, handler = answer(204), change = (endpoints) => endpoints) {
  const module = generated(document)
  const { url, seen } = await recording(handler)
  return { ...module, seen, api: createClient({ baseUrl: url, retry: 0 }, change(module.endpoints)) as never }
}
