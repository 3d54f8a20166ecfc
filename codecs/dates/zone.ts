import { DAY, MAX_TIME, SECOND, startOfDay, timeOfDay } from './calendar.js'

export interface Zone {
  /** What is added to an instant to give the wall time. */
  offsetAt(time: number): number
  /** The English names of the zone's winter and summer time in a year. */
  namesIn(year: number): readonly string[]
}

const fixedZone = (offset: number): Zone => ({ offsetAt: () => offset, namesIn: () => [] })

export const UTC: Zone = /* @__PURE__ */ fixedZone(0)

/** Reads `+2`, `+02`, `+0530`, `+05:30` or `+05:53:28`. Gives NaN for anything else. */
export function offsetOf(text: string): number {
  const match =
    /^([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?$/.exec(text) ?? /^([+-])(\d\d)(\d\d)(\d\d)?$/.exec(text)
  if (!match) return NaN
  const [, sign, hours, minutes = 0, seconds = 0] = match
  const size = timeOfDay(Number(hours), Number(minutes), Number(seconds), 0)
  return sign === '-' ? -size : size
}

/** A wall time that occurs twice is the first of the two; one that is skipped moves on by the gap. */
export function instantIn(zone: Zone, wall: number): number {
  if (zone === UTC) return wall
  const before = zone.offsetAt(wall - DAY)
  if (zone.offsetAt(wall - before) === before) return wall - before
  const after = zone.offsetAt(wall + DAY)
  return zone.offsetAt(wall - after) === after ? wall - after : wall - before
}

/** No zone changes its clocks twice within this time, so the offsets at both ends tell all. */
const SPAN = 3 * DAY
const MAX_REMEMBERED = 16_384

function remembered<V>(compute: (key: number) => V): (key: number) => V {
  const known = new Map<number, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) {
      if (known.size >= MAX_REMEMBERED) known.clear()
      known.set(key, (value = compute(key)))
    }
    return value
  }
}

function labeller(timeZone: string, timeZoneName: 'long' | 'longOffset'): (time: number) => string {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName, year: 'numeric' })
  return (time) =>
    format
      .formatToParts(Math.max(-MAX_TIME, Math.min(time, MAX_TIME)))
      .find(({ type }) => type === 'timeZoneName')!.value
}

/** Intl takes microseconds to answer, so it is asked once a span and not once a value. */
function intlZone(name: string): Zone {
  const offsetLabel = labeller(name, 'longOffset')
  const ask = (time: number): number => offsetOf(offsetLabel(time).slice(3).replace('\u2212', '-') || '+0')
  const offsetAtStart = remembered((span) => ask(span * SPAN))
  const changeWithin = remembered((span) => {
    let low = span * SPAN
    let high = low + SPAN
    while (high - low > SECOND) {
      const middle = low + Math.floor((high - low) / SECOND / 2) * SECOND
      if (ask(middle) === offsetAtStart(span)) low = middle
      else high = middle
    }
    return high
  })
  let nameLabel: ((time: number) => string) | undefined
  return {
    offsetAt(time) {
      const span = Math.floor(time / SPAN)
      const first = offsetAtStart(span)
      const last = offsetAtStart(span + 1)
      return first === last || time < changeWithin(span) ? first : last
    },
    namesIn: remembered((year) => {
      const label = (nameLabel ??= labeller(name, 'long'))
      return [1, 7].map((month) => label(startOfDay(year, month, 15)))
    }),
  }
}

/** Intl also takes three-letter names that are not IANA's, and reads `BST` as Bangladesh. */
const NOT_IANA = /^(?!uct|[cemw]et|[ehm]st|prc|ro[ck])[a-z]{3}$/

/** Holds only zones that exist, so input cannot make it grow past their number. */
const zones = /* @__PURE__ */ new Map<string, Zone>()

/** The zone with this IANA name or fixed offset, if there is one. */
export function zoneNamed(name: string): Zone | undefined {
  const key = name.toLowerCase()
  if (key === 'utc' || key === 'gmt') return UTC
  if (!/^[a-z]/.test(key)) {
    const offset = offsetOf(key)
    return Number.isNaN(offset) ? undefined : fixedZone(offset)
  }
  if (!zones.has(key) && !NOT_IANA.test(key)) {
    try {
      zones.set(key, intlZone(key))
    } catch {
      return undefined
    }
  }
  return zones.get(key)
}
