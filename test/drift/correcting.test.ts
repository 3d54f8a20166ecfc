import { decodeJson, orThrow, stringifyJson } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { parseSchema } from '../../src/schema/from-schema.js'
import {
  boolean,
  corrected,
  documentOf,
  endpointsOf,
  entry,
  integer,
  json,
  lossesOf,
  object,
  ref,
  string,
  surveyOf,
} from './support.js'

const list = (items, more?) => ({ type: 'array', items, ...more })
const tag = (value, more?, required = []) =>
  object({ kind: { type: 'string', enum: [value] }, ...more }, ['kind', ...required])
const discriminator = { propertyName: 'kind' }
const date = { type: 'string', format: 'date-time' }
const schemas = {
  User: object({ login: string, age: integer }, ['login', 'age']),
  Tree: object({ n: integer, kids: list(ref('Tree')) }, ['n']),
  State: { type: 'string', enum: ['open', 'closed'] },
  Cat: tag('cat', { lives: integer }, ['lives']),
  Dog: tag('dog', { bark: string }, ['bark']),
  Car: object({ kind: string, wheels: integer }, ['kind', 'wheels']),
  Boat: object({ kind: string, sails: integer }, ['kind', 'sails']),
}

// The schema, what came, the kinds of drift, and what the corrected client must still refuse.
const CASES = [
  ['a missing key', ref('User'), ['{"login":"a"}'], 'missing', '{"age":1}'],
  ['the last required key', object({ a: string }, ['a']), ['{}'], 'missing', '{"a":{"b":1}}'],
  ['a required key that is not declared', { required: ['a'] }, ['{}'], 'missing', '7'],
  ['null', ref('User'), ['{"login":null,"age":1}'], 'null', '{"login":"a","age":null}'],
  [
    'null for a reference',
    object({ a: ref('User'), b: ref('User') }, ['b']),
    ['{"b":null}'],
    'null',
    '{"a":{"age":1},"b":null}',
  ],
  ['null for an enum', list({ type: 'string', enum: ['a'] }), ['[null]'], 'null', '["b"]'],
  ['null for a union', list({ oneOf: [ref('Cat'), ref('Dog')] }), ['[null]'], 'null', '[1]'],
  ['null at the root', list(string), ['null'], 'null', '7'],
  ['another type', list(integer), ['["many",{"n":1}]'], 'type', '[true]'],
  ['another type for an enum', list(ref('State')), ['[{"n":1}]'], 'type', '["draft"]'],
  ['one item for a list', list(ref('User')), ['{"login":"a","age":1}'], 'type', '{"login":"a"}'],
  ['a list for one item', ref('User'), ['[{"login":"a","age":1}]'], 'type', '[{"login":"a"}]'],
  ['an envelope', ref('User'), ['{"data":{"login":"a","age":1}}'], 'type', '{"login":"a"}'],
  ['a new enum value', list(ref('State')), ['["draft","no"]'], 'unknown_value', '["merged"]'],
  ['a new value for a const', list({ const: 1 }), ['[2,2.5]'], 'unknown_value', '[3]'],
  [
    'the other boolean',
    object({ ok: { type: 'boolean', enum: [true] } }),
    ['{"ok":false}'],
    'unknown_value',
    '{"ok":"x"}',
  ],
  [
    'an enum in a union',
    list({ anyOf: [ref('User'), ref('State')] }),
    ['["draft"]'],
    'unknown_value',
    '["merged"]',
  ],
  [
    'a new key',
    ref('User'),
    ['{"login":"a","age":1,"x":{"y":[1,null]}}'],
    'unknown_key',
    '{"login":"a","age":1,"x":{"y":["z"]}}',
  ],
  [
    'a key that is forbidden',
    object({ a: string }, undefined, { additionalProperties: false }),
    ['{"b":true,"12345":true}'],
    'unknown_key',
    '{"b":[1]}',
  ],
  [
    'a long number under a new key',
    object({ a: string }),
    ['{"id":9007199254740993}'],
    'unknown_key',
    '{"id":"x"}',
  ],
  [
    'keys that match one field',
    object({ ab: string }),
    ['{"a_b":"1","AB":"2"}'],
    'unknown_key',
    '{"ab":[1]}',
  ],
  ['a fraction', list({ type: 'integer', format: 'int64' }), ['[1.5]'], 'format', '["x"]'],
  ['a long integer', list(integer), ['[9007199254740993]'], 'format', '[1.5]'],
  ['a string that is no date', list(date), ['["soon"]'], 'format', '[{"a":1}]'],
  [
    'a bound',
    list({ type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 9 }),
    ['[0]'],
    'constraint',
    '[10]',
  ],
  ['a multiple', list({ type: 'integer', multipleOf: 5, maximum: 9 }), ['[3]'], 'constraint', '[10]'],
  ['a pattern that alone shows the type', list({ pattern: '^a' }), ['["b"]'], 'constraint', '[{"a":1}]'],
  [
    'a list too long, with a bad item',
    list(integer, { maxItems: 1 }),
    ['[1,null]'],
    'constraint null',
    '["x"]',
  ],
  [
    'a tuple',
    { type: 'array', prefixItems: [integer], minItems: 1, items: false },
    ['[null,2]'],
    'constraint null',
    '["x"]',
  ],
  [
    'a map',
    { type: 'object', additionalProperties: ref('User') },
    ['{"x":{"age":1}}'],
    'missing',
    '{"x":{"login":"a"}}',
  ],
  [
    'recursion',
    ref('Tree'),
    ['{"n":1,"kids":[{"n":2,"kids":[{"kids":[],"leaf":true}]}]}'],
    'missing unknown_key',
    '{"n":"x"}',
  ],
  [
    'the parts of an allOf',
    { allOf: [ref('User'), object({ age: integer, x: string }, ['age', 'x'])] },
    ['{"login":"a","age":null}'],
    'missing null',
    '{"age":1}',
  ],
  [
    'parts that contradict each other',
    object({ a: { allOf: [string, boolean] } }),
    ['{"a":"x"}'],
    'type',
    '{"a":[1]}',
  ],
  [
    'the member that the tag names',
    { oneOf: [ref('Cat'), ref('Dog')] },
    ['{"kind":"dog","lives":1}'],
    'missing unknown_key',
    '{"kind":"cat"}',
  ],
  [
    'the member that a discriminator names',
    { oneOf: [ref('Car'), ref('Boat')], discriminator },
    ['{"kind":"Boat","wheels":1}'],
    'missing unknown_key',
    '{"kind":"Car"}',
  ],
  [
    'the closest member',
    { oneOf: [object({ a: string, b: string, c: string }, ['a', 'b', 'c']), object({ z: string }, ['z'])] },
    ['{"a":"","b":""}'],
    'missing',
    '{"a":""}',
  ],
  [
    'a new member',
    { oneOf: [ref('Cat'), ref('Dog')] },
    ['{"kind":"fish","fins":2}'],
    'unknown_variant',
    '{"kind":"newt"}',
  ],
  [
    'a new member under a common enum',
    { ...object({ kind: { enum: ['cat', 'dog'] } }), oneOf: [ref('Cat'), ref('Dog')] },
    ['{"kind":"fish"}'],
    'unknown_variant',
    '{"kind":"newt"}',
  ],
  [
    'a known member under a discriminator that is free text',
    { oneOf: [ref('Car'), ref('Boat')], discriminator },
    ['{"kind":"van-2","wheels":"four"}'],
    'type',
    '{"kind":"van-2"}',
  ],
  [
    'an error page and an empty list for a record',
    object({ id: integer }, ['id']),
    ['{"id":1}', '{"error":"x"}', '[]'],
    'type',
    '{"name":"x"}',
  ],
  [
    'a special word beside a number',
    list({ anyOf: [{ type: 'string', enum: ['all'] }, integer] }),
    ['["any"]'],
    'unknown_value',
    '["some"]',
  ],
  [
    'a URL in an enum of URLs',
    list({ type: 'string', enum: ['https://api.test/read'] }),
    ['["https://api.test/write"]'],
    'unknown_value',
    '["https://api.test/admin"]',
  ],
  [
    'a new member of a discriminator',
    { oneOf: [ref('Car'), ref('Boat')], discriminator },
    ['{"kind":"Plane","wings":2}'],
    'unknown_variant',
    '{"kind":"Car"}',
  ],
] as const

describe.each(['2.0', '3.0.3', '3.1.0'])('OpenAPI %s', (version) => {
  test.each(CASES)('%s', async (_, schema, bodies, kinds, refused) => {
    const original = documentOf(schema, { version, schemas })
    const { document, findings, left } = await corrected(
      original,
      bodies.map((body) => entry(body)),
    )
    expect([...new Set(findings.map(({ kind }) => kind))].sort().join(' ')).toBe(kinds)
    expect(left).toEqual([])
    const { response } = endpointsOf(document).it
    expect(bodies.flatMap((body) => lossesOf(response, body))).toEqual([])
    expect(decodeJson(response, refused)._tag).toBe('Left')
  })

  test('a request stays as strict as it was', async () => {
    const Team = object({ lead: ref('User'), state: ref('State') }, ['lead'])
    const original = documentOf(ref('Team'), {
      version,
      schemas: { ...schemas, Team },
      body: list(ref('Team')),
    })
    const drifted = '{"lead":{"login":null},"state":"draft","size":3}'
    const { response, body } = endpointsOf((await corrected(original, [entry(drifted)])).document).it
    expect(lossesOf(response, drifted)).toEqual([])
    expect(decodeJson(body, `[${drifted}]`).left.issues.map(({ path }) => path.join('.'))).toEqual([
      '0.lead.login',
      '0.lead.age',
      '0.state',
    ])
  })

  test("a request's subtypes keep their tags", async () => {
    const family = {
      Base: object({ kind: string, id: integer }, ['kind', 'id'], {
        discriminator: version === '2.0' ? 'kind' : discriminator,
      }),
      Sub: { allOf: [ref('Base'), object({ n: integer }, ['n'])] },
    }
    const original = documentOf(ref('Base'), { version, schemas: family, body: ref('Base') })
    const { response, body } = endpointsOf((await corrected(original, [entry('{"kind":"Sub"}')])).document).it
    const verdicts = (codec) =>
      ['{"kind":"Sub","id":1}', '{"kind":"Sub","n":1}', '{"kind":"Sub","id":1,"n":1}'].map(
        (text) => decodeJson(codec, text)._tag,
      )
    expect([verdicts(response), verdicts(body)]).toEqual([
      ['Right', 'Right', 'Right'],
      ['Left', 'Left', 'Right'],
    ])
  })
})

const schemaIn = (document) => document.paths['/it'].post.responses[200].content['application/json'].schema

test('each version says null in its own way', async () => {
  const under = async (version) => {
    const Pair = object({ a: string, b: ref('User') }, ['a', 'b'])
    const { document } = await corrected(
      documentOf(ref('Pair'), { version, schemas: { ...schemas, Pair } }),
      [entry('{"a":null,"b":null}')],
    )
    return (document.definitions ?? document.components.schemas).Pair.properties
  }
  expect(await under('2.0')).toEqual({
    a: { ...string, 'x-nullable': true },
    b: { $ref: '#/definitions/User', 'x-nullable': true },
  })
  expect(await under('3.0.3')).toEqual({
    a: { ...string, nullable: true },
    b: { allOf: [ref('User')], nullable: true },
  })
  expect(await under('3.1.0')).toEqual({
    a: { type: ['string', 'null'] },
    b: { anyOf: [ref('User'), { type: 'null' }] },
  })
})

test('a shared schema changes once, and each action says why', async () => {
  const original = documentOf(object({ a: ref('User'), b: list(ref('User')) }), { schemas })
  const { overlay } = await corrected(original, [entry('{"a":{"login":"x"},"b":[{"login":"y","bot":true}]}')])
  expect(overlay.actions).toEqual([
    {
      target: '$.components.schemas.User.properties',
      description: 'Sent, but not declared: "bot" (in it).',
      update: { bot: boolean },
    },
    {
      target: "$.components.schemas.User.required[?@ == 'age']",
      description: 'Required, but missing: "age" (in it).',
      remove: true,
    },
  ])
})

test('a named list that is an object at two places changes once', async () => {
  const original = documentOf(object({ a: ref('Ids'), b: ref('Ids'), c: ref('Ids') }), {
    schemas: { Ids: list(integer) },
  })
  const { document } = await corrected(original, [entry('{"a":{"n":1},"b":{"m":1}}')])
  expect(lossesOf(endpointsOf(document).it.response, '{"c":{"n":1,"m":2}}')).toEqual([])
})

test('a new key of a schema that requests share is read-only, and needs no copy', async () => {
  const { overlay } = await corrected(documentOf(ref('User'), { schemas, body: ref('User') }), [
    entry('{"login":"a","age":1,"id":2}'),
  ])
  expect(overlay.actions.map(({ update }) => update)).toEqual([{ id: { type: 'number', readOnly: true } }])
})

test('a reference follows a schema that moves', async () => {
  const Pair = object({ a: list({ type: 'string', enum: ['x'] }), b: ref('Pair/properties/a/items') })
  const { document } = await corrected(documentOf(ref('Pair'), { schemas: { Pair } }), [entry('{"a":7}')])
  expect(decodeJson(endpointsOf(document).it.response, '{"b":"y"}')._tag).toBe('Left')
})

test('what the codecs coerce is no drift', async () => {
  const schema = object({
    id: integer,
    on: boolean,
    at: date,
    state: ref('State'),
    tags: list(string),
    owner: object({}),
    note: string,
  })
  const body =
    '{"id":"7","on":"yes","at":1700000000,"state":"OPEN","tags":{"0":1},"owner":[],"note":null,"other":null}'
  const { counts, actions } = await corrected(documentOf(schema, { schemas }), [entry(body)])
  expect([counts.compared, counts.drifted, actions]).toEqual([1, 0, 0])
})

test('a renamed key and a dropped placeholder are no drift, and the overlay keeps them', async () => {
  const body = '{"user_name":"a","seen":"0001-01-01T00:00:00Z","state":"none"}'
  const { counts, document } = await corrected(
    documentOf(object({ userName: string, seen: date, state: ref('State') }), { schemas }),
    [entry(body)],
  )
  expect(counts.drifted).toBe(0)
  expect(orThrow(decodeJson(endpointsOf(document).it.response, body))).toEqual({
    user_name: 'a',
    seen: null,
    state: 'none',
  })
})

test('the schema is the one that the client uses for the status', async () => {
  const responses = {
    200: json(ref('User')),
    '2XX': { $ref: '#/components/responses/Tree' },
    404: { description: '' },
    default: json(object({ message: string }, ['message'])),
  }
  const document = {
    openapi: '3.0.3',
    paths: { '/it': { post: { operationId: 'it', responses } } },
    components: { schemas, responses: { Tree: json(ref('Tree')) } },
  }
  const sent = [
    [200, '{"n":1}'],
    [201, '{"n":null}'],
    [404, '{"x":1}'],
    [304, '{}'],
    [500, '{}'],
  ] as const
  const { findings, counts, left } = await corrected(
    document,
    sent.map(([status, text]) => entry(text, { status })),
  )
  expect(findings.map(({ status, place }) => `${status} ${place}`)).toEqual([
    '200 $',
    '201 $.n',
    '500 $.message',
  ])
  expect([counts.noSchema, left]).toEqual([2, []])
})

describe('a tag that tells the members of a union apart', () => {
  const original = documentOf(object({ one: ref('Cat'), any: { oneOf: [ref('Cat'), ref('Dog')] } }), {
    schemas,
  })
  test.each([
    ['{"kind":"dog","bark":"a"}', ref('Dog')],
    ['{"kind":"dog","lives":1}', tag('dog', { lives: { type: 'number' } })],
    ['{"kind":"fish"}', tag('fish')],
  ])('stays as it is where %s comes outside the union', async (one, member) => {
    const { document, left } = await corrected(original, [entry(`{"one":${one}}`)])
    expect([left, document.components.schemas]).toEqual([[], schemas])
    expect(schemaIn(document).properties.one).toEqual({ anyOf: [ref('Cat'), member] })
  })

  test('is an enum like any other where there is no union', async () => {
    const { document } = await corrected(documentOf(ref('Cat'), { schemas }), [
      entry('{"kind":"dog","lives":1}'),
    ])
    expect(document.components.schemas.Cat.properties.kind.enum).toEqual(['cat', 'dog'])
  })
})

test.each([
  [ref('User'), '{"error":"x"}', 'an object without them'],
  [{ ...integer, maximum: 5 }, '6', 'a number that breaks it'],
  [integer, '1.5', 'a number with a fraction'],
  [integer, '9007199254740993', 'a number with too many digits'],
  [date, '"soon"', 'a string in another form'],
])('a finding says what is wrong with a value of the right type: %j, %s', async (schema, body, came) => {
  const { findings } = await surveyOf(documentOf(schema, { schemas }), [entry(body)])
  expect(findings.list(false)).toMatchObject([{ came }])
})

test.each(['ipv4ToIpv6', 'sha256Base64', 'x509v3Extensions', 'oauth2ClientId', 'address1Line2', 'dc:title'])(
  'the new key %s is a name',
  async (key) => {
    const { findings } = await surveyOf(documentOf(object({ a: string })), [entry(`{"${key}":1}`)])
    expect(findings.list(false)[0].place).toContain(key)
  },
)

test('statuses with equal schemas are corrected where each has its own, and the client then reads them', async () => {
  const counted = () => json(object({ n: integer }, ['n']))
  const responses = { 200: counted(), 201: counted(), 202: { content: { 'text/plain': { schema: string } } } }
  const document = {
    openapi: '3.2.0',
    paths: { '/it': { additionalOperations: { COPY: { operationId: 'it', responses } } } },
  }
  const sent = [201, 202].map((status) => entry('{"n":null}', { method: 'COPY', status }))
  const { findings, counts, left, document: mended } = await corrected(document, sent)
  expect(findings.map(({ method, status, place }) => `${method} ${status} ${place}`)).toEqual([
    'COPY 201 $.n',
  ])
  expect([counts.noSchema, left]).toEqual([1, []])
  expect(lossesOf(endpointsOf(mended).it.byStatus[201].response, '{"n":null}')).toEqual([])
  expect(lossesOf(endpointsOf(mended).it.byStatus[200].response, '{"n":null}')).not.toEqual([])
})

describe('data stays out', () => {
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(`secret${index}x`))
  const keyed = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]))
  test.each([
    ['values', [{ id: 'secret', added: ['secret'], n: 31337 }]],
    [
      'keys that are addresses, ids and file names',
      [keyed(['secret@example.com', 'secret_31337', 'secret.txt', 'my secret'], 1)],
    ],
    ['keys with like objects', [{ users: keyed(['secreta', 'secretb'], { age: 1 }) }]],
    ['keys that never repeat', many(3, (key) => ({ scores: { [key]: 1 } }))],
    ['very many keys', many(300, (key) => ({ [key]: 1 }))],
    ['the keys of a map', [{ map: { secret: 'x' } }]],
    ['an enum that is none', many(60, (state) => ({ state }))],
    ...[
      'spotify:user:secret',
      'secret:6rqhFgbbKwnb9MLmUQDhG6',
      'secret-0abcd1234efgh5678',
      'secret_dQw4w9WgXcQ',
      'secret_live_4eC39HqLyjWDarjtT1zdp7dc',
    ].map((key) => [`the key ${key}`, [{ added: { [key]: 1 } }]]),
    ['an address in an enum', [{ state: 'secret@example.com' }]],
    ['text beside a number and a special word', [{ limit: 'secret 7' }]],
    ['a discriminator that is free text', [{ ride: { kind: 'secret', wings: 2 } }]],
    ['a tag that is an address', [{ pet: { kind: 'secret@example.com' } }]],
    ['a long value of an enum', [{ state: 'secret'.repeat(20) }]],
  ])('%s', async (_, bodies) => {
    const schema = object({
      id: integer,
      n: { ...integer, maximum: 5 },
      state: ref('State'),
      map: { additionalProperties: integer },
      limit: { anyOf: [{ type: 'string', enum: ['all'] }, integer] },
      ride: { oneOf: [ref('Car'), ref('Boat')], discriminator },
      pet: { oneOf: [ref('Cat'), ref('Dog')] },
    })
    const texts = bodies.map((body) => JSON.stringify(body))
    const { text, findings, document } = await corrected(
      documentOf(schema, { schemas }),
      texts.map((body) => entry(body, { url: '/it?key=secret' })),
    )
    expect(text + JSON.stringify(findings)).not.toMatch(/secret|31337/)
    expect(findings.map(({ count }) => count)).toContain(bodies.length)
    const { response } = endpointsOf(document).it
    expect(texts.flatMap((body) => lossesOf(response, body))).toEqual([])
  })
})

test.each(["it's", 'a"b\\', '\n\u202e\x1b', '__proto__', '', '<<', 'no', '*', 'é😀', 'a && b'])(
  'the key %j is quoted rightly',
  async (key) => {
    const inner = object({ [key]: string, b: string }, [key, 'b'])
    const original = documentOf(object({ [key]: inner, state: ref('State') }), { schemas })
    const body = JSON.stringify({ [key]: { b: 'x' }, state: key })
    const { document, text } = await corrected(original, [entry(body)])
    expect(lossesOf(endpointsOf(document).it.response, body)).toEqual([])
    expect(text).not.toMatch(/[\x1b\u202e]/)
  },
)

test('a schema that moves keeps its digits', async () => {
  const original = orThrow(
    parseSchema(
      JSON.stringify(documentOf({ type: 'integer', maximum: 1234 })).replace('1234', '9223372036854775807'),
    ),
  )
  const { document } = await corrected(original, [entry('"x"')])
  expect(stringifyJson(schemaIn(document))).toBe(
    '{"anyOf":[{"type":"integer","maximum":9223372036854775807},{"type":"string"}]}',
  )
})

describe('matching', () => {
  const templates = [
    '/pets',
    '/pets/{id}',
    '/pets/count',
    '/pets/{id}.{format}',
    '/count',
    '/files/{path}',
    '/files/{path}/meta',
    '/pets?beta=true',
    '/{page}',
  ]
  const paths = Object.fromEntries(
    templates.map((path) => [path, { get: { operationId: path, responses: { 200: json(integer) } } }]),
  )
  const document = {
    openapi: '3.0.3',
    servers: [{ url: 'https://{region}.test/{version}', variables: { version: { default: 'v2' } } }],
    paths,
  }
  test.each([
    ['https://other.test/v2/pets/7?a=1', '/pets/{id}'],
    ['/v2/pets/count', '/pets/count'],
    ['/v2/pets/', '/pets'],
    ['/v2/pets?beta=true', '/pets?beta=true'],
    ['/v2/pets/7.json', '/pets/{id}.{format}'],
    ['/v2/pets/a%2Fb', '/pets/{id}'],
    ['/v2/pets/%', '/pets/{id}'],
    ['/v2/files/a/b.txt', '/files/{path}'],
    ['/v2/files/a/b.txt/meta', '/files/{path}/meta'],
    ['/v2/files/meta', '/files/{path}'],
    ['/v2/about', '/{page}'],
    ['/about', '/{page}'],
    ['/pets/7', '/pets/{id}'],
    ['/proxy/api/v9/pets/count', '/pets/count'],
    ['/v2/pets/7/photos/count', undefined],
    ['/v2/pets/7/photos', undefined],
    ['/v2/teams/bob/count', undefined],
    ['data:text/plain,/v2/pets', undefined],
  ])('%s', async (url, operation) => {
    const { findings } = await surveyOf(document, [entry('null', { method: 'get', url })])
    expect(findings.list(false)[0]?.operation).toBe(operation)
  })

  const answering = (...templates) =>
    Object.fromEntries(templates.map((path) => [path, { get: { responses: { 200: json(integer) } } }]))
  const requests = (urls) => urls.map((url) => entry('null', { method: 'GET', url }))

  test.each([
    [{ schema: integer }, '-7', 'settings'],
    [{ type: 'integer' }, '7', '7.5'],
    [{ schema: { type: 'number' } }, '7.5', 'settings'],
    [{ schema: ref('State') }, 'open', 'opened'],
    [{ schema: { enum: ['a.b/c'] } }, 'a.b%2Fc', 'axb%2Fc'],
    [{ schema: { oneOf: [integer, { const: 'me' }] } }, 'me', 'you'],
    [{ schema: { type: ['integer', 'string'] } }, 'me', 'me/you'],
  ])('the parameter %j takes %s, and not %s', async (parameter, taken, other) => {
    const item = { ...answering('/')['/'], parameters: [{ name: 'id', in: 'path', ...parameter }] }
    const typed = { openapi: '3.1.0', paths: { '/items/{id}': item }, components: { schemas } }
    const compared = async (id) => (await surveyOf(typed, requests([`/items/${id}`]))).counts.compared
    expect([await compared(taken), await compared(other)]).toEqual([1, 0])
  })

  test.each([
    ['no base', ['/account', '/iam/bob/account'], { compared: 1, guessed: 0 }],
    ["a proxy's", ['/api/account', '/api/tags', '/api/iam/bob/account'], { compared: 2, guessed: 2 }],
    ['two bases', ['/v4/account', '/v4beta/account'], { compared: 2, guessed: 2 }],
    ['one that a stray does not hide', ['/tags', '/api/account', '/api/tags'], { compared: 3, guessed: 2 }],
  ])('the traffic shows its base path, in any order: %s', async (_, urls, expected) => {
    const bare = { openapi: '3.0.3', paths: answering('/account', '/tags') }
    for (const order of [urls, [...urls].reverse()])
      expect((await surveyOf(bare, requests(order))).counts).toMatchObject({
        ...expected,
        read: urls.length,
        noOperation: urls.length - expected.compared,
      })
  })

  test('of operations that share a path, the one that fits', async () => {
    const twins = Object.fromEntries(
      [
        ['/it', 'Cat'],
        ['/it#dogs', 'Dog'],
      ].map(([path, name]) => [path, { post: { operationId: name, responses: { 200: json(ref(name)) } } }]),
    )
    const { findings } = await surveyOf({ openapi: '3.0.3', paths: twins, components: { schemas } }, [
      entry('{"kind":"dog"}'),
    ])
    expect(findings.list(false).map(({ operation, place, guessed }) => [operation, place, guessed])).toEqual([
      ['Dog', '$.bark', 1],
    ])
  })
})
