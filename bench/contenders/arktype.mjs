import { type } from 'arktype'
import { FLAGS, heldValue, onlyItem, toBoolean, toDecimal } from './conversions.mjs'

export const words = {
  string: type('string'),
  int: type('number.integer'),
  number: type('number'),
  boolean: type('boolean'),
  looseString: type('string').or(type('number').pipe((value) => String(value))),
  looseInt: type('number.integer | string.integer.parse'),
  looseNumber: type('number | string.numeric.parse'),
  looseBoolean: type.enumerated(...FLAGS).pipe(toBoolean),
  bigId: type('number | string').pipe((value) => BigInt(value)),
  decimal: type('number | string').pipe(toDecimal),
  date: type('string.date.parse'),
  choice: (values) => type.enumerated(...values),
  nullable: (item) => item.or('null'),
  list: (item) => item.array(),
  map: (item) => type.raw({ '[string]': item }),
  either: (a, b) => a.or(b),
  single: (item) => item.or(type.raw([item]).pipe(onlyItem)),
  wrapped: (item) => item.or(type.raw({ value: item }).pipe(heldValue)),
  pair: (item) => type.raw([item, item]),
  struct: (required, optional = {}) =>
    type.raw({
      '+': 'delete',
      ...required,
      ...Object.fromEntries(Object.entries(optional).map(([key, item]) => [`${key}?`, item])),
    }),
}

export const prepare = (schema) => ({ fromValue: (value) => schema.assert(value) })
