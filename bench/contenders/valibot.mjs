import * as v from 'valibot'
import { FLAGS, mapValues, heldValue, onlyItem, toBoolean, toDecimal } from './conversions.mjs'

export const words = {
  string: v.string(),
  int: v.pipe(v.number(), v.integer()),
  number: v.number(),
  boolean: v.boolean(),
  looseString: v.pipe(v.unknown(), v.toString()),
  looseInt: v.pipe(v.unknown(), v.toNumber(), v.integer()),
  looseNumber: v.pipe(v.unknown(), v.toNumber()),
  looseBoolean: v.pipe(v.picklist(FLAGS), v.transform(toBoolean)),
  bigId: v.pipe(v.unknown(), v.toBigint()),
  decimal: v.pipe(v.unknown(), v.transform(toDecimal)),
  date: v.pipe(v.string(), v.toDate()),
  choice: (values) => v.picklist(values),
  nullable: (item) => v.nullable(item),
  list: (item) => v.array(item),
  map: (item) => v.record(v.string(), item),
  either: (a, b) => v.union([a, b]),
  single: (item) => v.union([item, v.pipe(v.strictTuple([item]), v.transform(onlyItem))]),
  wrapped: (item) => v.union([item, v.pipe(v.object({ value: item }), v.transform(heldValue))]),
  pair: (item) => v.tuple([item, item]),
  struct: (required, optional = {}) =>
    v.object({ ...required, ...mapValues(optional, (item) => v.optional(item)) }),
}

export const prepare = (schema) => ({ fromValue: v.parser(schema) })
