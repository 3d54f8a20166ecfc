// A server that parses and validates by the same document gives back what the generated client was given.
import express from 'express'
import { middleware } from 'express-openapi-validator'
import { orThrow } from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { serve } from '../support/server.js'
import { boolean, content, documentOf, generated, integer, list, object, text } from './generated-client.js'

const Point = object({ x: integer, y: integer }, { required: ['x', 'y'] })
const point = { x: 1, y: 2 }

async function parsed(operation, call, path = '/a') {
  const document = documentOf({ ...operation, responses: { 200: content({}) } }, { path, version: '3.0.3' })
  const app = express()
    .use(express.json(), express.urlencoded({ extended: true }))
    .use(middleware({ apiSpec: structuredClone(document), validateRequests: { coerceTypes: true } }))
    .post(path.replace('{v}', ':v'), ({ params, query, headers, body, files = [] }, response) =>
      response.json({
        params,
        query,
        headerParams: headers,
        body,
        files: files.map(({ mimetype, buffer }) => `${mimetype} ${buffer}`),
      }),
    )
    .use((error, _request, response, next) =>
      error.status === 400 ? response.json({ refused: error.message }) : next(error),
    )
  const { url } = await serve(app)
  return orThrow(await createClient({ baseUrl: url }, generated(document).endpoints).it(call))
}

test.each([
  ['path', { schema: text }, 'a b/é?'],
  ['path', { schema: boolean }, true],
  ['path', { schema: list(integer) }, [1, 2]],
  ['header', { schema: list(integer), style: 'simple' }, [1, 2]],
  ['query', { schema: text }, 'a+b &é=/'],
  ['query', { schema: text, allowReserved: true }, 'a/b:c&d+e'],
  ['query', { schema: list(integer) }, [1, 2]],
  ['query', { schema: list(integer), style: 'form', explode: false }, [1, 2]],
  ['query', { schema: list(integer), style: 'spaceDelimited', explode: false }, [1, 2]],
  ['query', { schema: list(integer), style: 'pipeDelimited', explode: false }, [1, 2]],
  ['query', { schema: Point, style: 'deepObject', explode: true }, point],
  ['query', content(Point), point],
])('in a %s, %j', async (place, more, v) => {
  const call = { [{ path: 'params', header: 'headerParams', query: 'query' }[place]!]: { v } }
  const parameters = [{ name: 'v', in: place, required: true, ...more }]
  expect(await parsed({ parameters }, call, place === 'path' ? '/a/{v}' : '/a')).toMatchObject(call)
})

test('an exploded object in a query', async () => {
  const parameters = [{ name: 'v', in: 'query', style: 'form', explode: true, schema: Point }]
  expect(await parsed({ parameters }, { query: point })).toMatchObject({ query: { v: point } })
})

test('a form', async () => {
  const schema = object({ on: boolean, ids: list(integer), deep: Point })
  const encoding = { deep: { style: 'deepObject', explode: true } }
  const body = { on: false, ids: [1, 2], deep: point }
  const requestBody = content(schema, 'application/x-www-form-urlencoded', { encoding })
  expect(await parsed({ requestBody }, { body })).toMatchObject({ body })
})

test('a multipart body', async () => {
  const schema = object({ ids: list(integer), at: Point, image: { ...text, format: 'binary' } })
  const requestBody = content(schema, 'multipart/form-data', {
    encoding: { image: { contentType: 'image/png' } },
  })
  const fields = { ids: [1, 2], at: point }
  expect(await parsed({ requestBody }, { body: { ...fields, image: new Blob(['a']) } })).toMatchObject({
    body: fields,
    files: ['image/png a'],
  })
})

test('and refuses what departs from the document', async () => {
  const parameters = [{ name: 'v', in: 'query', schema: list(integer) }]
  expect(await parsed({ parameters }, { extraQuery: { v: 'a' } })).toHaveProperty('refused')
})
