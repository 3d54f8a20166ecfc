import { fieldsOf, HOUR } from './calendar.js'
import { NEEDS_ZONE, UNKNOWN_ZONE, type Instant } from './refusal.js'
import { instantIn, zoneNamed, type Zone } from './zone.js'

/** Hours east of UTC, for the abbreviations that have one usual meaning. */
// prettier-ignore
const USUAL: Readonly<Record<string, number>> = {
  z: 0, ut: 0, utc: 0, gmt: 0,
  est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7,
  akst: -9, akdt: -8, hst: -10, adt: -3, brt: -3,
  wet: 0, west: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3,
  wat: 1, cat: 2, sast: 2, eat: 3,
  pkt: 5, wib: 7, hkt: 8, sgt: 8, jst: 9, kst: 9,
  awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13,
}

/**
 * What an abbreviation means in the zones that use it, by the start of their English names.
 * Offsets would not tell them apart: New York has the offset of Cuba's CST, and Berlin that of Ireland's IST.
 */
const LOCAL: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  cst: { 'Central Standard': -6, China: 8, Taipei: 8, Taiwan: 8, Cuba: -5 },
  ist: { India: 5.5, Irish: 1, Israel: 2 },
  bst: { British: 1, Bangladesh: 6 },
  ast: { Atlantic: -4, Arabian: 3 },
  cdt: { Cuba: -4 },
  pst: { Philippine: 8 },
}

/** Places a wall time by a lower-case abbreviation. `home` settles one that has several meanings. */
export function instantByAbbreviation(wall: number, abbreviation: string, home: Zone): Instant {
  // Moscow kept its abbreviation while its offset changed.
  if (abbreviation === 'msk') return instantIn(zoneNamed('Europe/Moscow')!, wall)
  const isLocal = Object.hasOwn(LOCAL, abbreviation)
  if (isLocal) {
    const names = home.namesIn(fieldsOf(wall)[0])
    for (const [name, hours] of Object.entries(LOCAL[abbreviation])) {
      if (names.some((known) => known.startsWith(name))) return wall - hours * HOUR
    }
  }
  if (Object.hasOwn(USUAL, abbreviation)) return wall - USUAL[abbreviation] * HOUR
  return isLocal ? NEEDS_ZONE : UNKNOWN_ZONE
}
