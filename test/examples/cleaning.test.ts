import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

test('the cleaning script writes the good orders and names the others', () => {
  const run = spawnSync(
    process.execPath,
    ['node_modules/jiti/lib/jiti-cli.mjs', 'examples/cleaning/clean-orders.ts'],
    {
      cwd: fileURLToPath(new URL('../..', import.meta.url)),
      encoding: 'utf8',
    },
  )
  expect(run.stdout.split('\n')).toEqual([
    '{"id":9007199254740993,"total":19.9,"paid":true,"placed_at":"2024-03-01T09:30:00.000Z","tags":["gift"],"note":null}',
    '{"id":9007199254740995,"total":5,"paid":false,"placed_at":"2024-03-01T09:30:00.000Z","tags":["bulk"],"note":null}',
    '{"id":9007199254741001,"total":0.1,"paid":false,"placed_at":"2024-03-03T07:15:00.000Z","tags":[],"note":"ring twice"}',
    '',
  ])
  expect(run.stderr).toMatch(
    /^record 2: \$\.total: .*line 3.*\nrecord 3: line 4.*truncated[^]*\$\.paid: coerced × 3/,
  )
  expect(run.status).toBe(1)
})
