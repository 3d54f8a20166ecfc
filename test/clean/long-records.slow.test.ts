// A long record is logged from a few of its values. Its counts and examples are those of all of them.
import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { CodecCleaner } from '../../src/clean/codec/codec-cleaner.js'
import { keepingDigits } from '../../src/clean/codec/kept-digits.js'

const COUNT = 9000
const listOf = (item) => `[${Array.from({ length: COUNT }, (_, at) => item(at)).join(',')}]`
const number = (at) => (at === COUNT - 2 ? '"007"' : at % 3 ? `"${100_000 + at}"` : `${100_000 + at}`)
const row = (at) =>
  at === COUNT - 1 ? '{"N":1,"x":2,"l":["3"]}' : `{"n":${number(at)},"l":[1,${number(at)}]}`
const Row = L.struct({ n: L.lenientInt, l: L.array(L.jsonNumber) })

test.each([
  ['a list', L.array(L.jsonNumber), listOf(number)],
  ['lists in structs', L.struct({ a: L.array(Row), b: L.lenientInt }), `{"a":${listOf(row)},"b":"1"}`],
  ['a record', L.record(L.array(Row)), `{"a":${listOf(row)}}`],
  [
    'keys that are data',
    L.record(L.lenientInt),
    `{${listOf((at) => `"k${at}":${number(at)}`).slice(1, -1)}}`,
  ],
  [
    'a union',
    L.union([L.array(L.jbool), L.array(L.lenientBigInt)]),
    listOf((at) => (at < 5000 ? '"1"' : number(at))),
  ],
  [
    'skipped items',
    L.array(Row, { invalid: 'skip' }),
    listOf((at) => (at % 5 ? row(at) : '{"n":"1","l":7}')),
  ],
  ['a table', L.table(L.struct({ n: L.lenientInt }), { columns: ['n'] }), listOf((at) => `[${number(at)}]`)],
])('%s', (_, codec, record) => {
  const log = L.coercionLog()
  const expected = L.encodeJson(codec, L.orThrow(L.decodeJson(codec, record, { onCoercion: log.onCoercion })))
  for (const isPure of [true, false]) {
    const cleaner = new CodecCleaner(
      { codec: keepingDigits(codec), isPure },
      { isQuiet: false, onEncodeError: expect.unreachable },
    )
    for (const times of [1, 2]) {
      cleaner.accept(L.orThrow(cleaner.read(Buffer.from(record), {})), { line: 1, column: 1 })
      expect(`${Buffer.from(cleaner.take())}` === `${expected}\n`).toBe(true)
      const { changes, warnings } = cleaner.findings()
      expect(changes.map(({ path, rule, count, before }) => [path, rule, count, before])).toEqual(
        log
          .summary()
          .map(({ path, rule, count, example }) => [path, rule, times * count, L.stringifyJson(example)]),
      )
      expect(warnings[0]).toContain('leading zero of "007"')
    }
  }
})
