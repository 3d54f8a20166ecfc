// What a generated client makes of each status, and of streams.
import { orThrow } from 'io-ts-lenient'
import { tolerantEndpoints } from 'io-ts-lenient/http'
import { describe, expect, test } from 'vitest'
import { answer, failureOf } from '../http/upstreams.js'
import { slowTest } from '../support/slow.js'
import { clientOf, content, documentOf, generated, integer, list, object, text } from './generated-client.js'
import { prettified, typeErrors } from './support.js'

const EVENTS = 'text/event-stream'
const Done = object({ id: integer, size: integer }, { required: ['id', 'size'] })
const Queued = object({ id: text, wait: integer }, { required: ['id', 'wait'] })
const items = (itemSchema, type) => content(undefined, type, { itemSchema })
const jsonText = (contentSchema) => ({ ...text, contentMediaType: 'application/json', contentSchema })

const mixed = documentOf({
  responses: {
    200: content(Done),
    202: content(Queued),
    203: content(text, 'text/plain'),
    204: {},
    206: content(undefined, 'application/zip'),
    404: content(object({ code: integer })),
    410: {},
    '4XX': content(object({ code: text })),
    default: content(object({ code: list(integer) })),
  },
})

async function all(records) {
  const values: unknown[] = []
  for await (const record of records) values.push(record._tag === 'Right' ? record.right : record.left._tag)
  return values
}

describe('the status picks the schema', () => {
  const resultOf = async (status, body, change?) =>
    (await clientOf(mixed, answer(status, body), change)).api.it()
  const both = '{"id":7,"size":1,"wait":2}'

  test.each([
    [200, both, { id: 7, size: 1 }],
    [202, both, { id: '7', wait: 2 }],
    [203, '"7"', '"7"'],
    [204, '', undefined],
    [206, 'PK', expect.any(Blob)],
    [201, '{"id":7,"wait":2}', { id: '7', wait: 2 }],
  ])('of a %i', async (status, body, value) => expect(orThrow(await resultOf(status, body))).toEqual(value))

  test.each(['', '{"id":7,"wait":2}'])('so that a 200 of %j is refused', async (body) =>
    expect(failureOf(await resultOf(200, body))._tag).toBe('DecodeFailure'),
  )

  test.each([
    [404, '7', { _tag: 'UpstreamFailure', error: { code: 7 } }],
    [409, '7', { _tag: 'UpstreamFailure', error: { code: '7' } }],
    [410, '7', { _tag: 'HttpFailure' }],
    [501, '[7]', { _tag: 'UpstreamFailure', error: { code: [7] } }],
  ])('of the error %i', async (status, code, failure) =>
    expect(failureOf(await resultOf(status, `{"code":${code}}`))).toMatchObject(failure),
  )

  test('in tolerant endpoints, where a mask holds for each status that has the field', async () => {
    const masked = (require) => (endpoints) => tolerantEndpoints(endpoints, { require: { it: require } })
    expect(orThrow(await resultOf(202, '{"id":7,"wait":"long"}', masked({ size: true })))).toEqual({
      id: '7',
    })
    expect(failureOf(await resultOf(202, '{"id":7}', masked({ wait: true })))._tag).toBe('DecodeFailure')
    expect(orThrow(await resultOf(200, '{"id":7}', masked({ wait: true })))).toEqual({ id: 7 })
    expect(orThrow(await resultOf(203, 'soon', masked({ id: true })))).toBe('soon')
    expect(() => masked({ nope: true })(generated(mixed).endpoints)).toThrow('no field "nope"')
  })

  test('and statuses that are read alike need no table', () => {
    const responses = { 200: content(Done), 201: content(Done), 400: content(Queued), 500: content(Queued) }
    expect(generated(documentOf({ responses })).source).not.toContain('byStatus')
  })
})

describe('a stream', () => {
  const Point = object({ x: integer })
  const points = [{ x: 1 }, { x: 2 }]
  const lines = '{"x":"1"}\n{"x":2}\n'
  const events = 'data: {"x":"1"}\n\ndata: {"x":2}\n\n'
  const named = object(
    { event: text, data: text },
    {
      oneOf: [
        { properties: { event: { const: 'note' } } },
        { properties: { event: { const: 'move' }, data: jsonText(Point) } },
      ],
    },
  )

  test.each([
    [items(Point, 'application/jsonl'), lines, points],
    [content(Point, 'application/x-ndjson'), lines, points],
    [content(list(Point), 'application/x-ndjson'), lines, points],
    [content(text, 'application/jsonl'), lines, [{ x: '1' }, { x: 2 }]],
    [items(Point, 'application/geo+json-seq'), '\x1e{\n "x": "1"\n}\n\x1e{"x":2}\n', points],
    [content(Point, EVENTS), events, points],
    [content(Point, EVENTS), `${events}data: [DONE]\n\n`, points],
    [content(text, EVENTS), 'data: a\ndata: b\n\ndata: [DONE]\n\n', ['a\nb', '[DONE]']],
    [items(object({ event: text, data: jsonText(Point) }), EVENTS), events, points],
    [items(object({ data: text }), EVENTS), 'data: "a"\n\n', ['"a"']],
    [
      items(named, EVENTS),
      'event: note\ndata: {"x":1}\n\nevent: move\nid: é\ndata: {"x":"1"}\n\nevent: other\ndata: a\n\n',
      [{ event: 'note', data: '{"x":1}' }, { event: 'move', id: 'é', data: { x: 1 } }, 'DecodeFailure'],
    ],
  ])('gives its records: %#', async (response, body, records) => {
    const { api, seen, source } = await clientOf(
      documentOf({ responses: { 200: response } }),
      answer(200, body),
    )
    expect(await all(api.it())).toEqual(records)
    expect([Object.keys(api), seen[0].headers.accept]).toEqual([['it'], Object.keys(response.content)[0]])
    expect(source).toBe(await prettified(source))
  })

  test('beside JSON has a key of its own, which is no other operation’s', async () => {
    const document = documentOf({
      responses: { 200: { content: { [EVENTS]: { schema: Point }, ...content(Point).content } } },
    })
    document.paths['/b'] = { get: { operationId: 'itStream' } }
    const { api } = await clientOf(document, (request, response) =>
      response.end(request.headers.accept === EVENTS ? events : '{"x":3}'),
    )
    expect([orThrow(await api.it()), await all(api.itStream2())]).toEqual([{ x: 3 }, points])
  })

  test.each([
    [202, '{"id":7,"wait":2}', [{ id: '7', wait: 2 }]],
    [204, '', []],
  ])('takes a %i by its own schema', async (status, body, records) => {
    const responses = { 200: content(Point, EVENTS), 202: content(Queued), 204: {} }
    expect(
      await all((await clientOf(documentOf({ responses }), answer(status, body))).api.itStream()),
    ).toEqual(records)
  })
})

slowTest('the types follow the statuses, the streams and the parameters', () => {
  const document = structuredClone(mixed)
  const parameters = [{ name: 'ids', in: 'path', style: 'label', schema: list(integer) }]
  const responses = { 200: items(Done, 'application/jsonl'), 204: {} }
  document.paths['/b/{ids}/{name}'] = {
    additionalOperations: { COPY: { operationId: 'copy', parameters, responses } },
  }
  document.paths['/c'] = {
    post: { operationId: 'upload', requestBody: content(object({ any: {} }), 'multipart/form-data') },
  }
  document.paths['/d'] = {
    get: {
      operationId: 'find',
      parameters: [{ name: 'q', in: 'querystring', ...content(text, 'text/plain') }],
    },
  }
  const program = `
    import { orThrow } from 'io-ts-lenient'
    import { createClient, tolerantEndpoints } from 'io-ts-lenient/http'
    const api = createClient({ baseUrl: '' }, endpoints)
    const result = await api.it()
    type Done = { id: number; size: number }
    export const whole: Done | { id: string; wait: number } | string | Blob | undefined = orThrow(result)
    // @ts-expect-error A 204 has no value.
    export const present: Done | { id: string; wait: number } | string | Blob = orThrow(result)
    if (result._tag === 'Left' && result.left._tag === 'UpstreamFailure') {
      const code: number | string | number[] | undefined = result.left.error.code
      // @ts-expect-error That of a 404 is a number.
      const other: string | number[] | undefined = result.left.error.code
      console.log(code, other)
    }
    for await (const record of api.copy({ params: { ids: [1], name: 'a' } })) orThrow(record).size.toFixed()
    // @ts-expect-error It is a list.
    api.copy({ params: { ids: 1, name: 'a' } })
    api.upload({ body: { any: new Blob([]) } })
    api.find({ query: 'a' })
    api.find()
    const loose = createClient({ baseUrl: '' }, tolerantEndpoints(endpoints, { require: { it: { id: true } } }))
    const value = orThrow(await loose.it())
    export const masked: { id: number | string } | string | Blob | undefined = value
    export const bare: typeof value = { id: '7' }
    // @ts-expect-error The mask requires it.
    export const nameless: typeof value = { wait: 1 }
    // @ts-expect-error No status has it.
    tolerantEndpoints(endpoints, { require: { it: { nope: true } } })`
  expect(typeErrors([generated(document).source + program])).toEqual([])
})

describe('a body that is no JSON', () => {
  const swagger = (produces, schema) =>
    documentOf({ produces, responses: { 200: { schema } } }, { version: '2.0' })
  const log = swagger(['text/plain', 'application/json'], text)
  const anyType = documentOf({ responses: { 200: content(text, '*/*') } })
  const bare = documentOf({ responses: { 200: {} } })
  const reply = (type, body) => answer(200, body, { 'content-type': type })

  test.each([
    [log, 'text/plain', 'one\ntwo', 'one\ntwo'],
    [log, 'text/plain', '"one"\n', '"one"\n'],
    [log, 'text/plain', '{"level":1}', '{"level":1}'],
    [log, 'text/plain', '', ''],
    [log, 'application/json', '"one"', 'one'],
    [anyType, 'text/plain;charset=UTF-8', 'hello', 'hello'],
    [anyType, 'application/json', '"hello"', 'hello'],
    [bare, 'text/plain', 'OK', 'OK'],
    [bare, 'text/plain', '{"a":1}', { a: 1 }],
    [bare, 'text/plain', '', undefined],
  ])('is text where it is labelled so: %#', async (document, type, body, value) => {
    for (const change of [undefined, tolerantEndpoints]) {
      const { api } = await clientOf(document, reply(type, body), change)
      expect(orThrow(await api.it())).toEqual(value)
    }
  })

  test('is refused as a page or as broken JSON', async () => {
    for (const type of ['text/html', 'application/json']) {
      const { api, seen } = await clientOf(anyType, reply(type, '<p>Sign in'))
      expect([failureOf(await api.it())._tag, seen[0].headers.accept]).toEqual(['SyntaxFailure', '*/*'])
    }
  })

  test.each([
    swagger(['application/json'], { type: 'file' }),
    documentOf({ responses: { 200: content({ ...text, format: 'binary' }) } }),
  ])('is a Blob where the schema is a file: %#', async (document) => {
    const { api } = await clientOf(document, reply('application/pdf', '%PDF'))
    expect(await orThrow(await api.it()).text()).toBe('%PDF')
  })
})

test('events that share a schema keep their names', async () => {
  const event = object({ event: { enum: ['add', 'remove'] }, data: jsonText(integer) })
  const body = 'event: add\ndata: 1\n\nevent: remove\ndata: 1\n\n'
  const { api } = await clientOf(documentOf({ responses: { 200: items(event, EVENTS) } }), answer(200, body))
  const records = []
  for await (const record of api.it()) records.push(orThrow(record))
  expect(records).toEqual(['add', 'remove'].map((event) => ({ event, data: 1 })))
})

test('a schema that may be that of a whole event gets a warning', () => {
  const warningsOf = (schema) =>
    generated(documentOf({ responses: { 200: content(schema, EVENTS) } })).warnings
  expect(warningsOf(object({ event: text, data: Done }))).toEqual([expect.stringContaining('itemSchema')])
  expect(warningsOf(object({ event: text, size: integer }))).toEqual([])
})
