// The table in docs/model-output.md is what the two libraries give.
import { readFileSync } from 'node:fs'
import { parseJson } from 'io-ts-lenient'
import { jsonrepair } from 'jsonrepair'
import { expect, test } from 'vitest'
import { REPAIRS } from '../../src/json/repair-names.js'

const ERROR = 'an error'

const rows = readFileSync(new URL('../../docs/model-output.md', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .map((line) =>
    line
      .split('|')
      .slice(1, 4)
      .map((cell) => cell.trim().replaceAll('`', '')),
  )

function byJsonrepair(input: string) {
  try {
    return JSON.stringify(JSON.parse(jsonrepair(input)))
  } catch {
    return ERROR
  }
}

test('the table is there', () => expect(rows.length).toBeGreaterThan(10))

test.each(rows)('%s', (input, theirs, ours) => {
  const result = parseJson(input, { repair: REPAIRS })
  expect(byJsonrepair(input)).toBe(theirs)
  expect(result._tag === 'Right' ? JSON.stringify(result.right) : ERROR).toBe(ours)
})
