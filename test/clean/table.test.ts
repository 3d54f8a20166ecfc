import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Exploder } from '../../src/clean/explode.js'
import { MAX_COLUMNS } from '../../src/clean/table/places.js'
import { tableOf } from '../../src/clean/table/table.js'
import { parsePath } from '../../src/cli/path.js'
import { lines } from '../cli/support.js'
import { clean } from './support.js'

function csv(records: string[], options = {}) {
  const { text, warnings } = tableOf(lines(...records), { format: 'csv', ...options })
  return { rows: text.split('\r\n').slice(0, -1), warnings }
}

test.each([
  ['no record', [], []],
  ['a column in the last record', ['{"a":1}', '{"a":2}', '{"b":3}'], ['a,b', '1,', '2,', ',3']],
  ['the order first seen', ['{"a":{"x":1},"2":2}', '{"1":4,"a":{"y":3}}'], ['a.x,2,1,a.y', '1,2,,', ',,4,3']],
  ['digits', ['{"a":-0.10,"b":1E400,"c":[1.0,{"d":"e"}]}'], ['a,b,c', '-0.10,1E400,"[1.0,{""d"":""e""}]"']],
  [
    'an object here, a scalar there',
    ['{"a":{"b":1}}', '{"a":"x"}', '{"a":{}}'],
    ['a.b,a', '1,', ',x', ',{}'],
  ],
  [
    'null and {} beside objects',
    ['{"a":null}', '{"a":{}}', '{"a":{"b":1,"c":2}}'],
    ['a.b,a.c', ',', ',', '1,2'],
  ],
  ['only null, {} or []', ['{"a":null,"b":{},"c":[]}'], ['a,b,c', ',{},[]']],
  ['empty records', ['{}', '{"a":1,"b":2}'], ['a,b', ',', '1,2']],
  ['only empty records', ['{}'], ['value', '{}']],
  ['records that are no objects', ['1', '"a"', '[1,2]', 'null'], ['value', '1', 'a', '"[1,2]"', '""']],
  ['those beside a key named value', ['5', '{"value":6}'], ['$,value', '5,', ',6']],
  ['empty text and null', ['{"a":"","b":null}'], ['a,b', '"",']],
  ['a dotted key', ['{"a.b":1}'], ['a.b', '1']],
  ['one beside the nested place', ['{"a.b":1,"a":{"b":2}}'], ['"$[""a.b""]",a.b', '1,2']],
  ['the empty key', ['{"":1,"__proto__":2}'], ['"$[""""]",__proto__', '1,2']],
  ['one key in two spellings', ['{"a":1}', '{"\\u0061":2}'], ['a', '1', '2']],
  ['marks in strings', ['{"a\\\\":"}\\\\","b":["]\\""]}'], ['a\\,b', '}\\,"[""]\\""""]"']],
  ['line breaks and NUL', ['{"a":"x\\ny","b":"x\\ry","c":"x\\u0000"}'], ['a,b,c', '"x\ny","x\ry",x\0']],
  ['headers that escaping makes alike', [`{"=a":1,"'=a":2}`], [`"$[""=a""]",'=a`, '1,2']],
])('%s', (_, records, rows) => expect(csv(records)).toEqual({ rows, warnings: [] }))

test.each([
  ['=1+1', "'=1+1"],
  ['+49301234', "'+49301234"],
  ['@me', "'@me"],
  ['\tx', "'\tx"],
  ['\rx', `"'\rx"`],
  ['-', "'-"],
  ['-1+1', "'-1+1"],
  ['-007', "'-007"],
  ['-1\r', `"'-1\r"`],
  ['-9007199254740993', '-9007199254740993'],
  ['-12.50', '-12.50'],
  ['a=b', 'a=b'],
])('the text %j is written as %j, in a header too', (text, cell) => {
  const record = JSON.stringify({ [text]: text })
  expect(csv([record]).rows).toEqual([cell, cell])
  expect(csv([record], { escapeFormulas: false }).rows[1]).toBe(cell.replace("'", ''))
})

test('of a repeated key the last value counts, whole, with a warning', () => {
  expect(csv(['{"a":{"x":1},"b":1,"a":{"y":2},"b":null}'])).toEqual({
    rows: ['a.x,b,a.y', ',,2'],
    warnings: [
      expect.stringMatching(/^\$\.a: the key comes/),
      expect.stringMatching(/^\$\.b: the key comes/),
    ],
  })
})

test('half of a surrogate pair keeps its escape, with a warning', () => {
  expect(csv(['{"a":"x\\ud83d","b":"\\ud83d\\ude00"}'])).toEqual({
    rows: ['a,b', 'x\\ud83d,😀'],
    warnings: [expect.stringMatching(/^\$\.a: UTF-8 cannot hold/)],
  })
})

const withKeys = (count, value = '1') =>
  `{${Array.from({ length: count }, (_, key) => `"k${key}":${value}`).join(',')}}`

test('keys that are data get columns as far as a table has any, and are then JSON text', () => {
  const fitting = csv([`{"id":1,"rates":${withKeys(MAX_COLUMNS - 1)}}`])
  expect(fitting.rows[0].split(',')).toHaveLength(MAX_COLUMNS)
  expect(fitting.warnings).toEqual([expect.stringMatching(/^\$\.rates: its 16383 different keys/)])

  const rates = withKeys(MAX_COLUMNS, '{"n":1}')
  expect(csv(['{"rates":{"a":2},"id":1}', `{"rates":${rates},"z":{"y":3}}`])).toEqual({
    rows: ['rates,id,z.y', '"{""a"":2}",1,', `"${rates.replaceAll('"', '""')}",,3`],
    warnings: [expect.stringMatching(/^\$\.rates: written as JSON text/)],
  })
  expect(() => csv([withKeys(MAX_COLUMNS + 1)])).toThrow(/too many different keys/)
})

test('the white space of the input makes no difference', () => {
  const spaced = fc
    .jsonValue()
    .map((value) => JSON.stringify({ value, text: JSON.stringify([value], null, 1) }, null, 1))
  fc.assert(
    fc.property(spaced, fc.constantFrom([], ['--keep', '.'], ['--as', 'text=json']), (text, flags) => {
      const [record] = clean([text.replaceAll('\n', ' ')], ...flags).records
      expect(record.replace(/"(?:[^"\\]|\\.)*"/gs, '')).not.toMatch(/\s/)
    }),
    { seed: 1, numRuns: 100 },
  )
})

test.each([
  [
    'l',
    '{"n":1.0,"l":[{"a":1},2,[3]],"z":"]"}',
    ['{"a":1}', '2', '[3]'].map((item) => `{"n":1.0,"l":${item},"z":"]"}`),
  ],
  ['l[*]', '{"l":[1,2]}', ['{"l":1}', '{"l":2}']],
  ['l', '{"l":[]}', ['{"l":null}']],
  ['l', '{"l":{"a":1}}', ['{"l":{"a":1}}']],
  ['l', '5', ['5']],
  ['l', '{"l":[1],"l":[2,3]}', ['{"l":[1],"l":2}', '{"l":[1],"l":3}']],
  ['o.l', '{"l":[0],"o":{"l":[1,2]}}', ['{"l":[0],"o":{"l":1}}', '{"l":[0],"o":{"l":2}}']],
  ['o[1]', '{"o":[[0],[1,2]]}', ['{"o":[[0],1]}', '{"o":[[0],2]}']],
  ['.', '[1,2]', ['1', '2']],
  ['m[*][*]', '{"m":[[1,2],[3]]}', ['{"m":1}', '{"m":2}', '{"m":3}']],
  ['o[*].l', '{"o":[{"l":[1,2]},{"l":[]}]}', ['{"o":{"l":1}}', '{"o":{"l":2}}', '{"o":{"l":null}}']],
  ['o o[*].l', '{"o":[{"l":[1]},[2,3]]}', ['{"o":{"l":1}}', '{"o":[2,3]}']],
  ['a b', '{"a":[1,2],"b":[3,4]}', ['{"a":1,"b":3}', '{"a":1,"b":4}', '{"a":2,"b":3}', '{"a":2,"b":4}']],
])('--explode %s on %s', (paths, record, expected) => {
  const exploder = new Exploder(paths.split(' ').map((path) => parsePath(path)))
  expect([...exploder.explode(lines(record))].join('')).toBe(lines(...expected))
  expect(exploder.count).toBe(expected.length)
})
