// What `--as` makes of a value.
import type * as t from 'io-ts'
import { nullable } from '../../codecs/absence/nullable.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FAILED, type Reading } from '../../codecs/core/reading.js'
import { isRfc3339 } from '../../codecs/dates/iso-text.js'
import { lenientDate } from '../../codecs/dates/lenient-date.js'
import { plainDate } from '../../codecs/dates/plain-date.js'
import { jbool } from '../../codecs/scalars/jbool.js'
import { jsonNumber } from '../../codecs/scalars/json-number.js'
import { lenientBigInt } from '../../codecs/scalars/lenient-big-int.js'
import { lenientString } from '../../codecs/scalars/lenient-string.js'
import { stringifyJson } from '../json/stringify-json.js'
import type { DeclaredKind } from '../plan/cleaning.js'
import { bareNumber, type Respelt } from './respell.js'
import { instantText } from './respell-dates.js'

const CODECS: Record<Exclude<DeclaredKind, 'json'>, t.Mixed> = {
  text: nullable(lenientString),
  int: nullable(lenientBigInt),
  decimal: nullable(jsonNumber),
  bool: nullable(jbool),
  date: nullable(lenientDate),
  day: nullable(plainDate),
}

/** Gives `FAILED` with a fault in `reading` where the value does not fit. */
export function respellAs(
  kind: Exclude<DeclaredKind, 'json'>,
  value: unknown,
  utc: boolean,
  reading: Reading,
): Respelt {
  const decoded = nodeOf(CODECS[kind]).read(value, reading)
  if (decoded === FAILED) return FAILED
  if (decoded === value || (kind === 'date' && !utc && isRfc3339(value))) return undefined
  if (decoded instanceof Date) return `"${instantText(value, decoded.getTime(), utc)}"`
  if (kind !== 'decimal' || decoded === null) return stringifyJson(decoded)
  return bareNumber(String(value))
}
