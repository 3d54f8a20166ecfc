import { decodeJson, orThrow } from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { codecFromSchema } from '../../src/schema/from-schema.js'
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
  int64: [{ type: 'string', format: 'int64' }, { '"9007199254740993"': '9007199254740993' }, ['1.5']],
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
    { '{"a":"a@b.org"}': '{"a":"a@b.org"}' },
    ['{"a":"a"}', '{"b":"a"}'],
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
    ['{"kind":"Dog","n":1}'],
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
        ['{"kind":"Cat"}', '{"kind":"Root"}'],
      ],
    ]),
  ),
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
  [{ type: 'string', format: 'ipv4' }, 'format "ipv4"'],
  [{ type: 'string', pattern: '(' }, 'pattern'],
  [{ type: 'string', format: 'date-time', maxLength: 20 }, 'maxLength'],
  [{ type: 'file' }, 'type "file"'],
  [{ enum: [{}] }, 'enum'],
  [{ minLenght: 1 }, 'minLenght'],
  [{ prefixItems: [text], items: false }, 'items'],
  [{ patternProperties: { a: text } }, 'patternProperties'],
  [object({ a: text }, { additionalProperties: integer }), 'additionalProperties'],
  [object({ a: text }, { if: {} }), 'if'],
  [object({ a: text }, { discriminator: { propertyName: 'a' } }), 'discriminator'],
  [{ allOf: [object({ a: text }), { discriminator: { propertyName: 'a' } }] }, 'discriminator'],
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
  expect(source.match(/\/\/.*/g)?.join('\n')).toContain(named)
})

test('the sources pass tsc --strict', () => {
  const schemas = [...Object.values(HONOURED), ...NOT_HONOURED].map(([schema]) => schema)
  expect(typeErrors(schemas.map((schema) => translate(schema).source))).toEqual([])
})

test('a discriminator becomes tagged(), whose errors come from one member', () => {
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
  expect(translate(api(Object.fromEntries(schemas))).source.match(/t\.recursion/g)).toHaveLength(1)
})

test('choices that multiply without end are given up, with a warning', () => {
  const allOf = Array.from({ length: 30 }, (_, index) => ({
    anyOf: [{ required: [`a${index}`] }, { required: [`b${index}`] }],
  }))
  expect(translate({ allOf }).warnings).toContainEqual(expect.stringContaining('too deep or intricate'))
})

test.each([
  ['# An API\nopenapi: 3.0.0\ninfo:\n', 'looks like YAML'],
  [new TextEncoder().encode('\ufeff---\ntype: object\n'), 'looks like YAML'],
  ['{"type":', 'line 1'],
  ['[1]', 'expected a JSON Schema'],
  ['{"openapi":"3.1.0"}', '$.components.schemas: the OpenAPI document has no schemas'],
])('%j is refused', (input, cause) => {
  expect(codecFromSchema(input, { from: 'json-schema' })).toMatchObject({
    left: { message: expect.stringContaining(cause) },
  })
})
