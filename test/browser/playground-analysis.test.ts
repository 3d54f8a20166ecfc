// The parts of the playground that need no browser.
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { analyse } from '../../examples/playground/analysis/analyse.js'
import { partAround } from '../../examples/playground/page/parts.js'
import { playgroundRoot } from '../support/browser.js'

/** For each mark, the text with its characters in «». */
function placesOf(text: string) {
  const { marks } = analyse({ text, repair: false }).result!
  return Array.from({ length: marks.length / 3 }, (_, index) => {
    const [start, end] = marks.subarray(index * 3)
    return `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`
  })
}

async function marksOf(text: string, repair = false) {
  const { changes, marks } = analyse({ text, repair }).result!
  return Array.from({ length: marks.length / 3 }, (_, index) => {
    const [start, end, row] = marks.subarray(index * 3)
    return `${changes[row].kind} ${text.slice(start, end)}`
  })
}

test.each([
  ['an escaped key', ['{"item\\u0043ount":«"1"»}']],
  ['text beyond ASCII', ['\ufeff{"é😀":"漢\ud800","n":«"1"»}']],
  ['a line of JSON Lines', ['{"é":1}\r\n {"é":«"2"»}']],
  ['a repeated key', ['{"n":1,«"n":»"2"}', '{"n":1,"n":«"2"»}']],
  ['a list with gaps', ['[[1],{"0":1,"7":«"2"»}]', '[[1],«{»"0":1,"7":"2"}]']],
  ['JSON in a string', ['"\\n[\\u0031,«\\"2\\"»]"', '«"\\n[\\u0031,\\"2\\"]"»']],
])('places %s', (_, places) => {
  expect(placesOf(places[0].replace(/[«»]/g, ''))).toEqual(places)
})

test('places JSON in a string in a string', () => {
  const text = JSON.stringify([JSON.stringify([JSON.stringify([1, '2'])])])
  expect(placesOf(text)[0]).toBe(String.raw`["[\"[1,«\\\"2\\\"»]\"]"]`)
})

test('says what is left dirty, and cleans it when thorough', () => {
  const text = '[{"w":"1,25 kg"},{"w":"3 kg"}]'
  expect(analyse({ text, repair: false }).result!.changes).toMatchObject([
    { kind: 'dirty', path: '$[*].w', remedy: { needsThorough: true }, count: 2 },
  ])
  expect(JSON.parse(analyse({ text, repair: false, thorough: true }).result!.output)).toEqual([
    { w: 1.25 },
    { w: 3 },
  ])
})

test('marks what Repair dropped', async () => {
  expect(await marksOf(`cb({"a": [-Infinity,], /* ] " */ "b": "x\ty"});`, true)).toEqual([
    'repair -Infinity',
    'repair ,',
    'repair /* ] " */',
    'repair \t',
    'repair cb(',
    'repair );',
  ])
})

test('marks only the numbers that JSON.parse changes', async () => {
  const marks = await marksOf('[9007199254740992, 9007199254740993, 1e400, 0.5]')
  expect(marks.filter((mark) => mark.startsWith('exact'))).toEqual(['exact 9007199254740993', 'exact 1e400'])
})

test('shows what a value became, also where its list was made on the way', async () => {
  const text = '[{"l":[{"n":1}],"m":[{"n":1}]},{"l":{"2":{"n":2},"5":{"n":"3"}},"m":{"n":"4"}}]'
  const { changes } = analyse({ text, repair: false }).result!
  expect(changes).toContainEqual(expect.objectContaining({ path: '$[*].l[*].n', from: '"3"', to: '3' }))
  expect(changes).toContainEqual(expect.objectContaining({ path: '$[*].m[*].n', from: '"4"', to: '4' }))
})

test.each([
  ['a broken document', '{\n  "a": [\n    1\n  ],\n  "b": oops\n}', 0, [5]],
  ['a document without its first line', '  "a": [\n    1\n  ]\n}', 0, [1]],
  ['JSON Lines with a broken first line', '{"a":\n{"a":1}\n{"a":2}', 2, [1]],
  ['a line that is nested too deeply', `{"a":1}\n${'['.repeat(600)}${']'.repeat(600)}\n{"a":2}`, 2, [2]],
  ['nothing', ' \n', 0, []],
])('counts the records and places the errors of %s', async (_, text, records, lines) => {
  const { result, problems } = analyse({ text, repair: false })
  expect([result?.records ?? 0, problems.map(({ line }) => line)]).toEqual([records, lines])
})

test('has a result or an error for any text', async () => {
  const junk = fc.constantFrom(
    '',
    '\n',
    ' ',
    ',',
    '"',
    '\\',
    '/*',
    '*/',
    '//',
    'NaN',
    '\t',
    '}',
    '\ufeff',
    'f(',
  )
  const texts = fc
    .tuple(fc.array(fc.json({ maxDepth: 3 }), { minLength: 1, maxLength: 3 }), fc.nat(), junk)
    .map(([lines, seed, inserted]) => {
      const text = lines.join('\n')
      const at = seed % (text.length + 1)
      return text.slice(0, at) + inserted + text.slice(at)
    })
  await fc.assert(
    fc.asyncProperty(texts, fc.boolean(), async (text, repair) => {
      const { result, problemCount } = analyse({ text, repair })
      expect((result?.records ?? 0) + problemCount).toBeGreaterThan(0)
    }),
    { numRuns: 500 },
  )
})

test('the parts of a long text cover it, and know their lines', () => {
  const text = `${'a\n'.repeat(2000)}b${'😀'.repeat(40_000)}\n${'c'.repeat(100).concat('\n').repeat(700)}`
  let joined = ''
  while (joined.length < text.length) {
    const { start, end, next, line } = partAround(text, joined.length)
    expect([start, line]).toEqual([joined.length, joined.split('\n').length])
    expect(text.slice(start, end)).not.toMatch(/\p{Surrogate}/u)
    expect(end - start).toBeLessThanOrEqual(16_000)
    joined += text.slice(start, end) + (next > end && end < text.length ? '\n' : '')
  }
  expect(joined).toBe(text)
})

test('the playground type-checks against the built package', () => {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', playgroundRoot], { encoding: 'utf8' })
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
})
