import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import * as L from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { describe, expect, onTestFinished, test } from 'vitest'
import { folderAround } from '../../src/cli/schema-folder.js'
import type { SchemaOptions } from '../../src/schema/from-schema.js'
import { codecFromSchema } from '../support/from-schema.js'
import { answer, failureOf, recording } from '../http/upstreams.js'
import { describeWithLiveShop } from '../support/shop.js'
import { slowTest } from '../support/slow.js'
import { load, prettified, typeErrors } from './support.js'

const { orThrow } = L
const [text, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }))
const list = { type: 'array', items: integer }
const json = (schema, type = 'application/json') => ({ content: { [type]: { schema } } })
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const query = (name, schema, more = {}) => ({ name, in: 'query', schema, ...more })

const generate = (document, options: Partial<SchemaOptions> = {}) =>
  codecFromSchema(JSON.stringify({ openapi: '3.1.0', ...document }), { from: 'openapi', ...options })
const only = (operation, path = '/a', method = 'post', more = {}) => ({
  paths: { [path]: { [method]: { operationId: 'it', ...operation } } },
  ...more,
})
const swagger = { openapi: undefined, swagger: '2.0' }

const sources: string[] = []

async function called(document, call?: object, handler = answer(204)) {
  const { source } = orThrow(generate(document))
  sources.push(source)
  expect(source).toBe(await prettified(source))
  const server = await recording(handler)
  const result = await createClient({ baseUrl: server.url, retry: 0 }, load(source).endpoints as never).it(
    call,
  )
  return { result, ...server.seen[0] }
}

test.each([
  ['/v{version}/{user-id}.json', [], { params: { version: 1, 'user-id': 'a/b' } }, '/v1/a%2Fb.json'],
  ['/:batch/{a}:run#Action', [], { params: { a: 1 } }, '/%3Abatch/1:run'],
  ['/files/{path+}', [], { params: { path: 'a b/c' } }, '/files/a%20b/c'],
  [
    '/refs/{ref}',
    [{ name: 'ref', in: 'path', 'x-multi-segment': true }],
    { params: { ref: 'heads/main' } },
    '/refs/heads/main',
  ],
  [
    '/a',
    [query('a', list), query('on', boolean)],
    { query: { a: [1, 2], on: false } },
    '/a?a=1&a=2&on=false',
  ],
  ['/a', [query('a', list, { explode: false })], { query: { a: [1, 2] } }, '/a?a=1,2'],
  ['/a', [query('a', list, { style: 'pipeDelimited' })], { query: { a: [1, 2] } }, '/a?a=1%7C2'],
  [
    '/a',
    [query('include[]', list)],
    { query: { 'include[]': [1, 2] } },
    '/a?include%5B%5D=1&include%5B%5D=2',
  ],
  [
    '/a',
    [query('f', { type: 'object' }, { style: 'deepObject' })],
    { query: { f: { a: [1] } } },
    '/a?f%5Ba%5D%5B%5D=1',
  ],
  ['/a', [query('f', { properties: { a: integer } })], { query: { a: 1 } }, '/a?a=1'],
  ['/a', [query('f', { additionalProperties: integer })], { query: { f: { a: 1, b: 2 } } }, '/a?a=1&b=2'],
  [
    '/a',
    [query('f', { properties: { a: integer } }, { explode: false })],
    { query: { f: { a: 1 } } },
    '/a?f=a,1',
  ],
  ['/a', [{ name: 'f', in: 'query', ...json(list) }], { query: { f: [1] } }, '/a?f=%5B1%5D'],
])('%s with %j is written as the document says', async (path, parameters, call, url) =>
  expect((await called(only({ parameters }, path), call)).url).toBe(url),
)

test('an operation may be a $ref', async () => {
  const operation = { operationId: 'it', parameters: [query('a', integer)] }
  const document = { paths: { '/a': { put: { $ref: '#/x-operation' } } }, 'x-operation': operation }
  expect(await called(document, { query: { a: 1 } })).toMatchObject({ method: 'PUT', url: '/a?a=1' })
})

test('of several kinds of patch, a merge is chosen', async () => {
  const content = {
    'application/json-patch+json': { schema: { type: 'object' } },
    'application/merge-patch+json': { schema: { type: 'object' } },
  }
  const sent = await called(only({ requestBody: { content } }, '/a', 'patch'), { body: { a: 1 } })
  expect(sent.headers['content-type']).toBe('application/merge-patch+json')
})

test('an object in a form is JSON where the document says so, and in a multipart body unless it says otherwise', async () => {
  const schema = {
    properties: { j: { properties: { a: integer } }, k: { type: 'array', items: { type: 'object' } } },
  }
  const bodyAs = async (type, encoding, body) =>
    String(
      (await called(only({ requestBody: { content: { [type]: { schema, encoding } } } }), { body })).body,
    )
  expect(
    await bodyAs(
      'application/x-www-form-urlencoded',
      { j: { contentType: 'application/json' } },
      { j: { a: 1 } },
    ),
  ).toBe('j=%7B%22a%22%3A1%7D')
  const parts = await bodyAs(
    'multipart/form-data',
    { j: { style: 'deepObject' } },
    { j: { a: 1 }, k: [{ b: 2 }] },
  )
  expect(parts).toContain('name="j[a]"\r\n\r\n1\r\n')
  expect(parts).toContain('name="k"\r\nContent-Type: application/json\r\n\r\n{"b":2}\r\n')
})

test('parameters come by $ref and from the path, and headers are typed', async () => {
  const paths = {
    '/a': {
      parameters: [
        query('a', integer),
        { $ref: '#/components/parameters/Tag' },
        { name: 'Accept', in: 'header', required: true },
      ],
      get: { operationId: 'it', parameters: [query('a', list, { explode: false })] },
    },
  }
  const components = { parameters: { Tag: { name: 'X-Tag', in: 'header', required: true, schema: text } } }
  const sent = await called({ paths, components }, { query: { a: [1, 2] }, headerParams: { 'X-Tag': 't' } })
  expect([sent.url, sent.headers['x-tag']]).toEqual(['/a?a=1,2', 't'])
})

describe('a body', () => {
  const fields = { properties: { a: list, file: { ...text, format: 'binary' } } }
  const file = new File(['abc'], 'a.txt')
  const form = (name, more) => ({ name, in: 'formData', ...more })

  test.each([
    [
      { requestBody: json(list, 'application/merge-patch+json') },
      [1],
      'application/merge-patch+json',
      /^\[1\]$/,
    ],
    [
      { requestBody: json(fields, 'application/x-www-form-urlencoded') },
      { a: [1, 2] },
      'urlencoded',
      /^a=1&a=2$/,
    ],
    [{ requestBody: json(fields, 'multipart/form-data') }, { file }, 'multipart', /a\.txt[^]*abc/],
    [{ requestBody: json(text, 'text/csv') }, 'a,b', 'text/csv', /^a,b$/],
    [{ requestBody: json(undefined, 'image/png') }, file, 'image/png', /^abc$/],
    [{ parameters: [{ name: 'b', in: 'body', schema: list }] }, [1], 'application/json', /^\[1\]$/, swagger],
    [{ parameters: [form('a', list)] }, { a: [1, 2] }, 'urlencoded', /^a=1,2$/, swagger],
    [{ parameters: [form('file', { type: 'file' })] }, { file }, 'multipart', /abc/, swagger],
  ])('is sent in its media type: %#', async (operation, body, type, sent, more) => {
    const request = await called(only(operation, '/a', 'post', more), { body })
    expect(request.headers['content-type']).toContain(type)
    expect(String(request.body)).toMatch(sent)
  })

  test('is not asked for a readOnly field, nor a response for a writeOnly one', async () => {
    const User = {
      required: ['id', 'pin'],
      properties: { id: { ...integer, readOnly: true }, pin: { ...text, writeOnly: true } },
    }
    const users = json({ items: ref('User') })
    const document = only({ requestBody: users, responses: { 200: users } }, '/a', 'post', {
      components: { schemas: { User } },
    })
    const { body, result } = await called(
      document,
      { body: [{ pin: 'a' }, { id: 1, pin: 'b' }] },
      answer(200, '[{"id":"1"}]'),
    )
    expect([String(body), orThrow(result)]).toEqual(['[{"pin":"a"},{"pin":"b"}]', [{ id: 1 }]])
    expect(L.encodeJson(load(sources.at(-1)!).User, { id: 1 })).toBe('{"id":1}')
  })
})

describe('a response', () => {
  const closed = { properties: { a: integer }, required: ['a'], additionalProperties: false }
  const error = json({ properties: { message: text } })

  test.each([
    [{ 200: json(closed) }, answer(200, '{"a":"1","new":2}'), { a: 1 }],
    [{ 200: json(closed), 202: json(list), 204: {} }, answer(202, '["1"]'), [1]],
    [{ 200: json(closed), 204: {} }, answer(204), undefined],
    [{ '2XX': json(text, 'text/plain') }, answer(200, '"a'), '"a'],
    [{ default: json(integer, 'application/vnd.a+json') }, answer(200, '"1"'), 1],
    [{ 200: json(undefined, 'application/zip') }, answer(200, 'PK'), expect.any(Blob)],
    [{ 200: json(closed), 404: error }, answer(200, '{"a":1,"message":"fine"}'), { a: 1 }],
  ])('is read as declared: %#', async (responses, handler, value) =>
    expect(orThrow((await called(only({ responses }), {}, handler)).result)).toEqual(value),
  )

  test('with an error status goes to the error schema', async () => {
    const { result } = await called(
      only({ responses: { 200: json(closed), default: error } }),
      {},
      answer(404, '{"message":1}'),
    )
    expect(failureOf(result)).toMatchObject({ _tag: 'UpstreamFailure', error: { message: '1' } })
  })
})

describe('the table', () => {
  const paths = {
    '/pets/{id}': {
      get: { requestBody: json(list) },
      put: { operationId: 'pets/put', requestBody: json(ref('Pet')) },
      trace: {},
    },
    '/odd': {
      get: { parameters: [{ $ref: '#/components/parameters/Loop' }] },
      put: { operationId: 'pets/put', servers: [{ url: 'https://up.example' }] },
      post: {
        operationId: '__proto__',
        description: 'a */ throw 1 /* @ts-expect-error',
        responses: { 200: json(ref('Toy')) },
      },
    },
  }
  const components = {
    schemas: { Pet: { properties: { name: text } }, Toy: { properties: { neverRead: ref('Toy') } } },
    parameters: { Loop: { $ref: '#/components/parameters/Loop' } },
    securitySchemes: {
      key: { type: 'apiKey', in: 'header', name: 'X-Key' },
      token: { type: 'http', scheme: 'bearer' },
    },
  }
  const { source, warnings } = orThrow(generate({ paths, components }))
  sources.push(source)

  test('has a key for each operation that can be called, and a warning for each oddity', () => {
    expect(Object.keys(load(source).endpoints)).toEqual(['getPetsById', 'pets/put', 'pets/put2', '__proto__'])
    expect(warnings.join('\n')).toMatch(
      /is taken[^]*Not sent: the body[^]*left out: .*TRACE[^]*left out: .*circle[^]*up\.example/,
    )
  })

  test('says how to pass each key', () => expect(source).toMatch(/'X-Key': key[^]*Bearer/))

  test('takes only the operations that are asked for, and what they reach', () => {
    const exports = load(orThrow(generate({ paths, components }, { only: ['pets/*'] })).source)
    expect([Object.keys(exports).sort(), Object.keys(exports.endpoints)]).toEqual([
      ['Pet', 'endpoints'],
      ['pets/put', 'pets/put2'],
    ])
    expect(failureOf(generate({ paths }, { only: ['pets'] })).message).toContain(
      'no operation has the id "pets"',
    )
  })

  test('is left out of a bundle that takes one codec', () => {
    const contents = `${source.replaceAll('export ', '')}\nconsole.log(Pet)`
    const [{ text }] = buildSync({
      stdin: { contents, loader: 'ts' },
      bundle: true,
      write: false,
      format: 'esm',
      external: ['io-ts-lenient'],
    }).outputFiles
    expect(text).toContain('name:')
    expect(text).not.toMatch(/neverRead|pets/)
  })
})

test('a $ref is followed to files in and below the folder, and to no others', () => {
  const outer = mkdtempSync(join(tmpdir(), 'openapi-'))
  onTestFinished(() => rmSync(outer, { recursive: true }))
  mkdirSync(join(outer, 'api/parts'), { recursive: true })
  writeFileSync(join(outer, 'secret.yaml'), 'enum: [hidden]')
  symlinkSync(join(outer, 'secret.yaml'), join(outer, 'api/link.yaml'))
  writeFileSync(
    join(outer, 'api/parts/a b.yaml'),
    "properties: { n: { $ref: '../main.json#/components/schemas/N' } }",
  )
  const refs = [
    'parts/a%20b.yaml',
    '../secret.yaml',
    'link.yaml',
    '%2e%2e%2fsecret.yaml',
    join(outer, 'secret.yaml'),
    'https://example.invalid/a',
  ]
  const document = {
    components: { schemas: { N: integer } },
    ...only({ responses: { 200: json({ prefixItems: refs.map(($ref) => ({ $ref })) }) } }),
  }
  const { source, warnings } = orThrow(
    generate(document, { folder: folderAround(join(outer, 'api/main.json')) }),
  )
  expect(orThrow(L.decodeJson(load(source).ItResponse, '[{"n":"1"}]'))[0]).toEqual({ n: 1 })
  expect(source).not.toContain('hidden')
  expect(warnings).toEqual([expect.stringMatching(/Not followed.*and 4 more/)])
})

test.each([
  [{ openapi: undefined }, 'expected an OpenAPI document'],
  [{}, 'has no operations'],
  [{ paths: { '/a': { $ref: '#/paths/~1a' } } }, 'round in a circle'],
])('%j is refused', (document, words) => expect(failureOf(generate(document)).message).toContain(words))

slowTest('the modules above pass tsc --strict', () => expect(typeErrors(sources)).toEqual([]))

describeWithLiveShop('a generated client', (shopUrl) => {
  const document = readFileSync(new URL('../../examples/shop/openapi.yaml', import.meta.url))
  const { endpoints } = load(orThrow(codecFromSchema(document, { from: 'openapi' })).source)

  test('gets the promised types from a shop that does not keep to its document', async () => {
    const drift = L.coercionLog()
    const shop = createClient({ baseUrl: shopUrl(), onCoercion: drift.onCoercion }, endpoints as never)
    const id = 9007199254740993n
    expect(orThrow(await shop.getProduct({ params: { id } }))).toEqual({
      id,
      sku: expect.any(String),
      price: new L.Decimal('19.9'),
      in_stock: true,
    })
    const order = orThrow(await shop.placeOrder({ body: { gift: true, lines: [{ id, quantity: 2 }] } }))
    expect(order).toEqual({ number: 9223372036854774807n, items: 2, gift: true })
    expect(failureOf(await shop.getProduct({ params: { id: 1 } }))).toMatchObject({
      status: 404,
      error: { error: { code: 'unknown_product' } },
    })
    expect(drift.summary().map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(['coerced', 'unknown_key']),
    )
  })
})
