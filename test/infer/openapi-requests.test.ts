// The bytes that a generated client sends, by the tables of OpenAPI 2.0 to 3.2.
import { orThrow } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { failureOf } from '../http/upstreams.js'
import {
  boolean,
  clientOf,
  content,
  documentOf,
  generated,
  integer,
  list,
  object,
  text,
} from './generated-client.js'

const FORM = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'
const file = { ...text, format: 'binary' }
const Point = object({ x: integer, y: integer })
const KINDS = [
  [text, 'a'],
  [list(text), ['a', 'b']],
  [{ additionalProperties: integer }, { x: 1, y: 2 }],
] as const

const PART_OF_CALL = { path: 'params', query: 'query', header: 'headerParams', formData: 'body' }

const withParameter = (parameter, version?) =>
  documentOf(
    { parameters: [{ name: 'v', required: true, ...parameter }] },
    { path: parameter.in === 'path' ? '/a/{v}' : '/a', version },
  )
const withBody = (type, properties, encoding?, version?) =>
  documentOf({ requestBody: content(object(properties), type, { encoding }) }, { version })

async function sent(document, call) {
  const { api, seen, warnings } = await clientOf(document)
  orThrow(await api.it(call))
  return { ...seen[0], body: String(seen[0].body), warnings }
}

async function written(parameter, value, version?) {
  const { url, headers, body, warnings } = await sent(withParameter(parameter, version), {
    [PART_OF_CALL[parameter.in]]: { v: value },
  })
  expect(warnings).toEqual([])
  return parameter.in === 'header' ? headers.v : parameter.in === 'formData' ? body : url.slice('/a/'.length)
}

async function refusal(document, call) {
  const { api, seen } = await clientOf(document)
  const { message } = failureOf(await api.it(call))
  expect(seen).toEqual([])
  return message
}

/** Each part as its name, its type and its content. */
const partsOf = (body: string) =>
  [...body.matchAll(/ name="(.*?)".*\r\n(?:Content-Type: (.*)\r\n)?\r\n(.*)\r\n/g)].map((match) =>
    match.slice(1).filter(Boolean).join(' '),
  )

test.each([
  ['path', 'simple', false, ['a', 'a,b', 'x,1,y,2']],
  ['path', 'simple', true, ['a', 'a,b', 'x=1,y=2']],
  ['path', 'label', false, ['.a', '.a,b', '.x,1,y,2']],
  ['path', 'label', true, ['.a', '.a.b', '.x=1.y=2']],
  ['path', 'matrix', false, [';v=a', ';v=a,b', ';v=x,1,y,2']],
  ['path', 'matrix', true, [';v=a', ';v=a;v=b', ';x=1;y=2']],
  ['header', 'simple', false, ['a', 'a,b', 'x,1,y,2']],
  ['header', 'simple', true, ['a', 'a,b', 'x=1,y=2']],
  ['query', 'form', false, ['v=a', 'v=a,b', 'v=x,1,y,2']],
  ['query', 'form', true, ['v=a', 'v=a&v=b', 'x=1&y=2']],
  ['query', 'spaceDelimited', false, [undefined, 'v=a%20b', 'v=x%201%20y%202']],
  ['query', 'pipeDelimited', false, [undefined, 'v=a%7Cb', 'v=x%7C1%7Cy%7C2']],
  ['query', 'deepObject', true, [undefined, undefined, 'v%5Bx%5D=1&v%5By%5D=2']],
])('in a %s, %s with explode %s', async (place, style, explode, expected) => {
  for (const [index, [schema, value]] of KINDS.entries()) {
    if (expected[index] === undefined) continue
    expect(await written({ in: place, style, explode, schema }, value)).toBe(expected[index])
    if (place !== 'query') continue
    const inForm = await sent(withBody(FORM, { v: schema }, { v: { style, explode } }), {
      body: { v: value },
    })
    expect(inForm.body).toBe(expected[index])
  }
})

test.each([
  [{ in: 'path', schema: list(text) }, ['a,b', 'c/d'], 'a%2Cb,c%2Fd'],
  [{ in: 'path', schema: list({ ...integer, format: 'int64' }) }, [9007199254740993n], '9007199254740993'],
  [
    { in: 'path', schema: list({ ...text, format: 'date-time' }) },
    [new Date(0)],
    '1970-01-01T00%3A00%3A00.000Z',
  ],
  [{ in: 'path', schema: boolean }, false, 'false'],
  [{ in: 'path', style: 'matrix', schema: text }, '', ';v'],
  [{ in: 'path', allowReserved: true, schema: text }, 'a:b@c?d#e%20f%', 'a:b@c%3Fd%23e%20f%25'],
  [{ in: 'path', ...content(Point) }, { x: 1 }, '%7B%22x%22%3A1%7D'],
  [{ in: 'header', ...content(Point) }, { x: 1 }, '{"x":1}'],
  [{ in: 'header', schema: text }, 'a b/%', 'a b/%'],
  [{ in: 'query', ...content(text) }, 'a', 'v=%22a%22'],
  [{ in: 'query', ...content(undefined) }, [1], 'v=%5B1%5D'],
  [{ in: 'query', ...content(text, 'text/plain') }, 'a&b', 'v=a%26b'],
  [{ in: 'query', allowReserved: true, schema: text }, 'a/b:c&d+e#f%2F', 'v=a/b:c%26d%2Be%23f%2F'],
  [{ in: 'query', schema: {} }, { x: [1, 2] }, 'x=1&x=2'],
])('%j', async (parameter, value, expected) => expect(await written(parameter, value)).toBe(expected))

test('parameters that touch stay apart', async () => {
  const parameters = [
    { name: 'a', in: 'path', schema: text },
    { name: 'b', in: 'path', style: 'matrix', schema: list(integer) },
  ]
  const { url } = await sent(documentOf({ parameters }, { path: '/cars{a}{b}/{a}{b}' }), {
    params: { a: 'x', b: [1, 2] },
  })
  expect(url).toBe('/carsx;b=1,2/x;b=1,2')
})

describe('a collectionFormat', () => {
  test.each([
    [undefined, '1,2', '1%2C2'],
    ['csv', '1,2', '1%2C2'],
    ['ssv', '1 2', '1%202'],
    ['tsv', '1\t2', '1%092'],
    ['pipes', '1|2', '1%7C2'],
  ])('%s', async (collectionFormat, plain, escaped) => {
    const at = (place) => written({ in: place, collectionFormat, ...list(integer) }, [1, 2], '2.0')
    const inUrl = escaped.replace('%2C', ',')
    expect([await at('path'), await at('query'), await at('formData'), await at('header')]).toEqual([
      inUrl,
      `v=${inUrl}`,
      `v=${inUrl}`,
      plain,
    ])
  })

  test.each([
    ['multi', undefined, 'v=1%2C2&v=3'],
    ['pipes', 'csv', 'v=1%2C2%7C3'],
    ['csv', 'pipes', 'v=1%7C2,3'],
  ])('%s around %s', async (collectionFormat, inner, expected) => {
    const parameter = { in: 'query', collectionFormat, ...list(list(integer, { collectionFormat: inner })) }
    expect(await written(parameter, [[1, 2], [3]], '2.0')).toBe(expected)
  })
})

describe('a form', () => {
  test.each([
    [Point, undefined, { x: 1 }, 'v={"x":1}'],
    [list(Point), undefined, [{ x: 1 }, { x: 2 }], 'v={"x":1}&v={"x":2}'],
    [list(list(integer)), undefined, [[1, 2], [3]], 'v=[1,2]&v=[3]'],
    [text, { contentType: 'application/json' }, 'a', 'v="a"'],
    [{ additionalProperties: integer }, { contentType: 'application/json', explode: true }, { x: 1 }, 'x=1'],
  ])('has %j with %j', async (schema, encoding, v, expected) =>
    expect(
      decodeURIComponent((await sent(withBody(FORM, { v: schema }, { v: encoding }), { body: { v } })).body),
    ).toBe(expected),
  )

  test('and a query keep their own styles for one name', async () => {
    const parameters = [{ name: 'v', in: 'query', explode: false, schema: list(integer) }]
    const document = documentOf({ parameters, requestBody: content(object({ v: list(integer) }), FORM) })
    expect(await sent(document, { query: { v: [1, 2] }, body: { v: [3, 4] } })).toMatchObject({
      url: '/a?v=1,2',
      body: 'v=3&v=4',
    })
  })
})

test.each([
  [Point, { contentType: 'application/vnd.point+json' }, { x: 1 }, ['v application/vnd.point+json {"x":1}']],
  [
    text,
    { contentType: 'application/xml; charset=utf-8' },
    '<a/>',
    ['v application/xml; charset=utf-8 <a/>'],
  ],
  [
    list(integer),
    { contentType: 'application/json' },
    [1, 2],
    ['v application/json 1', 'v application/json 2'],
  ],
  [list(integer), { style: 'pipeDelimited' }, [1, 2], ['v 1|2']],
  [Point, { explode: true }, { x: 1, y: 2 }, ['x 1', 'y 2']],
  [{ ...text, contentEncoding: 'base64' }, undefined, 'YQ==', ['v application/octet-stream YQ==']],
  [file, { contentType: 'image/png' }, new Blob(['a']), ['v image/png a']],
  [
    file,
    { contentType: 'image/png, image/jpeg' },
    new Blob(['a'], { type: 'image/jpeg' }),
    ['v image/jpeg a'],
  ],
  [list(file), { contentType: 'image/*' }, [new Blob(['a'], { type: 'image/gif' })], ['v image/gif a']],
  [{}, undefined, new Blob(['a']), ['v application/octet-stream a']],
  [list({}), undefined, [new Blob(['a']), 'b'], ['v application/octet-stream a', 'v b']],
])('a part of %j with %j', async (schema, encoding, v, parts) =>
  expect(
    partsOf((await sent(withBody(MULTIPART, { v: schema }, { v: encoding }), { body: { v } })).body),
  ).toEqual(parts),
)

describe('OpenAPI 3.2', () => {
  test.each([
    [
      content(object({ a: text, b: list(integer) }), FORM, { encoding: { b: { explode: false } } }),
      { a: 'x + y', b: [1, 2] },
      'a=x%20%2B%20y&b=1,2',
    ],
    [content(Point), { x: 1 }, '%7B%22x%22%3A1%7D'],
    [content(text, 'application/jsonpath'), '$.a[1:2]', '%24.a%5B1%3A2%5D'],
  ])('has a whole query string: %#', async (more, query, expected) =>
    expect((await sent(withParameter({ in: 'querystring', ...more }), { query })).url).toBe(`/a?${expected}`),
  )

  test('has QUERY and other methods, with a body', async () => {
    const requestBody = content(Point)
    const paths = { '/a': { query: { requestBody }, additionalOperations: { COPY: { requestBody } } } }
    const { api, seen } = await clientOf({ openapi: '3.2.0', paths })
    for (const call of [api.queryA, api.copyA]) orThrow(await call({ body: { x: 1 } }))
    expect(seen.map(({ method, body }) => `${method} ${body}`)).toEqual(['QUERY {"x":1}', 'COPY {"x":1}'])
  })

  test('has a body of JSON Lines, and media types by $ref', async () => {
    const requestBody = { content: { 'application/x-ndjson': { $ref: '#/components/mediaTypes/Points' } } }
    const document = documentOf(
      { requestBody },
      { components: { mediaTypes: { Points: { itemSchema: Point } } } },
    )
    expect(await sent(document, { body: [{ x: 1 }, { x: 2 }] })).toMatchObject({
      headers: { 'content-type': 'application/x-ndjson' },
      body: '{"x":1}\n{"x":2}\n',
    })
  })
})

test.each([
  [withParameter({ in: 'query', style: 'matrix', schema: integer }), 'the style "matrix"'],
  [withParameter({ in: 'path', style: 'form', schema: list(integer) }), 'the style "form"'],
  [withParameter({ in: 'header', style: 'deepObject', schema: Point }), 'the style "deepObject"'],
  [withParameter({ in: 'query', schema: list(Point) }), 'inside another'],
  [withParameter({ in: 'path', schema: list(list(integer)) }), 'inside another'],
  [withParameter({ in: 'query', ...content(Point, 'application/xml') }), '"application/xml"'],
  [withParameter({ in: 'fragment', schema: text }), 'no place for a parameter'],
  [withParameter({ in: 'header', collectionFormat: 'multi', ...list(text) }, '2.0'), '"multi"'],
  [withParameter({ in: 'query', collectionFormat: 'dots', ...list(text) }, '2.0'), '"dots"'],
  [withParameter({ in: 'query', ...Point }, '2.0'), 'holds an object'],
  [withBody(MULTIPART, { v: Point }, { v: { contentType: 'application/xml' } }), '"application/xml"'],
  [withBody(MULTIPART, { v: text }, { v: { contentType: 'a/b\r\nX: 1' } }), 'no media type'],
  [withBody(MULTIPART, { v: text }, { v: { headers: { 'X-Id': { required: true } } } }), '"X-Id"'],
  [withBody('multipart/mixed', { v: text }), '"multipart/mixed"'],
  [documentOf({ requestBody: content(list(text), MULTIPART) }), 'no object'],
  [documentOf({ requestBody: { required: true, ...content(Point) } }, { method: 'get' }), 'requires a body'],
  [
    documentOf({
      parameters: [
        { name: 'a', in: 'querystring', ...content(text) },
        { name: 'b', in: 'query' },
      ],
    }),
    'the only one',
  ],
  [
    { openapi: '3.2.0', paths: { '/a': { additionalOperations: { CONNECT: { operationId: 'it' } } } } },
    'CONNECT',
  ],
])('an operation is left out, with the cause: %#', (document, cause) => {
  const { endpoints, warnings } = generated({ ...document, paths: { ...document.paths, '/b': { get: {} } } })
  expect(Object.keys(endpoints)).toEqual(['getB'])
  expect(warnings).toEqual([expect.stringContaining('left out')])
  expect(warnings[0]).toContain(cause)
})

test.each([
  [withParameter({ in: 'query', style: 'deepObject', schema: object({ a: Point }) }), 'in brackets'],
  [withParameter({ in: 'query', style: 'pipeDelimited', explode: true, schema: list(text) }), 'with explode'],
  [withParameter({ in: 'query', schema: object({ a: text, b: Point }) }), 'such a call is refused'],
  [withParameter({ in: 'header', style: 'form', schema: text }), 'the style "form"'],
  [withBody(MULTIPART, { v: list(text) }, { v: { explode: false } }, '3.0.3'), 'says to ignore'],
  [withBody(MULTIPART, { v: object({ a: file }) }), 'a file inside an object'],
  [withBody('application/xml', { v: text }), 'Not typed: the body'],
])('what the specification leaves open gets a warning: %#', (document, words) => {
  const { endpoints, warnings } = generated(document)
  expect([Object.keys(endpoints), warnings]).toEqual([['it'], [expect.stringContaining(words)]])
})

test.each([
  [{ in: 'path', schema: list(text) }, [], 'cannot be empty'],
  [{ in: 'path', schema: list(text) }, ['..'], 'cannot be empty'],
  [{ in: 'path', style: 'label', schema: text }, '.', 'cannot be empty'],
  [{ in: 'path', allowReserved: true, schema: text }, 'a/%2e%2E', 'cannot be empty'],
  [{ in: 'path', style: 'label', explode: true, schema: list({ type: 'number' }) }, [1.5], 'a dot'],
  [{ in: 'path', schema: { type: 'object' } }, { a: [1] }, 'no form'],
  [{ in: 'query', style: 'spaceDelimited', schema: list(text) }, ['a b'], 'holds a space'],
  [{ in: 'query', schema: object({ a: text, b: Point }) }, { b: { x: 1 } }, 'no form'],
  [{ in: 'query', schema: { type: 'array' } }, [{ a: 1 }], 'no form'],
  [{ in: 'header', schema: { type: 'object' } }, { a: { b: 1 } }, 'no form'],
])('%j refuses %j', async (parameter, v, words) =>
  expect(await refusal(withParameter(parameter), { [PART_OF_CALL[parameter.in]]: { v } })).toContain(words),
)

test('an object is refused as an untyped member of an exploded one', async () => {
  const document = withParameter({ in: 'query', schema: object({ a: {} }) })
  expect(await refusal(document, { query: { a: { x: 1 } } })).toContain('no form')
})

test('a file of none of the listed types is refused', async () => {
  const document = withBody(MULTIPART, { v: file }, { v: { contentType: 'image/png, image/jpeg' } })
  expect(await refusal(document, { body: { v: new Blob(['a']) } })).toContain('must be image/png, image/jpeg')
})

test('an exploded object sends the properties of its choices too', async () => {
  const oneOf = [
    object({ by: { const: 'id' }, id: integer }),
    object({ by: { const: 'tag' }, tags: list(text) }),
  ]
  const document = withParameter({ in: 'query', schema: object({ page: integer }, { oneOf }) })
  expect((await sent(document, { query: { page: 1, by: 'id', id: 2 } })).url).toBe('/a?page=1&by=id&id=2')
  expect((await sent(document, { query: { by: 'tag', tags: ['a', 'b'] } })).url).toBe(
    '/a?by=tag&tags=a&tags=b',
  )
})

test('a file of JSON is sent as it is', async () => {
  const { body, headers } = await sent(documentOf({ requestBody: content(file) }), {
    body: new Blob(['{"a": 1}']),
  })
  expect([body, headers['content-type']]).toEqual(['{"a": 1}', 'application/json'])
})

test.each([true, false])('JSON in a header is ASCII, where required is %s', async (required) => {
  const parameter = { in: 'header', required, ...content(object({ path: text })) }
  expect(await written(parameter, { path: 'é€😀' })).toBe(String.raw`{"path":"\u00e9\u20ac\ud83d\ude00"}`)
})
