// A hint is a promise: following it on the input that caused it gives the right value.
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { createClient, tolerantEndpoints } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { folderWith } from '../cli/support'
import { hintsIn, hintsInSource } from '../support/hints-in-source.js'
import { failureOf } from '../support/rules.js'
import { serve } from '../support/server.js'

const {
  array,
  dateOf,
  formatted,
  jbool,
  lenientDate,
  lenientInt: int,
  lenientNumber: number,
  lenientString: text,
} = L
const { decodeJson, nullable, orThrow, struct, wrapped } = L
const Item = struct({ id: int })
const day = new Date('2023-02-01')
const Constructed = L.transform(text, (sent) => {
  const [year, month, date] = sent.match(/\d+/g)!.map(Number)
  return new Date(Date.UTC(year, month, date))
})

/** The messages whose hint has been followed. */
const followed: string[] = []

/** A codec, what it refuses, its hint, the codec that follows the hint, and the right value. */
test.each([
  [number, '"12,50"', /decimal mark with formatted/, formatted(number, { decimal: ',' }), 12.5],
  [number, '"1.234,50"', /if it is one number.*formatted/, formatted(number, { group: '.' }), 1234.5],
  [number, '"45%"', /if it is one number.*formatted/, formatted(number, { scale: { '%': 0.01 } }), 0.45],
  [number, '"8.40-"', /if it is one number.*formatted/, formatted(number, { negative: 'trailing' }), -8.4],
  [int, '"0x1f"', /if it is one number.*formatted/, formatted(int, { hex: true }), 31],
  [number, '"+Inf"', /nonFinite/, formatted(number, { nonFinite: true }), Infinity],
  [number, '"NaN"', /if it means "no value".*also/, nullable(number, { also: ['NaN'] }), null],
  [nullable(int), '"-"', /if it means "no value".*also/, nullable(int, { also: ['-'] }), null],
  [int, '"#N/A"', /if it means "no value".*also/, nullable(int, { also: ['#N/A'] }), null],
  [text, 'false', /if it means "no value".*nullable/, nullable(text), null],
  [int, '9007199254740993', /lenientBigInt/, L.lenientBigInt, 9007199254740993n],
  [
    number,
    '9007199254740993',
    /lenientBigInt or jsonNumber/,
    L.jsonNumber,
    new L.Decimal('9007199254740993'),
  ],
  [number, '1e999', /jsonNumber/, L.jsonNumber, new L.Decimal('1e999')],
  [int, '{"value":12}', /if .*wrapped/, wrapped(int, 'value'), 12],
  [text, '["a"]', /if .*single/, L.single(text), 'a'],
  [jbool, '"si"', /if it means true or false.*booleanOf/, L.booleanOf({ true: ['si'], false: ['no'] }), true],
  [array(int), '{"results":[1]}', /if .*"results".*wrapped/, wrapped(array(int), 'results'), [1]],
  [array(int), '{"0":5,"count":1}', /if .*ignore: \["count"\]/, array(int, { ignore: ['count'] }), [5]],
  [array(Item), '{"a7":{"id":7}}', /if .*valuesOf/, L.valuesOf(Item), [{ id: 7 }]],
  [array(Item), '{"id":7}', /if .*oneOrMany/, L.oneOrMany(Item), [{ id: 7 }]],
  [array(int), '"1,2"', /if .*delimited/, L.delimited(int), [1, 2]],
  [array(int), '"[1]"', /if .*embeddedJson/, L.embeddedJson(array(int)), [1]],
  [array(int), 'false', /if .*withDefault/, L.withDefault(array(int), []), []],
  [L.delimited(int), '"[1,2]"', /if .*embeddedJson/, L.embeddedJson(array(int)), [1, 2]],
  [
    L.embeddedJson(Item),
    JSON.stringify('{"id":7,}'),
    /embeddedJson.*'trailingCommas'/,
    L.embeddedJson(Item, { repair: ['trailingCommas'] }),
    { id: 7 },
  ],
  [L.table(Item), '[[7]]', /if .*columns/, L.table(Item, { columns: ['id'] }), [{ id: 7 }]],
  [
    struct({ stateId: int }),
    '{"State ID":7}',
    /if "State ID" is meant.*field/,
    struct({ stateId: L.field(int, { key: 'State ID' }) }),
    { stateId: 7 },
  ],
  [
    struct({ aB: int }),
    '{"a_b":1,"a-b":2}',
    /field/,
    struct({ aB: L.field(int, { key: 'a-b' }) }),
    { aB: 2 },
  ],
  [lenientDate, '44958', /'excel' if/, dateOf({ unit: 'excel' }), day],
  [lenientDate, '86400', /unit.* if it is a Unix time/, dateOf({ unit: 's' }), new Date(86400e3)],
  [lenientDate, '"01/02/2023"', /'dmy' .* if the day comes first/, dateOf({ order: 'dmy' }), day],
  [lenientDate, '"2023年02月01日"', /if .*format/, dateOf({ format: 'yyyy年MM月dd日' }), day],
  [lenientDate, '"Date(2023,1,1)"', /counts from 0.*transform/, Constructed, day],
  [lenientDate, '"2023-02-01 05:30 IST"', /zone/, dateOf({ zone: 'Asia/Kolkata' }), day],
  [lenientDate, '"0000-00-00"', /nullable/, nullable(lenientDate), null],
  [lenientDate, '{"_seconds":1675209600}', /if .*objects: true/, dateOf({ objects: true }), day],
  [lenientDate, '{"iso":"2023-02-01"}', /if .*wrapped/, wrapped(lenientDate, 'iso'), day],
  [
    L.plainDate,
    '"2023-01-31T23:00Z"',
    /plainDateOf\(\{ zone/,
    L.plainDateOf({ zone: 'Europe/Paris' }),
    '2023-02-01',
  ],
  [L.durationOf({ unit: 's' }), '"2:05"', /'m:ss' if/, L.durationOf({ unit: 's', clock: 'm:ss' }), 125],
])('hint %# is kept', (codec, input, hint, following, value) => {
  const { message } = failureOf(decodeJson(codec, input))
  expect(message).toMatch(hint)
  expect(orThrow(decodeJson(following, input))).toStrictEqual(value)
  followed.push(message)
})

const A = { a: 1 }
const latin1 = (sent) => Buffer.from(sent, 'latin1')
const STRAY = Buffer.concat([Buffer.from('["café","na'), latin1('\xefve"]')])

/** The option is taken from the message itself. */
test.each([
  ['Warning: Undefined variable $x in /srv/a.php on line 3{"a":1}', A],
  ['Array\n(\n    [0] => x\n)\n{"a":1}', A],
  ['<think>maybe {"a":0}</think>{"a":1}', A],
  ['Here it is: {"a":1}', A],
  ['```json\n{"a":1}\n```\nAnything else?', A],
  ["Here: {'a': 1, 'b': 'cu", A],
  ['{a: 01, /* b */ b: None, c: NaN, d: "\t",}', { a: 1, b: null, c: null, d: '\t' }],
  ['{,"a":1}', A],
  [String.raw`"C:\users\new"`, 'C:\\users\\new'],
  [STRAY, ['café', 'naïve']],
])('the repairs that are named for %s mend it', (input, value) => {
  const { message } = failureOf(L.parseJson(input))
  const repair = JSON.parse(/repair: (\[.*?\])/.exec(message)![1].replaceAll("'", '"'))
  expect(orThrow(L.parseJson(input, { repair }))).toEqual(value)
  followed.push(message)
})

test.each([
  'Warning: cold cache\n{"a":1}',
  '<h1>Error</h1>500',
  'Either {"a":1} or {"a":2}',
  '{"a":1}}',
  '"cu',
  "{'a':b}",
  '{"price":12,5}',
  String.raw`"\alpha \times 2"`,
])('no repair is named for %s, which none mends', (input) =>
  expect(failureOf(L.parseJson(input)).message).not.toContain('repair'),
)

test('one stray byte gets no hint to change the encoding', () =>
  expect(failureOf(L.parseJson(STRAY)).message).not.toContain('encoding'))

async function streamed(source, options = {}) {
  const values = []
  for await (const result of L.decodeStream(L.anyJson, [source], options)) {
    if (result._tag === 'Left') return result
    values.push(result.right)
  }
  return { _tag: 'Right', right: values }
}

async function sent(body, bodyAs?) {
  const { url } = await serve((request, response) => request.pipe(response))
  const endpoint = { method: 'POST', path: '/', bodyAs, body: t.unknown, response: L.anyJson }
  return createClient({ baseUrl: url }, { endpoint }).endpoint({ body })
}

async function drifted(adapt = (endpoints) => endpoints) {
  const { url } = await serve((_, response) => response.end('{"a":1,"b":"x"}'))
  const endpoint = { method: 'GET', path: '/', generated: true, response: struct({ a: int, b: int }) }
  return createClient({ baseUrl: url }, adapt({ endpoint })).endpoint()
}

const { decodeValue, parseJson } = L
const CYRILLIC = latin1('"\xe4\xe0"')
const deep = `${'['.repeat(600)}${']'.repeat(600)}`
const file = () => new Blob(['{"a":1}'])

/** A call that fails, its hint, the call that follows the hint, and the right value. */
test.each([
  [
    () => parseJson(CYRILLIC),
    /encoding option/,
    () => parseJson(CYRILLIC, { encoding: 'windows-1251' }),
    'да',
  ],
  [
    () => parseJson(CYRILLIC, { encoding: 'win1251' }),
    /the right one/,
    () => parseJson(CYRILLIC, { encoding: 'cp1251' }),
    'да',
  ],
  [() => parseJson('[1]', { maxBytes: 2 }), /raise maxBytes/, () => parseJson('[1]', { maxBytes: 3 }), [1]],
  [() => parseJson(deep), /maxDepth/, () => parseJson(deep, { maxDepth: 600 }), JSON.parse(deep)],
  [() => parseJson(A as never), /decodeValue/, () => decodeValue(L.anyJson, A), A],
  [() => parseJson('{"a":1}{"a":1}'), /decodeStream/, () => streamed('{"a":1}{"a":1}'), [A, A]],
  [() => streamed('[1]', { maxBytes: 2 }), /raise maxBytes/, () => streamed('[1]', { maxBytes: 3 }), [[1]]],
  [
    () => streamed('Here: {"a":1}'),
    /decodeJson.*'prose'/,
    () => parseJson('Here: {"a":1}', { repair: ['prose'] }),
    A,
  ],
  [
    () => streamed('{"a":1,"b\n1'),
    /'truncated'/,
    () => streamed('{"a":1,"b\n1', { repair: ['truncated'] }),
    [A, 1],
  ],
  [
    () => streamed('[1,', { at: [] }),
    /'truncated'/,
    () => streamed('[1,', { at: [], repair: ['truncated'] }),
    [1],
  ],
  [
    () => decodeValue(int, 2 ** 60),
    /lenientBigInt.*decodeJson/,
    () => decodeJson(L.lenientBigInt, `${2n ** 60n}`),
    2n ** 60n,
  ],
  [drifted, /tolerantEndpoints/, () => drifted(tolerantEndpoints), A],
  [() => sent(file()), /bodyAs.*'raw'/, () => sent(file(), 'raw'), A],
  [() => sent(file().stream()), /bodyAs: 'raw'/, () => sent(file().stream(), 'raw'), A],
])('the hint of call %# is kept', async (fails, hint, following, value) => {
  const { message } = await Promise.resolve()
    .then(fails)
    .then(failureOf, (thrown) => thrown)
  expect(message).toMatch(hint)
  expect(orThrow(await following())).toEqual(value)
  followed.push(message)
})

/** Input, flags, the hint, the flags that follow it, and the output. */
test.each([
  ["{'a':1}", '', '--repair mends', '--repair', '{"a":1}\n'],
  ['Here: {"a":1,"b', '', '--repairs prose,truncated', '--repairs prose,truncated', '{"a":1}\n'],
  [CYRILLIC, '', 'with --encoding', '--encoding windows-1251', '"да"\n'],
  [
    latin1('"\xff"'),
    '--encoding shift_jis',
    'the right one with --encoding',
    '--encoding windows-1251',
    '"я"\n',
  ],
  ['{"d":[{"a":1}]}', '--max-bytes 8', 'with --at', '--max-bytes 8 --at d', '{"a":1}\n'],
  ['[\n"a"\n]\n["b"]', '', '--lines makes', '--lines', '["a"]\n["b"]\n'],
])('the command keeps its hint for %s %s', (input, flags, hint, following, stdout) => {
  const folder = folderWith({ 'a.json': input })
  const { stderr } = folder.run(`clean a.json ${flags}`.trim())
  expect(stderr).toContain(hint)
  expect(folder.run(`clean a.json ${following}`)).toMatchObject({ status: 0, stdout })
  followed.push(stderr)
})

test.each([
  [number, '"cheap"'],
  [number, '1e9999'],
  [int, '[1,2]'],
  [int, '{}'],
  [struct({ id: int, ID2: int }), '{"id2":1}'],
  [struct({ a: L.field(struct({ stateId: int }), { secret: true }) }), '{"a":{"State ID":7}}'],
])('case %# has no remedy that is sure enough, and gets no hint', (codec, input) =>
  expect(failureOf(decodeJson(codec, input)).message).not.toContain('('),
)

/** These stand in a hint's place, but only say why. There is nothing in them to follow. */
const REASONS = [
  "it has none of the item's keys",
  "none of its values has the item's keys",
  'it threw',
  'months and years have no fixed length',
  'there is no such day or time',
  'a Date cannot hold it',
  'there is no such day in the declared order',
  'its time zone or offset is unknown',
  'it names no day',
  'a serial is from ',
  'it matches more than one',
  'it breaks off or goes wrong before ',
]

const unfollowed = (hints) =>
  hints.filter(({ text }) => !REASONS.includes(text) && !followed.some((message) => message.includes(text)))

test('each hint in the source has been followed by a test above', () => {
  expect(unfollowed(hintsInSource())).toEqual([])
  const added =
    "reading.fail('type', 'a', input, 'wrap it in magic()'); const text = `odd (use ${name} for it)`"
  expect(unfollowed(hintsIn('new.ts', added))).toHaveLength(2)
})
