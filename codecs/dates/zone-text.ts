// What may follow a date and its time: an offset, an abbreviation, an IANA name, or several of them.
import { instantByAbbreviation } from './abbreviations.js'
import { UNKNOWN_SPELLING, UNKNOWN_ZONE, type Instant } from './refusal.js'
import { instantIn, offsetOf, zoneNamed, type Zone } from './zone.js'

/**
 * An offset, with what prints put around it: an abbreviation before or after (but not the era `bce`), Go's
 * second offset, a comment, a zone in brackets, Go's monotonic clock. `est+5` is POSIX, whose sign is reversed.
 */
const WITH_OFFSET =
  /^(?:(?:utc?|gmt) ?|[a-z]{3,5} ?(?=[+-]\d\d))?([+-][\d:]+)(?: (?!bce)[a-z]{3,5}| ([+-]\d+)| [a-z]+\/[\w/+-]+)?(?: ?\([^()]*\)|\[[\w/+:!-]+\])?(?: m=[+-][\d.]+)?$/

/** `z[…]` is an instant in UTC, whichever zone the brackets name. */
const ABBREVIATION = /^(?:([a-z]{1,5})(?: \([a-z ]+\))?|\(([a-z]{3,5})\)|(z)\[[\w/+:!-]+\])$/

const IANA_NAME = /^(?:([a-z]+\/[\w/+-]+)|\[!?([\w/+:-]+)\])$/

export function instantByZoneName(wall: number, name: string): Instant {
  const zone = zoneNamed(name)
  return zone ? instantIn(zone, wall) : UNKNOWN_ZONE
}

/** Places a wall time by the lower-case `text` after it, or in `home` where there is none. */
export function instantByZoneText(wall: number, text: string, home: Zone): Instant {
  if (text === '') return instantIn(home, wall)
  let match = WITH_OFFSET.exec(text)
  if (match) {
    const offset = offsetOf(match[1])
    return offset === offsetOf(match[2] ?? match[1]) ? wall - offset : UNKNOWN_ZONE
  }
  match = ABBREVIATION.exec(text)
  if (match) return instantByAbbreviation(wall, match[1] ?? match[2] ?? match[3], home)
  match = IANA_NAME.exec(text)
  return match ? instantByZoneName(wall, match[1] ?? match[2]) : UNKNOWN_SPELLING
}
