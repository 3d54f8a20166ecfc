import { demand } from '../core/demand.js'
import { fieldsOf, startOfDay, timeOrEndOfDay } from './calendar.js'
import { wallTimeOf } from './date-text.js'
import { dayOf } from './day-text.js'
import type { Instant } from './refusal.js'
import { instantByZoneText } from './zone-text.js'
import { instantIn, type Zone } from './zone.js'

export interface Format {
  /** Gives undefined for text of another shape. */
  read(text: string): Instant | undefined
  write(time: number): string
}

/** In the order of `fieldsOf`. */
const TOKENS = ['yyyy', 'MM', 'dd', 'HH', 'mm', 'ss', 'SSS']

/** Literal text, or an index into `TOKENS`. */
type Piece = string | number

function piecesOf(pattern: string): Piece[] {
  return Array.from(pattern.matchAll(/'((?:[^']|'')+)'|''|([A-Za-z])\2*|[^]/g), ([text, quoted, letter]) => {
    demand(text !== "'", 'format has a quote that is not closed')
    if (!letter || text === 'T' || text === 'Z') return (quoted ?? text).replaceAll("''", "'")
    demand(
      TOKENS.includes(text),
      `format knows ${TOKENS.join(' ')}, not ${text}: put other letters in single quotes`,
    )
    return TOKENS.indexOf(text)
  })
}

function sourceOf(piece: Piece): string {
  if (typeof piece === 'string') return piece.replace(/\W/g, '\\$&')
  return piece === 0 ? '(\\d{4}|[+-]\\d{6})' : `(\\d{${TOKENS[piece].length}})`
}

/** Only a year can be negative or overlong, and it is then written as in ISO 8601. */
function padded(value: number, width: number): string {
  if (value >= 0 && value <= 9999) return String(value).padStart(width, '0')
  return (value < 0 ? '-' : '+') + String(Math.abs(value)).padStart(6, '0')
}

/** False where the pattern ends in a literal such as `Z` or `+01:00` that is not true in `zone` all year. */
function endingFits(pieces: Piece[], zone: Zone): boolean {
  const ending = pieces.slice(pieces.findLastIndex((piece) => typeof piece === 'number') + 1).join('')
  return [1, 7].every((month) => {
    const wall = startOfDay(2020, month, 15)
    const instant = instantByZoneText(wall, ending.trim().toLowerCase(), zone)
    return typeof instant !== 'number' || instant === instantIn(zone, wall)
  })
}

export function formatOf(pattern: string, zone: Zone): Format {
  demand(typeof pattern === 'string', 'format must be a string')
  const pieces = piecesOf(pattern)
  const tokens = pieces.filter((piece) => typeof piece === 'number')
  demand(
    tokens.length > 0 && tokens.every((_, token) => tokens.includes(token)),
    `format needs each of ${TOKENS.join(' ')} once, down to the smallest that it uses`,
  )
  demand(endingFits(pieces, zone), 'format ends in a time zone: set zone to the same one')
  const shape = new RegExp(`^\\s*${pieces.map(sourceOf).join('')}\\s*$`)
  return {
    read(text) {
      const match = shape.exec(text)
      if (!match) return undefined
      const fields = ['', '1', '1', '0', '0', '0', '0']
      tokens.forEach((token, index) => (fields[token] = match[index + 1]))
      const [year, month, day, hour, minute, second, millisecond] = fields
      const wall = wallTimeOf(dayOf(year, month, day), timeOrEndOfDay(+hour, +minute, +second, +millisecond))
      return typeof wall === 'number' ? instantIn(zone, wall) : wall
    },
    write(time) {
      const fields = fieldsOf(time + zone.offsetAt(time))
      return pieces
        .map((piece) => (typeof piece === 'string' ? piece : padded(fields[piece], TOKENS[piece].length)))
        .join('')
    },
  }
}
