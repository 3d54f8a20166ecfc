import { chosen, demand } from '../core/demand.js'
import { describe } from '../core/issue.js'
import { isObject } from '../core/members.js'
import { formatOf } from './format.js'
import type { Settings } from './read-instant.js'
import { zoneNamed } from './zone.js'

export interface DateOptions {
  /** Which comes first in `01/02/2023`. It also admits two-digit years: 69 to 99 are 19xx. */
  readonly order?: 'dmy' | 'mdy' | undefined
  /** Where a time that names no zone is: an IANA name or an offset such as `+02:00`. UTC by default. */
  readonly zone?: string | undefined
  /** Makes every number a Unix time in this unit, or a spreadsheet's serial. Dates are encoded so too, unless `format` is set. */
  readonly unit?: 's' | 'ms' | 'us' | 'ns' | 'excel' | undefined
  /** A pattern of `yyyy MM dd HH mm ss SSS`. It is tried first, and dates are encoded in it. */
  readonly format?: string | undefined
  /** Also reads `{ seconds, nanos }`, `{ _seconds, _nanoseconds }` and MongoDB's `{ $date }`. */
  readonly objects?: boolean | undefined
}

export function settingsOf(options: DateOptions, maker = 'dateOf'): Settings {
  demand(isObject(options as unknown), `${maker} takes an object of options`)
  const { order, zone: name = 'UTC', unit, format, objects, ...others } = options
  // A misspelled `zone` would shift every time without a word.
  const [stray] = Object.keys(others)
  demand(stray === undefined, `${maker} takes order, zone, unit, format and objects, not ${describe(stray)}`)
  chosen('order', order, ['dmy', 'mdy'])
  chosen('unit', unit, ['s', 'ms', 'us', 'ns', 'excel'])
  const zone = typeof name === 'string' ? zoneNamed(name) : undefined
  demand(zone, `zone must be an IANA name such as Europe/Berlin, or an offset, not ${describe(name)}`)
  return { order, zone, unit, objects, format: format === undefined ? undefined : formatOf(format, zone) }
}
