import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { CauseCode, causeOf } from '../../src/failure/cause.js'

test.each([
  ['[1,', CauseCode.Truncated],
  ['[] []', CauseCode.SecondList],
  ['[] {}', CauseCode.SecondObject],
  [Uint8Array.of(34, 0xe9, 34), CauseCode.NotUtf8],
])('the cause of %s has a code, which the failure does not show', (input, code) => {
  const result = L.parseJson(input)
  if (result._tag === 'Right') throw new Error('it was read')
  expect(causeOf(result.left).code).toBe(code)
  expect(Reflect.ownKeys(result.left)).toEqual(['_tag', 'message', 'line', 'column'])
})
