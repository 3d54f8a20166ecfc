// What is thrown while reading.
import { cut } from './issue.js'
import { type Failed, FAILED, type Read, Reading, TOO_DEEP } from './reading.js'

/** A stack overflow is a RangeError in V8 and Safari, and an InternalError in Firefox. */
export const isTooDeep = (error: unknown): boolean =>
  error === TOO_DEEP || (error instanceof Error && /call stack size|too much recursion/.test(error.message))

/** Turns what the user's own code threw into a fault. */
export function failThrown(error: unknown, expected: string, input: unknown, reading: Reading): Failed {
  if (isTooDeep(error)) throw error
  const cause = error instanceof Error ? cut(String(error.message), 200) : undefined
  return reading.fail('format', expected, input, 'it threw', { cause })
}

/** What a rule makes of `input` outside any reading, or `FAILED`. */
export function tried(read: Read, input: unknown): unknown {
  try {
    return read(input, new Reading(1))
  } catch {
    return FAILED
  }
}
