import * as S from 'sury'
import { FLAGS, mapValues, heldValue, onlyItem, toBoolean, toDecimal } from './conversions.mjs'

const orFromString = (target) => S.union([target, S.string.with(S.to, target)])
const converted = (source, decode) => source.with(S.to, S.any, { decode, encode: 'never' })

export const words = {
  string: S.string,
  int: S.integer,
  number: S.number,
  boolean: S.boolean,
  looseString: S.union([S.string, S.number.with(S.to, S.string)]),
  looseInt: orFromString(S.integer),
  looseNumber: orFromString(S.number),
  looseBoolean: converted(S.union(FLAGS), toBoolean),
  bigId: converted(S.union([S.string, S.number]), (value) => BigInt(value)),
  decimal: converted(S.union([S.string, S.number]), toDecimal),
  date: S.string.with(S.to, S.date),
  choice: (values) => S.union(values),
  nullable: (item) => S.nullable(item),
  list: (item) => S.array(item),
  map: (item) => S.record(item),
  either: (a, b) => S.union([a, b]),
  single: (item) => S.union([item, S.schema([item]).with(S.shape, onlyItem)]),
  wrapped: (item) => S.union([item, S.schema({ value: item }).with(S.shape, heldValue)]),
  pair: (item) => S.schema([item, item]),
  struct: (required, optional = {}) =>
    S.schema({ ...required, ...mapValues(optional, (item) => S.optional(item)) }),
}

export const prepare = (schema) => ({ fromValue: S.parseOrThrow(schema) })
