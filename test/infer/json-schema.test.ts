import { decodeJson, orThrow } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { codecFromSchema } from '../support/from-schema.js'
import { slowTest } from '../support/slow.js'
import { cleaned, load, prettified, typeErrors } from './support.js'

const translate = (schema: unknown, name?: string) =>
  orThrow(
    codecFromSchema(typeof schema === 'string' ? schema : JSON.stringify(schema), {
      from: 'json-schema',
      name,
    }),
  )

const object = (properties: object, more = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
})
const integer = { type: 'integer' }
const text = { type: 'string' }
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` })
const api = (schemas: object) => ({ openapi: '3.0.3', paths: {}, components: { schemas } })

/** A schema, inputs with what `Root` cleans them to, and inputs that it refuses. */
const HONOURED: Record<string, [schema: unknown, accepted: Record<string, string>, refused: string[]]> = {
  required: [
    object({ a: integer, b: text }, { required: ['a'] }),
    { '{"a":"1","c":2}': '{"a":1}', '{"a":1,"b":2}': '{"a":1,"b":"2"}' },
    ['{}'],
  ],
  'a null type': [{ type: ['integer', 'null'] }, { '""': 'null', null: 'null', '"1"': '1' }, ['"x"']],
  'only null': [{ type: 'null' }, { null: 'null' }, ['0']],
  'OpenAPI nullable': [
    api({ Root: { nullable: true, allOf: [ref('A')] }, A: object({ a: integer }) }),
    { null: 'null' },
    ['1'],
  ],
  enum: [{ enum: ['a', 2, null] }, { '"A"': '"a"', '"2"': '2', null: 'null' }, ['"b"']],
  const: [{ const: true }, { 1: 'true' }, ['false']],
  'a list of consts': [{ oneOf: [{ const: 'a' }, { const: 'b' }] }, { '"b"': '"b"' }, ['"c"']],
  'a long enum': [{ enum: Array.from({ length: 60 }, (_, index) => index * 7) }, { '"14"': '14' }, ['15']],
  int64: [{ type: 'string', format: 'int64' }, { '9007199254740993': '"9007199254740993"' }, ['1.5']],
  'a bound beyond 2^53': [
    '{"type":"integer","exclusiveMaximum":9007199254740993,"multipleOf":2}',
    { '"9007199254740992"': '9007199254740992' },
    ['9007199254740994', '3'],
  ],
  'date-time': [
    { type: 'string', format: 'date-time' },
    { '"2020-01-02 03:04:05"': '"2020-01-02T03:04:05.000Z"' },
    ['"soon"'],
  ],
  'whole bounds': [
    { type: 'integer', exclusiveMinimum: -1.5, maximum: 2.5 },
    { '-1': '-1', 2: '2' },
    ['-2', '3'],
  ],
  'draft 4 bounds': [
    { type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 1 },
    { '"0.5"': '0.5', 1: '1' },
    ['0', '1.1'],
  ],
  'decimal bounds': [
    '{"type":"number","format":"decimal","minimum":0.10000000000000001,"exclusiveMaximum":1}',
    { '"0.50"': '0.5' },
    ['0.1', '1'],
  ],
  'text rules': [
    { type: 'string', minLength: 2, maxLength: 3, pattern: '^a/' },
    { '"a/"': '"a/"' },
    ['"a/bc"', '"b/"'],
  ],
  'odd patterns': [{ allOf: [{ pattern: '^\\-\n' }, { pattern: '' }] }, { '"-\\n"': '"-\\n"' }, ['"-"']],
  formats: [
    object({ a: { ...text, format: 'email' }, b: { ...text, format: 'uuid' } }, { required: [] }),
    { '{"a":"1+a[bot]@b.org","b":1}': '{"a":"1+a[bot]@b.org","b":"1"}' },
    ['{"a":[1]}'],
  ],
  lists: [
    { type: 'array', items: integer, minItems: 1, maxItems: 2 },
    { '{"1":"5"}': '[5]' },
    ['[]', '[1,2,3]'],
  ],
  tuples: [{ prefixItems: [integer, text], minItems: 1 }, { '["1"]': '[1]', '[1,2]': '[1,"2"]' }, ['[]']],
  maps: [{ additionalProperties: integer }, { '[]': '{}', '{"a":"1"}': '{"a":1}' }, ['{"a":"x"}']],
  'a closed object': [
    object({ a: integer }, { additionalProperties: false }),
    { '{"a":1}': '{"a":1}' },
    ['{"a":1,"b":2}'],
  ],
  'an open object': [
    object({ next: { $ref: '#' } }, { required: [], additionalProperties: true }),
    { '{"next":{"b":2}}': '{"next":{"b":2}}' },
    ['{"next":1}'],
  ],
  'a forbidden key': [object({ a: false }, { required: [] }), { '{}': '{}' }, ['{"a":1}']],
  writeOnly: [object({ a: { ...text, writeOnly: true } }), { '{}': '{}' }, ['1']],
  allOf: [
    {
      allOf: [{ $ref: '#/$defs/base' }, object({ a: { minimum: 1 }, b: text })],
      $defs: { base: object({ a: integer }) },
    },
    { '{"b":1,"a":"2"}': '{"a":2,"b":"1"}' },
    ['{"a":0,"b":""}', '{"a":1.5,"b":""}', '{"a":1}'],
  ],
  'anyOf beside properties': [
    object({ a: integer, b: integer }, { required: [], anyOf: [{ required: ['a'] }, { required: ['b'] }] }),
    { '{"b":"1"}': '{"b":1}' },
    ['{}'],
  ],
  'escaped pointers, ids and anchors': [
    {
      $id: 'https://example.org/s',
      prefixItems: [{ $ref: '#/$defs/a~1b%20c' }, { $ref: '#n' }, { $ref: 'other' }],
      $defs: {
        'a/b c': integer,
        b: { $anchor: 'n', ...text },
        c: { $id: 'other', $ref: '#/$defs/d', $defs: { d: { type: 'boolean' } } },
      },
    },
    { '["1",1,1]': '[1,"1",true]' },
    ['["x"]'],
  ],
  'recursion through a list': [
    { anyOf: [integer, { type: 'array', items: { $ref: '#' } }] },
    { '[["1"],2]': '[[1],2]' },
    ['[["x"]]'],
  ],
  'recursion through allOf': [
    object({ n: integer, next: { allOf: [{ $ref: '#' }, { required: ['n'] }] } }, { required: [] }),
    { '{"next":{"n":"1","next":{"n":2}}}': '{"next":{"n":1,"next":{"n":2}}}' },
    ['{"next":{"n":1,"next":{"next":{"n":1}}}}'],
  ],
  'a recursive tagged union': [
    api({
      Add: object({ op: { const: 'add' }, args: { items: ref('Root') } }),
      Root: { oneOf: [ref('Add'), ref('Lit')] },
      Lit: object({ op: { const: 'lit' }, n: integer }),
    }),
    { '{"op":"add","args":[{"op":"LIT","n":"1"}]}': '{"op":"add","args":[{"op":"lit","n":1}]}' },
    ['{"op":"add","args":[{"op":"lit"}]}'],
  ],
  'a discriminator with a mapping': [
    api({
      Root: {
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind', mapping: { hound: '#/components/schemas/Dog' } },
      },
      Cat: object({ kind: text, n: integer }),
      Dog: object({ kind: text, n: text }),
    }),
    {
      '{"kind":"Cat","n":"1"}': '{"kind":"Cat","n":1}',
      '{"kind":"hound","n":1}': '{"kind":"hound","n":"1"}',
    },
    ['{"kind":"Cat","n":"x"}'],
  ],
  ...Object.fromEntries(
    [{}, { oneOf: [ref('Cat'), ref('Dog')] }].map((more, index) => [
      `a discriminator on a base that ${index ? 'lists' : 'does not list'} its subtypes`,
      [
        api({
          Root: object({ kind: text }, { discriminator: { propertyName: 'kind' }, ...more }),
          Cat: { allOf: [ref('Root'), object({ n: integer })] },
          Dog: { allOf: [ref('Root'), object({ friend: ref('Root') })] },
        }),
        { '{"kind":"Dog","friend":{"kind":"Cat","n":"1"}}': '{"kind":"Dog","friend":{"kind":"Cat","n":1}}' },
        ['{"kind":"Cat"}', '{}'],
      ],
    ]),
  ),
  'a discriminator at any depth of inheritance': [
    {
      swagger: '2.0',
      definitions: {
        Root: object({ kind: text }, { discriminator: 'kind' }),
        Pet: { allOf: [{ $ref: '#/definitions/Root' }] },
        Cat: { allOf: [{ $ref: '#/definitions/Pet' }, object({ n: integer })] },
      },
    },
    {
      '{"kind":"cat","n":"1"}': '{"kind":"cat","n":1}',
      '{"kind":"Pet","n":"1"}': '{"kind":"Pet"}',
      '{"kind":"new"}': '{"kind":"new"}',
    },
    ['{"kind":"Cat"}'],
  ],
  'tags behind $ref, nested unions and optional tags': [
    api({
      Root: { oneOf: [ref('Say'), ref('Move')], discriminator: { propertyName: 'k' } },
      Say: object({ k: { enum: ['say'] }, text }, { required: ['text'] }),
      Move: { oneOf: [object({ k: ref('Walk'), n: integer }), object({ k: { const: 'run' }, n: text })] },
      Walk: { enum: ['walk'] },
    }),
    {
      '{"text":1}': '{"text":"1"}',
      '{"k":"walk","n":"1"}': '{"k":"walk","n":1}',
      '{"k":"run","n":1}': '{"k":"run","n":"1"}',
    },
    ['{"k":"walk","text":"a"}'],
  ],
  'both members of an anyOf': [
    { anyOf: [object({ a: integer }), object({ b: integer }), object({ c: integer })] },
    { '{"a":"1","c":"2"}': '{"a":1,"c":2}', '{"b":"1"}': '{"b":1}' },
    ['{}'],
  ],
  'other keys and items of a declared type': [
    object(
      { next: { $ref: '#' }, list: { prefixItems: [text], items: integer } },
      { required: [], additionalProperties: integer },
    ),
    { '{"next":{"a":"1"},"list":[1,"2","3"]}': '{"next":{"a":1},"list":["1",2,3]}' },
    ['{"a":"x"}', '{"list":["a","b"]}'],
  ],
  'null in every dialect': [
    api({
      Root: object({
        a: { allOf: [ref('A'), { 'x-nullable': true }] },
        b: { ...text, enum: ['b', null] },
        c: { ...ref('A'), nullable: true, type: 'object' },
        d: { nullable: true, oneOf: [integer, text] },
      }),
      A: integer,
    }),
    { '{"a":null,"b":null,"c":null,"d":null}': '{"a":null,"b":null,"c":null,"d":null}' },
    ['{"c":{"a":1}}'],
  ],
  'readOnly, where data may go either way': [
    object({ a: { ...text, readOnly: true } }),
    { '{}': '{}', '{"a":1}': '{"a":"1"}' },
    ['1'],
  ],
  'odd names and text': [
    `{"properties":{"__proto__":{"$ref":"#/definitions/Date"},"a'\\n":{"$ref":"#/definitions/date"}},"description":"@ts-expect-error\\nthrow 1\\u2028*/","definitions":{"Date":{"properties":{"__proto__":{"$ref":"#/definitions/Date"},"at":{"format":"date-time"}}},"date":{"enum":["'\\\\"]}}}`,
    { '{"__proto__":{"__proto__":{}}}': '{"__proto__":{"__proto__":{}}}' },
    ['{"a\'\\n":"x"}'],
  ],
}

/** A schema, and what its warning and comment name. */
const NOT_HONOURED: [schema: object, named: string][] = [
  [{ type: 'array', uniqueItems: true }, 'uniqueItems'],
  [{ not: text }, 'not'],
  [{ type: 'number', multipleOf: 0.5 }, 'multipleOf'],
  [{ type: 'string', pattern: '\\Aa\\z' }, 'pattern'],
  [{ type: 'string', pattern: '(' }, 'pattern'],
  [{ type: 'string', format: 'date-time', maxLength: 20 }, 'maxLength'],
  [{ type: 'date' }, 'type "date"'],
  [{ enum: [{}] }, 'enum'],
  [{ minLenght: 1 }, 'minLenght'],
  [{ patternProperties: { a: text } }, 'patternProperties'],
  [object({ a: text }, { if: {} }), 'if'],
  [
    { oneOf: [object({ a: text }), object({ b: text })], discriminator: { propertyName: 'k' } },
    'discriminator',
  ],
  [{ oneOf: [object({ a: text }), object({ b: text })] }, 'oneOf'],
  [{ $ref: 'https://example.org/other.json' }, '$ref "https://example.org/other.json"'],
  [{ $ref: '#/nowhere' }, '$ref "#/nowhere"'],
  [{ anyOf: [text, { $ref: '#/properties/x' }] }, 'leads back to itself'],
]

describe('keywords that are honoured', () => {
  test.each(Object.entries(HONOURED))('%s', async (_, [schema, accepted, refused]) => {
    const { source, warnings } = translate(schema)
    const { Root } = load(source)
    expect(warnings).toEqual([])
    expect(source).toBe(await prettified(source))
    expect(Object.keys(accepted).map((input) => cleaned(Root, input))).toEqual(Object.values(accepted))
    expect(refused.filter((input) => decodeJson(Root, input)._tag === 'Right')).toEqual([])
  })
})

test.each(NOT_HONOURED)('%j gives a warning and a comment that name %s', (schema, named) => {
  const { source, warnings } = translate(object({ x: schema }))
  expect(warnings).toHaveLength(1)
  expect(warnings[0]).toMatch(/^#\/properties\/x[/:]/)
  expect(warnings[0]).toContain(named)
  expect(
    source
      .match(/\/\*\*[^]*?\*\//g)
      ?.join()
      .replace(/\n +\*/g, ''),
  ).toContain(named)
})

slowTest('the sources pass tsc --strict', () => {
  const schemas = [...Object.values(HONOURED), ...NOT_HONOURED].map(([schema]) => schema)
  expect(typeErrors(schemas.map((schema) => translate(schema).source))).toEqual([])
})

test('a discriminator takes its errors from one member', () => {
  const { Root } = load(translate(HONOURED['a discriminator with a mapping'][0]).source)
  expect(cleaned(Root, '{"kind":"Cat","n":"x"}')).toBe('$.n: expected a whole number, got "x"')
})

test('the root is named by the option, or else by its title', () => {
  const schema = { ...integer, title: 'line item' }
  expect(Object.keys(load(translate(schema).source))).toEqual(['LineItem'])
  expect(Object.keys(load(translate(schema, 'Row').source))).toEqual(['Row'])
})

test('a chain of thousands of references needs no deep stack', () => {
  const schemas = Array.from({ length: 5000 }, (_, index) => [
    `S${index}`,
    object({ next: ref(`S${(index + 1) % 5000}`) }),
  ])
  expect(translate(api(Object.fromEntries(schemas))).source.match(/recursive\(/g)).toHaveLength(1)
})

test('YAML keeps long numbers, and merges with <<', () => {
  const { Root } = load(
    translate(`\ufeff# A schema
x-base: &base { type: integer, maximum: 5 }
properties:
  200: { <<: *base, maximum: 9007199254740993 }
  on: { enum: [yes, 2020-01-02] }`).source,
  )
  expect(cleaned(Root, '{"200":"9007199254740993","on":"2020-01-02"}')).toBe(
    '{"200":9007199254740993,"on":"2020-01-02"}',
  )
  expect(decodeJson(Root, '{"200":9007199254740994}')._tag).toBe('Left')
})

test('warnings are grouped by cause', () =>
  expect(
    translate(object({ a: { multipleOf: 0.5, type: 'number' }, b: { multipleOf: 0.1, type: 'number' } }))
      .warnings,
  ).toEqual(['#/properties/a: Not checked: multipleOf 0.5 (and 1 more like it)']))

const bomb = (twice: (alias: string) => string) =>
  [
    'a0: &a0 { a: 1 }',
    ...Array.from({ length: 60 }, (_, at) => `a${at + 1}: &a${at + 1} ${twice(`*a${at}`)}`),
  ].join('\n')

test.each([
  ['a: [1\nb: 2', 'the YAML cannot be read'],
  ['a: &a\n  b: *a', 'cyclic'],
  ['a: *nowhere', 'no anchor'],
  [bomb((alias) => `[${alias}, ${alias}]`), 'too large'],
  [bomb((alias) => `{ <<: [${alias}, ${alias}] }`), 'too large'],
  ['{"type":', 'line 1'],
  ['[1]', 'expected a JSON Schema'],
  ['{"openapi":"3.1.0"}', 'the document has no operations'],
])('%j is refused', (input, cause) => {
  expect(codecFromSchema(input, { from: 'json-schema' })).toMatchObject({
    left: { message: expect.stringContaining(cause) },
  })
})
