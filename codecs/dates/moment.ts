// Reads a date without placing it in a zone that it does not name.
import { MAX_TIME } from './calendar.js'
import { formatOf } from './format.js'
import { readInstant, type Settings } from './read-instant.js'
import { NEEDS_DAY, OUT_OF_RANGE, type Refusal } from './refusal.js'
import type { Zone } from './zone.js'

export interface Moment {
  /** The instant, or the wall time where `isLocal`. */
  readonly time: number
  /** True where the value names no zone. */
  readonly isLocal: boolean
}

/** A month or a week, which `lenientDate` takes for its first day. */
const NO_DAY = /^\s*\d{4}-?(?:-\d\d|w\d\d)\s*$/i

export function momentReader(settings: Settings, pattern?: string): (input: unknown) => Moment | Refusal {
  let isLocal = false
  // The grammar asks the home zone for an offset only where the value has none.
  const zone: Zone = { offsetAt: () => ((isLocal = true), 0), namesIn: settings.zone.namesIn }
  const local: Settings = {
    ...settings,
    zone,
    format: pattern === undefined ? undefined : formatOf(pattern, zone),
  }
  return (input) => {
    if (typeof input === 'string' && NO_DAY.test(input)) return NEEDS_DAY
    isLocal = false
    const time = readInstant(input, local)
    if (typeof time !== 'number') return time
    return Math.abs(time) <= MAX_TIME ? { time, isLocal } : OUT_OF_RANGE
  }
}

/** `YYYY-MM-DD`, or with a sign and six digits for a year that needs them. */
export const dayText = (wall: number): string =>
  new Date(Math.max(-MAX_TIME, Math.min(wall, MAX_TIME))).toISOString().split('T')[0]
