// Random schemas, each in the words of every library, with JSON that is likely to fit them.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import fc from 'fast-check'
import * as t from 'io-ts'
import * as tt from 'io-ts-types'
import * as v from 'valibot'
import { z } from 'zod'
import { zodToJsonSchema } from 'zod-to-json-schema'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'

const KEYS = ['a', 'A', 'b', 'inStock', 'in_stock', '0']
const TEXTS = [
  '',
  'a',
  'A',
  '7',
  ' 7',
  '02134',
  '1',
  '0',
  'true',
  'TRUE',
  'null',
  'N/A',
  '[1]',
  '{"a":1}',
  '{}',
]
const text = fc.constantFrom(...TEXTS)
const number = fc.constantFrom(0, -0, 1, 7, 0.1, 19.9, -2.5, 1e-7)
const anyValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, number, fc.boolean(), fc.constant(null)),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie('value'), { maxKeys: 2, noNullPrototype: true }),
  ),
})).value

const LEAVES = {
  string: text,
  number,
  int: fc.constantFrom(0, -0, 1, 7),
  boolean: fc.boolean(),
  null: fc.constant(null),
  one: fc.constant(1),
  tenth: fc.constant(0.1),
  yes: fc.constant(true),
  word: fc.constantFrom('a', '7', 'true'),
  unknown: anyValue,
  date: anyValue,
  digits: fc.constantFrom('7', ' 7'),
  anyCase: fc.constantFrom('true', 'TRUE'),
  own: fc.oneof(text, number),
  step: fc.oneof(text, number, fc.constant(undefined)),
}

const isOwn = (value) => typeof value === 'string' || (typeof value === 'number' && value > 0)
const step = (value) => (typeof value === 'string' ? value.length : (value ?? 5))
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, item]) => [key, change(item)]))

const fillsIn = (plan) =>
  typeof plan === 'string'
    ? plan === 'step'
    : /wrapper|loose/.test(plan[0]) || (/union|nullable/.test(plan[0]) && plan.slice(1).some(fillsIn))

/** A function that fills in a missing key is a fallback, so another spelling of that key would be mended. */
const withOwnKeys = (fields) =>
  Object.fromEntries(
    Object.entries(fields).map(([key, plan], at) => [fillsIn(plan) ? `filled${at}` : key, plan]),
  )

/** A plan is the name of a leaf, or that of a combinator and its parts. */
const { plan: plans } = fc.letrec((tie) => {
  const part = tie('plan')
  const fields = fc
    .dictionary(fc.constantFrom(...KEYS), part, { maxKeys: 3, noNullPrototype: true })
    .map(withOwnKeys)
  const of = (names, ...parts) => fc.tuple(fc.constantFrom(...names), ...parts)
  return {
    plan: fc.oneof(
      { maxDepth: 3, depthSize: 'xlarge' },
      { arbitrary: fc.constantFrom(...Object.keys(LEAVES)), weight: 2 },
      of(['array', 'record', 'nullable', 'wrapper'], part),
      of(['tuple'], part, part),
      { arbitrary: of(['union'], part, part), weight: 3 },
      { arbitrary: of(['object', 'partial', 'strict', 'loose'], fields), weight: 2 },
      of(['both'], fields, fields),
    ),
  }
})

function valuesOf(plan) {
  if (typeof plan === 'string') return LEAVES[plan]
  const [name, first, second] = plan
  const objects = (fields, options?) =>
    fc.record(mapValues(fields, valuesOf), { noNullPrototype: true, ...options })
  const withMore = (own) =>
    fc
      .tuple(fc.dictionary(fc.constantFrom(...KEYS), anyValue, { maxKeys: 1 }), own)
      .map(([a, b]) => ({ ...a, ...b }))
  return {
    array: () => fc.array(valuesOf(first), { maxLength: 2 }),
    record: () =>
      fc.dictionary(fc.constantFrom(...KEYS), valuesOf(first), { maxKeys: 2, noNullPrototype: true }),
    nullable: () => fc.option(valuesOf(first)),
    wrapper: () => fc.option(valuesOf(first)),
    tuple: () => fc.tuple(valuesOf(first), valuesOf(second)),
    union: () => fc.oneof(valuesOf(first), valuesOf(second)),
    object: () => withMore(objects(first)),
    loose: () => withMore(objects(first)),
    partial: () => withMore(objects(first, { requiredKeys: [] })),
    strict: () => objects(first),
    both: () => objects({ ...first, ...second }),
  }[name]()
}

export const plansWithValues = plans.chain((plan) =>
  fc.tuple(
    fc.constant(plan),
    fc.array(fc.oneof({ arbitrary: valuesOf(plan), weight: 4 }, anyValue), { minLength: 8, maxLength: 8 }),
  ),
)

function builder(words) {
  const build = (plan) => {
    if (typeof plan === 'string') return words[plan] ?? words.unknown
    const [name, ...parts] = plan
    const isFields = (part) => typeof part === 'object' && !Array.isArray(part)
    return words[name](...parts.map((part) => (isFields(part) ? mapValues(part, build) : build(part))))
  }
  return build
}

const zodWords = (z) => ({
  string: z.string(),
  number: z.number(),
  boolean: z.boolean(),
  null: z.null(),
  one: z.literal(1),
  tenth: z.literal(0.1),
  yes: z.literal(true),
  word: z.enum(['a', '7', 'true']),
  unknown: z.unknown(),
  array: z.array,
  record: (item) => z.record(z.string(), item),
  nullable: z.nullable,
  wrapper: z.optional,
  tuple: (...items) => z.tuple(items),
  union: (...members) => z.union(members),
  object: z.object,
  partial: (fields) => z.object(mapValues(fields, (field) => z.optional(field))),
  strict: z.strictObject,
  loose: z.looseObject ?? ((fields) => z.object(fields).passthrough()),
  both: (a, b) => z.intersection(z.object(a), z.object(b)),
})

const zod = builder({
  ...zodWords(z),
  int: z.int(),
  date: z.date(),
  digits: z.string().trim().regex(/^\d+$/),
  anyCase: z.string().regex(/^true$/i),
  own: z.custom(isOwn),
  step: z.preprocess(step, z.number()),
  wrapper: (inner) => inner.transform((value) => [value]).nullish(),
})
const zod3 = builder({ ...zodWords(z3), int: z3.number().int() })
const zodMini = builder({ ...zodWords(mini), int: mini.int() })

const valibot = builder({
  string: v.string(),
  number: v.number(),
  int: v.pipe(v.number(), v.integer()),
  boolean: v.boolean(),
  null: v.null(),
  one: v.literal(1),
  tenth: v.literal(0.1),
  yes: v.literal(true),
  word: v.picklist(['a', '7', 'true']),
  unknown: v.unknown(),
  date: v.date(),
  digits: v.pipe(v.string(), v.trim(), v.regex(/^\d+$/)),
  anyCase: v.pipe(v.string(), v.regex(/^true$/i)),
  own: v.custom(isOwn),
  step: v.pipe(v.unknown(), v.transform(step), v.number()),
  array: v.array,
  record: (item) => v.record(v.string(), item),
  nullable: v.nullable,
  wrapper: v.nullish,
  tuple: (...items) => v.tuple(items),
  union: (...members) => v.union(members),
  object: v.object,
  partial: (fields) => v.partial(v.object(fields)),
  strict: v.strictObject,
  loose: v.looseObject,
  both: (a, b) => v.intersect([v.object(a), v.object(b)]),
})

const ark = builder({
  ...mapValues(
    {
      string: 'string',
      number: 'number',
      int: 'number.integer',
      boolean: 'boolean',
      null: 'null',
      one: '1',
      tenth: '0.1',
      yes: 'true',
      word: "'a' | '7' | 'true'",
      unknown: 'unknown',
      date: 'Date',
      digits: /^ ?\d+$/,
      anyCase: /^true$/i,
    },
    (definition) => type(definition),
  ),
  own: type('unknown').narrow(isOwn),
  array: (item) => item.array(),
  record: (item) => type({ '[string]': item }),
  nullable: (inner) => inner.or('null'),
  wrapper: (inner) => inner.or('undefined'),
  tuple: (...items) => type(items),
  union: (a, b) => a.or(b),
  object: (fields) => type(fields),
  partial: (fields) => type(fields).partial(),
  strict: (fields) => type({ ...fields, '+': 'reject' }),
  loose: (fields) => type(fields),
  both: (a, b) => type(a).merge(b),
})

const ioTs = builder({
  string: t.string,
  number: t.number,
  int: t.Int,
  boolean: t.boolean,
  null: t.null,
  one: t.literal(1),
  tenth: t.literal(0.1),
  yes: t.literal(true),
  word: t.keyof({ a: null, 7: null, true: null }),
  unknown: t.unknown,
  date: tt.date,
  digits: tt.NumberFromString,
  anyCase: tt.withMessage(t.string, () => 'no text'),
  own: tt.fromRefinement('own', isOwn),
  step: tt.withValidate(t.number, (value, context) => t.number.validate(step(value), context)),
  array: t.array,
  record: (item) => t.record(t.string, item),
  nullable: (inner) => t.union([inner, t.null]),
  wrapper: tt.optionFromNullable,
  tuple: (...items) => t.tuple(items),
  union: (...members) => t.union(members),
  object: t.type,
  partial: t.partial,
  strict: t.strict,
  loose: (fields) => tt.fromNullable(t.type(fields), {}),
  both: (a, b) => t.intersection([t.type(a), t.type(b)]),
})

/** Each gives a schema and the options that it needs. */
export const LIBRARIES = {
  Zod: (plan) => [zod(plan)],
  'Zod 3': (plan) => [zod3(plan), { jsonSchema: zodToJsonSchema(zod3(plan)) }],
  'Zod Mini': (plan) => [zodMini(plan), { jsonSchema: mini.toJSONSchema(zodMini(plan), { io: 'input' }) }],
  Valibot: (plan) => [toStandardJsonSchema(valibot(plan))],
  ArkType: (plan) => [ark(plan)],
  'io-ts': (plan) => [ioTs(plan)],
}

/** The schema's own result in a list, or an empty list where it refuses the value. */
export function ownResult(schema, value) {
  if (!('~standard' in schema))
    return [schema.decode(value)].flatMap((result) => (result.left ? [] : [result.right]))
  const result = schema['~standard'].validate(value)
  // Zod gives a rejected promise for an intersection that it cannot merge.
  result.catch?.(() => {})
  return result.issues || result.then ? [] : [result.value]
}

/** JSON text, with each number as `print` gives it. */
export function textOf(value, print) {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0.0' : print(value)
  if (Array.isArray(value)) return `[${value.map((item) => textOf(item, print))}]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null)
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return `{${entries.map(([key, item]) => `"${key}":${textOf(item, print)}`)}}`
}
