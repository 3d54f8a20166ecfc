// io-ts as it is usually written for mixed types: a union of spellings, each as io-ts-types would read it.
import * as t from 'io-ts'
import { toBoolean } from './conversions.mjs'
import { coercing, words as quickest } from './io-ts.mjs'

const fromString = (codec) => t.union([codec, t.string.pipe(coercing(codec.name, Number, codec.is))])
const toFlag = coercing('boolean', toBoolean, () => true)

export const words = {
  ...quickest,
  looseString: t.union([t.string, t.number.pipe(quickest.looseString)]),
  looseInt: fromString(t.Int),
  looseNumber: fromString(t.number),
  looseBoolean: t.union([
    t.boolean,
    t.union([t.literal(0), t.literal(1)]).pipe(toFlag),
    t.keyof({ true: null, false: null }).pipe(toFlag),
  ]),
}

export { prepare } from './io-ts.mjs'
