import * as L from 'io-ts-lenient'
import { mapValues } from './conversions.mjs'

export const words = {
  string: L.lenientString,
  int: L.lenientInt,
  number: L.lenientNumber,
  boolean: L.jbool,
  looseString: L.lenientString,
  looseInt: L.lenientInt,
  looseNumber: L.lenientNumber,
  looseBoolean: L.jbool,
  bigId: L.lenientBigInt,
  decimal: L.jsonNumber,
  date: L.lenientDate,
  choice: L.enumOf,
  nullable: L.nullable,
  list: L.array,
  map: L.record,
  either: (a, b) => L.union([a, b]),
  single: L.single,
  wrapped: (item) => L.wrapped(item, 'value'),
  pair: (item) => L.tuple([item, item]),
  struct: (required, optional = {}) => L.struct({ ...required, ...mapValues(optional, L.optional) }),
}

export function prepare(codec) {
  const fromText = (input) => L.orThrow(L.decodeJson(codec, input))
  return { fromText, fromBytes: fromText, fromValue: (value) => L.orThrow(L.decodeValue(codec, value)) }
}
