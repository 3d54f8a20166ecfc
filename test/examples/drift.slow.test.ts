import { expect, test } from 'vitest'
import { runProgram } from '../support/run-example.js'

test('the loop ends with a strict client that reads every book', async () => {
  const [strict, tolerant, drift, corrected] = (await runProgram('examples/drift/main.ts'))
    .trim()
    .split('\n\n')
  expect(strict).toContain('book 2: DecodeFailure\nbook 3: DecodeFailure')
  expect(tolerant).toContain('{"id":2,"title":"Salt","format":"ebook"}')
  expect(tolerant).toContain('unknown_value at $.format')
  expect(drift).toContain('3 responses compared: 2 with drift')
  expect(corrected.split('\n').slice(2)).toEqual([
    '{"id":2,"title":"Salt","pages":null,"format":"ebook"}',
    '{"id":3,"title":"Harbours","format":"audio","minutes":410}',
  ])
})
