import { orThrow } from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { describe, expect, test } from 'vitest'
import { cleaned, load } from './support.js'

const infer = (key: string, values: string[], thorough: boolean) => {
  const samples = values.map((value) => (value ? `{"${key}":${value}}` : '{}'))
  const { source } = orThrow(inferCodec(samples, { thorough }))
  return { source, samples, Root: load(source).Root }
}

const comments = (source: string) => source.match(/(?<=\/\/ ).*/g)?.join(' ') ?? ''
const code = (source: string) => source.replace(/\/\/.*/g, '')

describe('samples that prove a codec', () => {
  test.each([
    ['wrapped', 'total', ['12', '{"value":"13","relation":"eq"}', 'null'], ['12', '13', 'null']],
    ['wrapped', 'city', ['"Elm"', '{"#text":"Oak","@lang":"en"}'], ['"Elm"', '"Oak"']],
    ['expandable', 'owner', ['"c_1"', '{"id":"c_2","age":"5"}'], ['{"id":"c_1"}', '{"id":"c_2","age":5}']],
    [
      'pairs',
      'options',
      ['[{"code":"size","value":"4"},{"code":"tint","value":"red"}]', '[]'],
      ['{"size":4,"tint":"red"}', '{}'],
    ],
    [
      'table',
      'rows',
      ['[["NAME","POP","zip"],["Elm","12","10001"],["Oak","7"]]'],
      ['[{"NAME":"Elm","POP":12,"zip":"10001"},{"NAME":"Oak","POP":7}]'],
    ],
    [
      'valuesOf',
      'pages',
      ['{"42":{"pageid":42},"7":{"pageid":"7"}}', '[]'],
      ['[{"pageid":42},{"pageid":7}]', '[]'],
    ],
    ['ignore', 'teams', ['{"0":"5","1":6,"count":2}', '{"count":0}'], ['[5,6]', '[]']],
    ['objects', 'seen', ['{"_seconds":1700000000,"_nanoseconds":5000000}'], ['"2023-11-14T22:13:20.005Z"']],
    ['hex', 'gas', ['"0x1f"', '"0x0"', '""'], ['31', '0', 'null']],
    ['nonFinite', 'le', ['"0.5"', '"+Inf"', '2', '"NaN"'], ['0.5', '"Infinity"', '2', '"NaN"']],
    ['negative', 'net', ['"(1,012.00)"', '"15.50"'], ['-1012', '15.5']],
    ['negative', 'net', ['"8.40-"', '"15.50"'], ['-8.4', '15.5']],
    ['durationOf', 'length', ['"PT1M30S"', '"P1D"', '"1h2m"'], ['90', '86400', '3720']],
    ['mojibake', 'title', ['"cafÃ©"', '"tea"'], ['"café"', '"tea"']],
    ['entities', 'title', ['"R&amp;D"', '"it&#039;s"'], ['"R&D"', '"it\'s"']],
  ])('%s, under %s: %j', (name, key, values, expected) => {
    const plain = infer(key, values, false)
    expect(comments(plain.source)).toContain(name)
    expect(code(plain.source)).not.toContain(name)
    const { source, samples, Root } = infer(key, values, true)
    expect(code(source)).toContain(name)
    expect(samples.map((sample) => cleaned(Root, sample))).toEqual(
      expected.map((value) => `{"${key}":${value}}`),
    )
  })

  test('presenceFlag is used only under the name of a flag', () => {
    expect(code(infer('is_minor', ['""', ''], true).source)).toContain('is_minor: presenceFlag')
    const { source } = infer('suffix', ['""', ''], true)
    expect(code(source)).toContain('suffix: optional(lenientString)')
    expect(comments(source)).toContain('If being there means true, use presenceFlag')
  })
})

test.each([
  ['wrapped', ['12', '{"value":"many"}']],
  ['wrapped', ['12', '{"value":13}', '{"unit":"kg"}']],
  ['wrapped', ['3', '{"#text":"5","@unit":"kg"}', '{"#text":"7","@unit":"lb"}']],
  ['wrapped', ['5', '{"error":404}']],
  ['expandable', ['"Jane Doe"', '{"id":"u_2","name":"Bob"}']],
  ['pairs', ['[{"Type":"IPV4","Value":"a"}]']],
  ['table', ['[["Alice","NY","n/a"],["Bob","LA",5]]']],
  ['durationOf', ['"1w 2d 5h"', '"1h 30m"']],
  ['formatted', ['"99¢"', '"1.50"']],
  ['formatted', ['"122.4W"', '"73.9W"']],
  ['expandable', ['"N/A"', '"c_1"', '{"id":"c_2","age":5}']],
  ['pairs', ['[{"name":"Via","value":"a"},{"name":"Via","value":"b"}]']],
  ['pairs', ['[{"name":"size","value":4,"unit":"cm"}]']],
  ['table', ['[["a","b","c"],["d","e","f"]]']],
  ['table', ['[["width","auto"],["height",5]]']],
  ['table', ['[["a","b","c"],[1,2,3]]', '[[1,2,3],[4,5,6]]']],
  ['valuesOf', ['{"42":{"id":42},"7":{"id":8}}']],
  ['valuesOf', ['{"user":{"type":"user"}}']],
  ['ignore', ['{"count":0}']],
  ['ignore', ['{"0":"a","count":9}']],
  ['objects', ['{"seconds":90,"nanos":0}']],
  ['hex', ['"0x1f"', '"0x00ab"']],
  ['hex', [`"0x${'ab'.repeat(20)}"`]],
  ['nonFinite', ['"inf"']],
  ['negative', ['"(12)"', '"15"']],
  ['durationOf', ['"5m"', '"12:30:00"']],
  ['durationOf', ['"PT1M"', '60']],
  ['entities', ['"<p>a &lt; b</p>"']],
  ['entities', ['"R&amp;D"', '"this & that"']],
  ['mojibake', ['"NESCAFÉ®"']],
])('%s is not proven by %j', (name, values) => {
  expect(code(infer('a', values, true).source)).not.toContain(name)
})
