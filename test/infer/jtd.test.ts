import Ajv from 'ajv/dist/jtd.js'
import fc from 'fast-check'
import { decodeJson, encodeJson, orThrow } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { codecFromSchema } from '../support/from-schema.js'
import { slowTest } from '../support/slow.js'
import { cleaned, load, prettified, typeErrors } from './support.js'

const translate = (schema: unknown) => codecFromSchema(JSON.stringify(schema), { from: 'jtd' })
const ajv = new Ajv({ strict: false })

const TYPES = [
  'boolean',
  'string',
  'timestamp',
  'float32',
  'float64',
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
]
const EDGES = [7, 8, 15, 16, 31, 32].flatMap((bits) => [
  2 ** bits - 1,
  2 ** bits,
  -(2 ** bits),
  -(2 ** bits) - 1,
])

const { schema: schemas, guarded } = fc.letrec((tie) => {
  // Never none: with no properties and additional ones allowed, Ajv takes non-objects, against RFC 8927.
  const members = (...keys: string[]) =>
    fc.dictionary(fc.constantFrom(...keys), tie('schema'), { minKeys: 1, maxKeys: 2 })
  const properties = fc.record(
    {
      properties: members('a', 'b'),
      optionalProperties: members('c', 'd'),
      additionalProperties: fc.boolean(),
    },
    { requiredKeys: ['properties'] },
  )
  return {
    guarded: fc.oneof(
      properties,
      fc.record({ elements: tie('schema') }),
      fc.record({ values: tie('schema') }),
      fc.record({
        discriminator: fc.constant('tag'),
        mapping: fc.dictionary(fc.constantFrom('x', 'y'), properties, { maxKeys: 2, minKeys: 1 }),
      }),
    ),
    schema: fc
      .tuple(
        fc.oneof(
          { maxDepth: 2 },
          fc.constantFrom<object>(
            ...TYPES.map((type) => ({ type })),
            {},
            { enum: ['x', 'y'] },
            { ref: 'node' },
            { ref: 'node' },
          ),
          tie('guarded'),
        ),
        fc.boolean(),
      )
      .map(([form, nullable]) => ({ ...form, nullable })),
  }
})
const documents = fc.tuple(schemas, guarded).map(([root, node]) => ({ ...root, definitions: { node } }))

/** A value that often fits the schema. */
function valueFor(schema, root, pick: <A>(choices: A[]) => A, depth = 0): unknown {
  const of = (part) => valueFor(part, root, pick, depth + 1)
  if (depth > 5 || pick([true, ...Array(9).fill(false)]))
    return pick<unknown>([null, 'x', '5', 1, 1.5, true, [], {}, { e: 1 }])
  if (schema.ref) return of(root.definitions[schema.ref])
  if (schema.elements) return pick([[], [of(schema.elements)]])
  if (schema.values) return { k: of(schema.values) }
  if (schema.mapping) {
    const tag = pick(Object.keys(schema.mapping))
    return { ...(of(schema.mapping[tag]) as object), tag }
  }
  if (schema.properties) {
    const members = Object.entries({
      ...schema.properties,
      ...pick([{}, schema.optionalProperties]),
      ...pick([{}, {}, { e: {} }]),
    })
    return Object.fromEntries(members.map(([key, part]) => [key, of(part)]))
  }
  if (/int|float/.test(schema.type)) return pick([0, 1, -1, 0.5, pick(EDGES), pick(EDGES)])
  return { boolean: true, timestamp: '1985-04-12T23:20:50.52-08:00' }[schema.type] ?? pick(['x', 'y', 'z'])
}

test('what Ajv finds valid is accepted, and whatever is accepted is valid once written', () => {
  const counts = { valid: 0, mended: 0, refused: 0 }
  fc.assert(
    fc.property(documents, fc.infiniteStream(fc.noBias(fc.nat())), (schema, numbers) => {
      const { source, warnings } = orThrow(translate(schema))
      const { Root } = load(source)
      const isValid = ajv.compile(schema)
      expect(warnings).toEqual([])
      for (let round = 0; round < 20; round++) {
        const value = valueFor(schema, schema, (choices) => choices[numbers.next().value % choices.length])
        const result = decodeJson(Root, JSON.stringify(value))
        const context = `${JSON.stringify(value)}\n${source}`
        if (isValid(value)) expect(result._tag, context).toBe('Right')
        if (result._tag === 'Right')
          expect(isValid(JSON.parse(encodeJson(Root, result.right))), context).toBe(true)
        counts[isValid(value) ? 'valid' : result._tag === 'Right' ? 'mended' : 'refused']++
      }
    }),
    { numRuns: 80 },
  )
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(20)
})

slowTest('the sources are formatted and pass tsc --strict', async () => {
  const sources = fc.sample(documents, 40).map((schema) => orThrow(translate(schema)).source)
  for (const source of sources) expect(source).toBe(await prettified(source))
  expect(typeErrors(sources)).toEqual([])
})

test('the properties form takes only objects, even with no properties', () => {
  const { Root } = load(orThrow(translate({ properties: {}, additionalProperties: true })).source)
  expect(['{"a":1}', '"x"'].map((text) => decodeJson(Root, text)._tag)).toEqual(['Right', 'Left'])
})

test('references that only lead to each other give a warning, not an endless loop', () => {
  const { source, warnings } = orThrow(
    translate({ ref: 'a', definitions: { a: { ref: 'b' }, b: { ref: 'a', nullable: true } } }),
  )
  expect(warnings).toEqual([expect.stringContaining('#/definitions/a: The reference leads back')])
  expect(cleaned(load(source).Root, '1')).toBe('1')
})

test.each([
  [true, '$'],
  [{ type: 'int64' }, '$.type'],
  [{ type: 'string', enum: ['a'] }, '$.enum'],
  [{ type: 'string', minLength: 1 }, '$.minLength'],
  [{ enum: [] }, '$.enum'],
  [{ enum: ['a', 'a'] }, '$.enum'],
  [{ nullable: 'yes' }, '$.nullable'],
  [{ ref: 'absent' }, '$.ref'],
  [{ elements: { definitions: {} } }, '$.elements.definitions'],
  [{ additionalProperties: true }, '$.properties'],
  [{ properties: { a: {} }, optionalProperties: { a: {} } }, '$.optionalProperties.a'],
  [{ discriminator: 'a' }, '$.mapping'],
  [{ discriminator: 'a', mapping: { x: {} } }, '$.mapping.x'],
  [{ discriminator: 'a', mapping: { x: { properties: {}, nullable: true } } }, '$.mapping.x'],
  [{ discriminator: 'a', mapping: { x: { properties: { a: {} } } } }, '$.mapping.x.properties.a'],
])('%j is no schema, at %s', (schema, path) => {
  expect(() => ajv.compile(schema as never)).toThrow()
  expect(translate(schema)).toMatchObject({ left: { message: expect.stringContaining(`${path}: `) } })
})
