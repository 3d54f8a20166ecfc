// Unions, discriminators and their dialects in published schemas.
import { decodeJson, orThrow, tolerant } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { codecFromSchema } from '../support/from-schema.js'
import { slowTest } from '../support/slow.js'
import { cleaned, load, prettified, typeErrors } from './support.js'

const sources: string[] = []
const attempt = (document, options = {}) =>
  codecFromSchema(JSON.stringify(document), { from: 'json-schema', ...options })
function generate(document, options = {}) {
  const { source, warnings } = orThrow(attempt(document, options))
  sources.push(source)
  return { ...load(source), source, warnings }
}
const api = (schemas) => ({ openapi: '3.1.0', components: { schemas } })
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const object = (properties, more = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
})
const list = (items) => ({ type: 'array', items })
const [integer, string, none] = [{ type: 'integer' }, { type: 'string' }, { type: 'null' }]
const discriminator = { propertyName: 'kind' }

describe('a discriminated union beside null', () => {
  const members = [ref('A'), ref('B')]
  test.each([
    { anyOf: [{ oneOf: members, discriminator }, none] },
    { oneOf: [none, { anyOf: members, discriminator }] },
    { anyOf: [{ anyOf: [{ oneOf: members, discriminator }] }, none] },
    { anyOf: [{ oneOf: members }, none], discriminator },
    { anyOf: [{ oneOf: members, discriminator }, none], discriminator },
  ])('%j', (It) => {
    const module = generate(
      api({
        A: object({ kind: string, a: integer, n: integer }),
        B: object({ kind: string, b: integer, n: string }, { required: ['kind'] }),
        It,
      }),
    )
    expect(cleaned(module.It, '{"kind":"B","a":1,"n":2}')).toBe('{"kind":"B","n":"2"}')
    expect(cleaned(module.It, 'null')).toBe('null')
  })
})

describe('a looser member', () => {
  const Full = object({ id: integer, name: string, born: { ...string, format: 'date-time' }, email: string })
  const Brief = object({ id: integer })
  const full = (email) => `{"id":1,"name":"a","born":"2020-01-02T03:04:05Z"${email}}`
  const places = {
    'at the top': [(schema) => schema, (text) => text],
    'in a list': [list, (text) => `[${text}]`],
    'in a tuple': [(item) => ({ type: 'array', prefixItems: [integer, item] }), (text) => `[1,${text}]`],
    'in a field': [(data) => object({ data }), (text) => `{"data":${text}}`],
    'in a record': [
      (additionalProperties) => ({ type: 'object', additionalProperties }),
      (text) => `{"k":${text}}`,
    ],
  }
  describe.each(['oneOf', 'anyOf'])('of %s', (keyword) => {
    test.each(Object.entries(places))('strips no data %s', (_, [around, inside]) => {
      const { It } = generate(
        api({ Full, Brief, It: { [keyword]: [around(ref('Brief')), around(ref('Full'))] } }),
      )
      for (const email of [',"email":null', ',"email":{"a":1}', '']) {
        expect(cleaned(It, inside(full(email)))).toMatch(/email: expected/)
        expect(JSON.stringify(orThrow(decodeJson(tolerant(It), inside(full(email)))))).toContain('05.000Z')
      }
      for (const more of ['', ',"new":1', ',"name":null', ',"name":"a"'])
        expect(cleaned(It, inside(`{"id":"1"${more}}`))).toBe(inside('{"id":1}'))
    })
  })

  test('takes what has its tag', () => {
    const oneOf = [object({ kind: { const: 'full' }, a: integer, b: integer }), object({ kind: string })]
    expect(cleaned(generate({ oneOf }).Root, '{"kind":"other","a":1,"b":2}')).toBe('{"kind":"other"}')
  })

  test('under a discriminator strips nothing where the tag is missing', () => {
    const tagged = (schema) => ({ ...schema, properties: { kind: string, ...schema.properties } })
    const { It } = generate(
      api({
        Full: tagged(Full),
        Brief: tagged(Brief),
        It: { oneOf: [ref('Full'), ref('Brief')], discriminator },
      }),
    )
    expect(cleaned(It, full(',"email":null'))).toMatch(/email: expected/)
    expect(cleaned(It, full(',"kind":"New"'))).toBe('{"kind":"New","id":1}')
  })
})

describe('a reference to a discriminated base', () => {
  const family = {
    Car: object({ kind: string }, { discriminator }),
    Van: { type: 'object', allOf: [ref('Car'), object({ load: integer })] },
    Camper: { allOf: [ref('Van'), object({ beds: integer })] },
  }
  const CAMPER = '{"kind":"Camper","load":1,"beds":2}'
  const boxOf = (it) => generate(api({ ...family, Box: object({ it }) })).Box
  test.each([
    { type: 'object', allOf: [ref('Car')] },
    { type: 'object', allOf: [ref('Van')], description: 'A van.' },
    { allOf: [ref('Car'), { type: 'object' }] },
    { allOf: [ref('Car'), ref('Van')] },
    { ...ref('Car'), type: ['object', 'null'] },
    { allOf: [ref('Car')], required: ['kind'] },
    { type: 'object', required: ['kind'], oneOf: [ref('Car'), object({ other: integer })] },
  ])('keeps the keys of subtypes in %j', (it) =>
    expect(cleaned(boxOf(it), `{"it":${CAMPER}}`)).toBe(`{"it":${CAMPER}}`),
  )

  test('gives each subtype what stands beside it', () => {
    const Box = boxOf({ allOf: [ref('Car'), object({ plate: string })] })
    expect(cleaned(Box, '{"it":{"kind":"Van","load":"1","plate":7}}')).toBe(
      '{"it":{"kind":"Van","load":1,"plate":"7"}}',
    )
    expect(cleaned(Box, '{"it":{"kind":"Van","load":1}}')).toMatch(/plate: expected/)
  })
})

describe('a list of items with no type', () => {
  const Topic = { items: [string, object({ a: integer }), none] }
  test('is any of them in an API document', () => {
    const module = generate({ swagger: '2.0', definitions: { Topic } })
    for (const text of ['"news"', '{"a":1}', 'null', '["a",{"a":1},null]'])
      expect(cleaned(module.Topic, text)).toBe(text)
    expect(module.warnings).toEqual([expect.stringContaining('any one of them')])
  })

  test('is a tuple in JSON Schema, with no warning where that is stated', () => {
    expect(generate(Topic).warnings).toContainEqual(expect.stringContaining('read as a tuple'))
    expect(generate({ ...Topic, type: 'array' }).warnings).toEqual([])
  })
})

test.each([
  { ...string, format: 'int-or-string' },
  { format: 'int-or-string', oneOf: [integer, string] },
  { ...string, 'x-kubernetes-int-or-string': true },
  { 'x-kubernetes-int-or-string': true, pattern: '^\\w+$' },
  { 'x-kubernetes-int-or-string': true, pattern: '^\\w+$', anyOf: [integer, string] },
  { ...string, format: 'int-or-string', enum: [8080, 'http', '8080x'] },
])('%j keeps a number and a name apart', (port) => {
  const text = port.enum ? '[8080,"http"]' : '[8080,"http","8080"]'
  expect(cleaned(generate(list(port)).Root, text)).toBe(text)
})

test.each([
  ['jtd', { discriminator: 'kind', mapping: {}, nullable: true }],
  ['jtd', { definitions: { no: { discriminator: 'kind', mapping: {} } }, ref: 'no', nullable: true }],
  ['json-schema', { $defs: { no: false }, anyOf: [{ $ref: '#/$defs/no' }, none] }],
])('null is all that %s %j takes', (from, schema) => {
  const { Root } = generate(schema, { from })
  expect(cleaned(Root, 'null')).toBe('null')
  expect(decodeJson(Root, '{"kind":"a"}')._tag).toBe('Left')
})

test('defaultMapping reads an object whose tag is missing or unknown', () => {
  const schemas = {
    Cat: object({ kind: { const: 'cat' }, n: integer }),
    Dog: object({ kind: string, n: integer }, { required: [] }),
    Other: object({ kind: string, n: string }, { required: [] }),
  }
  const choice = (defaultMapping, ...oneOf) => ({
    oneOf: oneOf.map(ref),
    discriminator: { ...discriminator, defaultMapping },
  })
  const module = generate(
    api({
      ...schemas,
      ByName: choice('Other', 'Cat', 'Dog', 'Other'),
      ByReference: choice(ref('Other').$ref, 'Cat', 'Dog', 'Other'),
      Unlisted: choice('Other', 'Cat'),
      Base: object(
        { kind: string },
        { required: [], discriminator: { ...discriminator, defaultMapping: 'Rest' } },
      ),
      Sub: { allOf: [ref('Base'), object({ n: integer })] },
      Rest: { allOf: [ref('Base'), object({ n: string })] },
    }),
  )
  for (const name of ['ByName', 'ByReference', 'Unlisted', 'Base']) {
    expect(cleaned(module[name], '{"n":1}')).toBe('{"n":"1"}')
    expect(cleaned(module[name], '{"kind":"eel","n":1}')).toBe('{"kind":"eel","n":"1"}')
  }
  expect(cleaned(module.ByName, '{"kind":"cat","n":"1"}')).toBe('{"kind":"cat","n":1}')
  expect(orThrow(decodeJson(tolerant(module.ByName), '{"kind":"eel","n":[1,2]}'))).toEqual({ kind: 'eel' })
  expect(generate(api({ ...schemas, It: choice('Nobody', 'Cat', 'Dog') })).warnings).toEqual([
    expect.stringContaining('defaultMapping'),
  ])
})

describe('choices within choices', () => {
  const chain = (length, keyOf) =>
    api(
      Object.fromEntries(
        Array.from({ length }, (_, level) => [
          `D${level}`,
          {
            oneOf: ['a', 'b'].map((side) => ({
              allOf: [
                ...(level > 0 ? [ref(`D${level - 1}`)] : []),
                object({ [keyOf(side, level)]: integer }),
              ],
            })),
          },
        ]),
      ),
    )
  const distinct = (side, level) => side + level

  test('give each combination', () =>
    expect(cleaned(generate(chain(4, distinct)).D3, '{"a3":"1","b2":2,"b1":3,"a0":4}')).toBe(
      '{"a3":1,"b2":2,"b1":3,"a0":4}',
    ))

  slowTest('share what repeats', () => {
    const { source } = orThrow(attempt(chain(30, (side) => side)))
    expect(cleaned(load(source).D29, '{"a":"1","b":"2"}')).toBe('{"a":1,"b":2}')
  })

  slowTest('are refused past the limit', () => {
    const allOf = Array.from({ length: 30 }, (_, at) => ({
      anyOf: [{ required: [`a${at}`] }, { required: [`b${at}`] }],
    }))
    for (const document of [chain(30, distinct), { allOf }])
      expect(attempt(document).left.message).toContain('limit of 4000 combinations')
  })
})

describe('int64', () => {
  const format = 'int64'
  const schema = object({
    a: { ...integer, format, minimum: 1, maximum: 2 ** 63 },
    b: { ...string, format },
    c: { type: 'number', format },
  })
  const read = (int64, a) => decodeJson(generate(schema, { int64 }).Root, `{"a":${a},"b":"2","c":3}`)
  test('as a number refuses what it cannot hold', () => {
    expect(orThrow(read('number', '"1"'))).toEqual({ a: 1, b: 2, c: 3 })
    for (const a of ['9007199254740993', '0']) expect(read('number', a)._tag).toBe('Left')
  })
  test('as a bigint', () =>
    expect(orThrow(read('bigint', '9007199254740993'))).toEqual({ a: 9007199254740993n, b: 2n, c: 3n }))
})

slowTest('the modules above are formatted, and pass tsc --strict', async () => {
  for (const source of sources) expect(source).toBe(await prettified(source))
  expect(typeErrors([...new Set(sources)])).toEqual([])
})
