import { decodeJson, decodeValue } from 'io-ts-lenient'
import { expect, test } from 'vitest'

/** The instant in ISO 8601, or the code of the issue. */
export function outcome(result) {
  if (result._tag === 'Left') return result.left.issues[0].code
  return result.right === null ? null : result.right.toISOString()
}

export const read = (codec, value) => outcome(decodeValue(codec, value))

/** Each row is a result (an instant, an issue code or null) and the values that must give it, as text and as values. */
export function table(codec, rows) {
  const cases = rows.flatMap(([result, ...inputs]) => inputs.map((input) => [JSON.stringify(input), result]))
  test.each(cases)('%s gives %s', (json, result) => {
    const expected = /\d/.test(result) ? new Date(result).toISOString() : result
    expect(outcome(decodeJson(codec, json))).toBe(expected)
    expect(read(codec, JSON.parse(json))).toBe(expected)
  })
}

export const php = (date, timezone_type, timezone) => ({ date, timezone_type, timezone })
