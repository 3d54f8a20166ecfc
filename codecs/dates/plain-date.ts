import { described } from '../core/call.js'
import type { Codec } from '../core/codec.js'
import { plainDateOf } from './plain-date-of.js'

/**
 * A calendar day as `YYYY-MM-DD`, which no time zone can move.
 *
 * @example
 * orThrow(decodeJson(plainDate, '"1990-05-01T00:00:00+06:00"')) // => '1990-05-01'
 */
export const plainDate: Codec<string, string> = /* @__PURE__ */ described(
  { kind: 'plainDate' },
  /* @__PURE__ */ plainDateOf({}),
)
