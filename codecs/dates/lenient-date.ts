import { described } from '../core/call.js'
import type { Codec } from '../core/codec.js'
import { dateOf } from './date-of.js'

/**
 * A `Date` from any spelling that has one reading. A time that names no zone is in UTC.
 *
 * @example
 * orThrow(decodeJson(lenientDate, '"1700000000"')) // => new Date('2023-11-14T22:13:20Z')
 */
export const lenientDate: Codec<Date, string> = /* @__PURE__ */ described(
  { kind: 'lenientDate' },
  /* @__PURE__ */ dateOf({}),
)
