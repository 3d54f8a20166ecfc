import { expect, test } from 'vitest'
import { PlanCleaner } from '../../src/clean/plan-cleaner.js'
import { Run } from '../../src/clean/run.js'
import { parsePath } from '../../src/cli/path.js'
import { planFor } from '../clean/support.js'

function recordsAt(path: string, text: string, chunkSize: number) {
  const run = new Run(new PlanCleaner(planFor('')), { kind: 'documents', at: parsePath(path) }, {})
  const records: string[] = []
  const take = (batches) => {
    for (const { bytes, rejects } of batches)
      records.push(...`${Buffer.from(bytes)}`.split('\n').slice(0, -1), ...rejects.map(() => 'refused'))
  }
  for (let at = 0; at < text.length; at += chunkSize) take(run.push(text.slice(at, at + chunkSize)))
  take(run.end())
  return records.join(' ')
}

test.each([
  ['i[*]', '{"i":{"n":3,"m":4}}', '{"n":3,"m":4}'],
  ['i[*]', '{"i":{"@":{"id":1},"n":3}}', '{"@":{"id":1},"n":3}'],
  ['i[*]', '{"i":{"n":null,"o":{"a":1}}}', '{"n":null,"o":{"a":1}}'],
  ['i[*]', '{"i":[{"o":{"a":1}}]} {"i":{"o":{"a":2}}}', '{"o":{"a":1}} {"o":{"a":2}}'],
  ['i[*]', '{"i":[]} {"i":{"x":{"n":1},"y":{"n":2},"z":[3]}}', '{"n":1} {"n":2} 3'],
  ['i[*]', '{"i":["a"]} {"i":{"0":"b","2":"c"}} {"i":{}}', '"a" "b" "c"'],
  ['i[*]', '{"i":{"n":1,"m"}}', 'refused'],
  ['p[*].l', '{"p":{"name":"x","home":{"a":1},"l":[1,2]}}', '1 2'],
  ['p[*].l', '{"p":{"l":[1,2]}}', '1 2'],
  ['p[*].l', '{"p":{"a":{"l":[1]},"l":{"l":[2]}}}', '1 2'],
  ['p[*].l', '{"p":{"a":{"l":[1]},"count":1}}', '1 refused'],
  ['p[*].l', '{"p":{"name":"x"}}', 'refused'],
  [
    'p[*].l',
    '{"p":[{"l":[{"n":1}]},{"l":{}},{"l":{"n":2}},{"l":{"0":3,"2":4}},{"l":{}}]}',
    '{"n":1} {"n":2} 3 4',
  ],
  ['f[*].p', '{"f":[{"p":{}},{"p":null},{"p":{"n":1}},{},{"p":{ }}]}', '{} {"n":1} {}'],
  ['f[*].p', '{"f":[{"p":{"2020":1,"é":2}},{"p":{ "n":1}}]}', '{"2020":1,"é":2} {"n":1}'],
  ['f[*].p', '{"f":[{"p":{}}]}', ''],
  ['f[*].p', '{"f":[{"p":"a"},{"p":1.0},{"p":["b"]}]}', '"a" 1.0 "b"'],
  ['f[*].p', '{"f":[{"p":true}]}', 'refused'],
  ['i', '{"i":{"n":3}}', 'refused'],
])('--at %s on %s', (path, text, expected) => {
  for (const chunkSize of [1, 7, text.length]) expect(recordsAt(path, text, chunkSize)).toBe(expected)
})

test('an object of records is split, however long it is', () => {
  const members = Array.from({ length: 3000 }, (_, n) => `"k${n}":{"t":"${'x'.repeat(500)}"}`)
  expect(recordsAt('[*]', `{${members.join(',')}}`, 65_536).split(' ')).toHaveLength(3000)
})
