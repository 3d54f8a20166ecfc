import * as t from 'io-ts'
import { FLAGS, heldValue, onlyItem, toBoolean, toDate, toDecimal } from './conversions.mjs'

/** One codec a coercion, in the manner of io-ts-types: quicker than a union of spellings. */
export const coercing = (name, convert, isValid) =>
  new t.Type(
    name,
    isValid,
    (input, context) => {
      const value = convert(input)
      return isValid(value, input) ? t.success(value) : t.failure(input, context)
    },
    t.identity,
  )

const isScalar = (_, input) => typeof input === 'string' || typeof input === 'number'

export const words = {
  string: t.string,
  int: t.Int,
  number: t.number,
  boolean: t.boolean,
  looseString: coercing('string', String, isScalar),
  looseInt: coercing('int', Number, Number.isInteger),
  looseNumber: coercing('number', Number, Number.isFinite),
  looseBoolean: coercing('boolean', toBoolean, (_, input) => FLAGS.includes(input)),
  bigId: coercing('bigint', BigInt, isScalar),
  decimal: coercing('decimal', toDecimal, isScalar),
  date: coercing('date', toDate, (date) => !Number.isNaN(date.getTime())),
  choice: (values) => t.keyof(Object.fromEntries(values.map((value) => [value, null]))),
  nullable: (item) => t.union([t.null, item]),
  list: (item) => t.array(item),
  map: (item) => t.record(t.string, item),
  either: (a, b) => t.union([a, b]),
  single: (item) => t.union([item, t.tuple([item]).pipe(coercing('single', onlyItem, () => true))]),
  wrapped: (item) =>
    t.union([item, t.type({ value: item }).pipe(coercing('wrapped', heldValue, () => true))]),
  pair: (item) => t.tuple([item, item]),
  struct: (required, optional = {}) =>
    t.strict({
      ...required,
      ...Object.fromEntries(
        Object.entries(optional).map(([key, item]) => [key, t.union([t.undefined, item])]),
      ),
    }),
}

export const prepare = (codec) => ({
  fromValue(value) {
    const result = codec.decode(value)
    if (result._tag === 'Left') throw new Error('io-ts refused the value')
    return result.right
  },
})
