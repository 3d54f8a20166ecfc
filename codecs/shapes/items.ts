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

/** Moves past `{` or the next comma. False, and past the object's end, where no key follows. */
export function nextMember(scanner: Scanning, isFirst: boolean): boolean {
  if (isFirst) scanner.pos++
  const byte = scanner.peek()
  if (byte === Ascii.CloseBrace) {
    scanner.pos++
    return false
  }
  if (!isFirst) scanner.expect(Ascii.Comma, '')
  if (scanner.peek() !== Ascii.Quote) scanner.fail('')
  return true
}

/** Moves from the end of a key to its value. */
export function passColon(scanner: Scanning): void {
  scanner.expect(Ascii.Colon, '')
  scanner.peek()
}
