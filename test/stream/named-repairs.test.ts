import { anyJson, decodeStream, type StreamOptions } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { folderWith, lines } from '../cli/support'
import { slowTest } from '../support/slow.js'

const { raw } = String
const A = { a: 1 }
const FAILS = expect.stringContaining('line')

async function recordsOf(source: string | Buffer, size: number, options: StreamOptions) {
  const bytes = Buffer.from(source)
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  )
  const records = []
  for await (const result of decodeStream(anyJson, chunks, options))
    records.push(result._tag === 'Right' ? result.right : result.left.message)
  return records
}

const truncated = { repair: ['truncated'] }

test.each([
  ['{"a":1}\n{"a":1,"b":"cu\n{"a":1}\n{"a":1,"b":2', truncated, [A, A, A, A]],
  ['{\n "a": 1\n}\n{\n "a": 1,\n "b": [2, 3', truncated, [A, { a: 1, b: [2] }]],
  ['[{"a":1},{"a":1,"b":"cu\n', { ...truncated, at: [] }, [A, A]],
  ['[{"a":1,"b":"x\ny"},{"a":1}]', { ...truncated, at: [] }, [expect.stringContaining('control character')]],
  ['{"d":[1,2,3', { ...truncated, at: ['d'] }, [1, 2]],
  ['{"d":[1],"next":"cu', { ...truncated, at: ['d'] }, [1]],
  ['{"next":"cu', { ...truncated, at: ['d'] }, [FAILS]],
  [
    raw`{"p":"\users\é","d":["\d","C:\new\dir"]}`,
    { repair: ['backslashes'], at: ['d'] },
    ['\\d', 'C:\\new\\dir'],
  ],
  [
    Buffer.from('{"p":"\xe9","d":["\xe9","\xc3\xa9"]}', 'latin1'),
    { repair: ['invalidBytes'], at: ['d'] },
    ['é', 'é'],
  ],
  [Buffer.from('"\x81"\n"a"', 'latin1'), { repair: ['invalidBytes'], encoding: 'shift_jis' }, [FAILS, 'a']],
  [
    raw`[{"p":"C:\Users"},{"p":"C:\temp\new","q":"a\nb"},"D:\\new"]`,
    { repair: ['backslashes'], at: [] },
    [{ p: 'C:\\Users' }, { p: 'C:\\temp\\new', q: 'a\nb' }, 'D:\\new'],
  ],
  [
    lines(raw`"\theta"`, raw`"\alpha"`, raw`"\frac"`, raw`"c:\temp"`),
    { repair: ['backslashes'] },
    ['\theta', '\\alpha', expect.stringMatching(/line 3.*may or may not/), 'c:\\temp'],
  ],
  ['<think>\n{"a":0}\n</think>\n{"a":1}', { repair: true }, [expect.stringMatching(/reasoning.*decodeJson/)]],
  ['{,"d":[ , {,"a":1}]}', { repair: true, at: ['d'] }, [A]],
  ['[,1]', { repair: true, at: [] }, [FAILS]],
  ['Array ( [0] => x )\n{"a":1}', { repair: true }, [expect.stringContaining('print_r'), A]],
  ['Notice: a in /a.php on line 3{"a":1}\n', { repair: true }, [A]],
] as [string, StreamOptions, unknown[]][])(
  '%s with %j, in chunks of any size',
  async (source, options, records) => {
    for (const size of [1, 3, 1000]) expect(await recordsOf(source, size, options)).toEqual(records)
  },
)

test('the log hears what a cut has cost', async () => {
  const heard = []
  await recordsOf('{"a":1,"b":"cu', 4, { repair: ['truncated'], onCoercion: ({ from }) => heard.push(from) })
  expect(heard).toEqual([',"b":"cu'])
})

test.each([
  ['<think>\n{"a":0}\n</think>\n{"a":1}', '', 2, '', /reasoning.*--repairs prose/],
  ['Array\n(\n    [0] => 7\n)\n{"a":1}', '--repair', 1, lines('{"a":1}'), /1 written, 4 rejected/],
  ['{"a":1}\nHere: {"a":2}\n', '--repairs prose', 1, lines('{"a":1}'), /got "Here"\n/],
])('the command takes no record out of the text in %j %s', (text, flags, status, stdout, words) => {
  const run = folderWith({ 'a.txt': text }).run(`clean a.txt ${flags}`.trim())
  expect(run).toMatchObject({ status, stdout, stderr: expect.stringMatching(words) })
})

test('prose cannot serve a stream', () =>
  expect(() => decodeStream(anyJson, [], { repair: ['prose'] })).toThrow(/whole text.*decodeJson/))

slowTest.each([
  [
    '<think>\n{"a":0}\n</think>\nHere:\n```json\n[\n{"a":1},\n{"a":2,"b":"cu',
    '',
    0,
    lines('{"a":1}', '{"a":2}'),
  ],
  ["Here: {'a': 1,} // done", '--repair', 0, lines('{"a":1}')],
  ['{"a":1}\n{"a":2}\n{"a":3,"b', '', 0, lines('{"a":1}', '{"a":2}', '{"a":3}')],
  ['Either\n{"a":1}\nor\n{"a":2}\n', '', 2, ''],
  ['<think>\n{"a":0}\n</think>\nI cannot.', '', 2, ''],
  ['{"a":1}', '--repairs prosa', 2, ''],
])('the command reads %j %s', (reply, flags, status, stdout) => {
  const run = folderWith({ 'a.txt': reply }).run(`clean a.txt --repairs prose,truncated ${flags}`.trim())
  expect(run).toMatchObject({ status, stdout })
})
