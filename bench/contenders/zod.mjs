import * as z from 'zod'
import { FLAGS, mapValues, heldValue, onlyItem, toBoolean, toDecimal } from './conversions.mjs'

export const words = {
  string: z.string(),
  int: z.int(),
  number: z.number(),
  boolean: z.boolean(),
  looseString: z.coerce.string(),
  looseInt: z.coerce.number().int(),
  looseNumber: z.coerce.number(),
  looseBoolean: z.literal(FLAGS).transform(toBoolean),
  bigId: z.coerce.bigint(),
  decimal: z.union([z.string(), z.number()]).transform(toDecimal),
  date: z.coerce.date(),
  choice: z.enum,
  nullable: z.nullable,
  list: z.array,
  map: (item) => z.record(z.string(), item),
  either: (a, b) => z.union([a, b]),
  single: (item) => z.union([item, z.tuple([item]).transform(onlyItem)]),
  wrapped: (item) => z.union([item, z.object({ value: item }).transform(heldValue)]),
  pair: (item) => z.tuple([item, item]),
  struct: (required, optional = {}) => z.object({ ...required, ...mapValues(optional, z.optional) }),
}

/** With no coercion, for `lenient`. */
export const strictWords = {
  ...words,
  looseString: words.string,
  looseInt: words.int,
  looseNumber: words.number,
  looseBoolean: words.boolean,
}

// With `strict`, a schema that cannot be compiled throws, and so cannot be timed uncompiled by mistake.
export const compiled = (schema) => z.compile(schema, { strict: true })

export function prepare(schema) {
  const ready = compiled(schema)
  return { fromValue: (value) => ready.parse(value) }
}
