// A zero in front of digits is often part of a code, and a number codec drops it.
import { Ascii } from '../../json/bytes/ascii.js'
import { isDigit } from '../../json/tokens/extents.js'
import type { Coercion } from '../../log/coercion.js'

const PADDED = /^\s*[+-]?0+(\d+)(?:\.\d*)?\s*$/

export const isPadded = (value: unknown): boolean => typeof value === 'string' && PADDED.test(value)

/** A quick look, so that a quiet run need not listen to every record. Parts of dates and times do not count. */
export function mayHavePaddedNumber(record: Uint8Array | string): boolean {
  if (typeof record === 'string') return true
  for (let at = record.indexOf(Ascii.Zero); at >= 0; at = record.indexOf(Ascii.Zero, at)) {
    const start = at
    while (isDigit(record[at])) at++
    const before = record[start - 1]
    const isInside =
      isDigit(before) ||
      before === Ascii.Dot ||
      ((before === Ascii.Minus || before === Ascii.Colon) && isDigit(record[start - 2]))
    if (at - start > 1 && !isInside && record[at] !== Ascii.Colon) return true
  }
  return false
}

/** True where a value with a leading zero stands in the written record as a number without it. */
export function droppedZero({ rule, from }: Coercion, written: string): boolean {
  const digits = rule === 'coerced' && typeof from === 'string' && PADDED.exec(from)?.[1]
  return Boolean(digits) && new RegExp(`(?<![\\d.])${digits}(?![\\d:T-])`).test(written)
}
