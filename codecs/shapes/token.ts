import { Ascii } from '../core/ascii.js'
import type { Scanning } from '../core/attempt.js'
import type { TokenShape } from '../core/node.js'

/** Hands a number, or the inside of a plain string, to a codec that reads it from the bytes. */
export function takeToken<S extends Scanning>(
  scanner: S,
  make: TokenShape['make'],
  numberEnd: (scanner: S, at: number) => number,
  plainEnd: (view: DataView, at: number) => number,
): unknown {
  const { bytes, pos } = scanner
  if (bytes[pos] !== Ascii.Quote)
    return bytes[pos] > Ascii.Nine ? undefined : make(scanner, pos, (scanner.pos = numberEnd(scanner, pos)))
  const end = plainEnd(scanner.view, pos + 1)
  scanner.pos = end + 1
  return bytes[end] === Ascii.Quote ? make(scanner, pos + 1, end) : undefined
}

export const tokenShape = (make: TokenShape['make']): TokenShape => ({
  kind: 'token',
  make,
  fromText: ({ isWatched, numberEnd, plainEnd }) =>
    isWatched ? undefined : (scanner) => takeToken(scanner, make, numberEnd, plainEnd),
})
