import { Ascii } from '../core/ascii.js'
import type { Attempt, TextCompiler } from '../core/attempt.js'
import type { Node, TokenShape } from '../core/node.js'

/** Hands a number, or the inside of a string, to a codec that reads it from the bytes. */
export const tokenAttempt =
  (make: TokenShape['make'], skipValue: TextCompiler<Node>['skipValue']): Attempt =>
  (scanner) => {
    const { bytes, pos } = scanner
    if (bytes[pos] > Ascii.Nine) return undefined
    const quotes = bytes[pos] === Ascii.Quote ? 1 : 0
    skipValue(scanner, 0)
    return make(bytes, pos + quotes, scanner.pos - quotes)
  }

export const tokenShape = (make: TokenShape['make']): TokenShape => ({
  kind: 'token',
  make,
  fromText: ({ isWatched, skipValue }) => (isWatched ? undefined : tokenAttempt(make, skipValue)),
})
