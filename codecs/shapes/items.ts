import { Ascii } from '../core/ascii.js'
import type { Scanning } from '../core/attempt.js'

/** Moves past a list's opening bracket to its first item. False, and past its end, where it is empty. */
export function firstItem(scanner: Scanning): boolean {
  scanner.pos++
  if (scanner.peek() !== Ascii.CloseBracket) return true
  scanner.pos++
  return false
}

/** Moves to the next item of a list. False, and past its end, where there is none. */
export function nextItem(scanner: Scanning): boolean {
  const byte = scanner.peek()
  scanner.pos++
  if (byte === Ascii.CloseBracket) return false
  if (byte !== Ascii.Comma) scanner.fail('')
  scanner.peek()
  return true
}
