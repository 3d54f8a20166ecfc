import { ExactNumber } from './exact-number.js'
import { membersOf, setOwn } from './members.js'
import { numeralOf, printsBack } from './numeral.js'
import { FAILED, type Failed, type Reading } from './reading.js'

/** Any JSON value. A number that a double would change is an `ExactNumber`. */
export type JsonValue =
  null | boolean | number | string | ExactNumber | JsonValue[] | { [key: string]: JsonValue }

/** The double, where that prints back as the same value. */
export function narrowed(exact: ExactNumber): number | ExactNumber {
  const { literal } = exact
  const double = Number(literal)
  // `String` prints the same, but fills a cache that long numbers never hit.
  const printed = JSON.stringify(double)
  if (printed === literal) return double
  // Two spellings of one value differ in an exponent or in trailing zeros.
  return /e|0$/i.test(literal) || printed.includes('e')
    ? printsBack(numeralOf(exact)!, double)
      ? double
      : exact
    : exact
}

/** Gives a fresh `JsonValue` for parsed text, or for a value that holds only JSON. It may share what is in `copies`. */
export function readJsonValue(
  input: unknown,
  reading: Reading,
  copies?: Map<unknown, JsonValue>,
): JsonValue | Failed {
  if (typeof input === 'string' || typeof input === 'boolean' || input === null || Number.isFinite(input)) {
    return input as JsonValue
  }
  if (input instanceof ExactNumber) return narrowed(input)
  if (copies?.has(input)) return copies.get(input)!
  const isList = Array.isArray(input)
  const members = isList ? undefined : membersOf(input)
  const values: readonly unknown[] | undefined = isList ? input : members?.values
  if (!values) return reading.fail('type', 'a JSON value', input)
  reading.descend()
  const result = isList ? [] : {}
  for (let index = 0; index < values.length; index++) {
    const key = members ? members.keys[index] : index
    // As in JSON.stringify, a key that holds undefined is not there.
    if (members && values[index] === undefined) continue
    reading.path.push(key)
    const value = readJsonValue(values[index], reading, copies)
    reading.path.pop()
    if (value === FAILED) return FAILED
    if (members) setOwn(result, key as string, value)
    else (result as JsonValue[]).push(value)
  }
  copies?.set(input, result)
  return result
}
