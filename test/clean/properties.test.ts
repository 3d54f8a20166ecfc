import fc from 'fast-check'
import {
  Decimal,
  decodeJson,
  ExactNumber,
  jbool,
  lenientDate,
  orThrow,
  parseJson,
  stringifyJson,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { mergeFindings } from '../../src/clean/findings.js'
import { cleaned } from '../infer/support.js'
import { PLACEHOLDERS, sampleSets, setsOf, TEXT_DATES } from '../support/sample-sets.js'
import { scaledRuns } from '../support/slow.js'
import { clean, planFor, runOver } from './support.js'

const runs = { numRuns: Number(process.env.INFER_RUNS ?? scaledRuns(1500)) }
const flagSets = fc.constantFrom([], ['--safe'], ['--thorough'], ['--utc', '--null', 'text'])

const isNumber = (value) => typeof value === 'number' || value instanceof ExactNumber
const isMap = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isNumber(value)
const isPlaceholder = (value) =>
  [0, '0', '0000-00-00', ...PLACEHOLDERS].some((each) => stringifyJson(each) === stringifyJson(value))

const isSameNumber = (a, b) =>
  [a, b].every((value) => /^-?\d[\d.e+]*$/.test(String(value))) && new Decimal(String(a)).eq(String(b))

/** True where `after` is `before`, but for the changes that cleaning may make. */
function isFaithful(before, after): boolean {
  if (before === after) return true
  if (typeof before === 'string' && /^[[{]/.test(before) && typeof after === 'object') {
    const parsed = parseJson(before)
    if (parsed._tag === 'Right' && isFaithful(parsed.right, after)) return true
  }
  if (after === null) return isPlaceholder(before)
  if (Array.isArray(after)) {
    const isList =
      Array.isArray(before) || (isMap(before) && Object.keys(before).every((key) => /^\d\d?$/.test(key)))
    if (!isList) return before !== null && after.length === 1 && isFaithful(before, after[0])
    const items = Object.values(before)
    return items.length === after.length && items.every((item, index) => isFaithful(item, after[index]))
  }
  if (isMap(after)) {
    if (!isMap(before)) return Array.isArray(before) && before.length + Object.keys(after).length === 0
    const keys = Object.keys(before)
    return (
      keys.length === Object.keys(after).length &&
      keys.every((key) => Object.hasOwn(after, key) && isFaithful(before[key], after[key]))
    )
  }
  if (typeof after === 'boolean')
    return (
      /^(?:[01]|\D*)$/.test(String(before)) && orThrow(decodeJson(jbool, stringifyJson(before))) === after
    )
  if (isNumber(after)) return !/^(?:\+|0\d)/.test(String(before)) && isSameNumber(before, after)
  if (/^\d{4}-.*Z$/.test(after))
    return !TEXT_DATES.includes(before) && cleaned(lenientDate, stringifyJson(before)) === `"${after}"`
  return isNumber(before) && isSameNumber(before, after)
}

test('cleaning accepts every sample, drops and adds no field, and changes no meaning', () => {
  let changed = 0
  fc.assert(
    fc.property(sampleSets, (samples) => {
      const { records } = clean(samples)
      samples.forEach((sample, index) => {
        const isKept = isFaithful(orThrow(parseJson(sample)), orThrow(parseJson(records[index])))
        expect(isKept, `${samples.join('\n')}\n\n${sample}\n${records[index]}`).toBe(true)
        if (records[index] !== sample) changed++
      })
    }),
    runs,
  )
  // A cleaner that changed nothing would pass the above.
  expect(changed).toBeGreaterThan(runs.numRuns / 2)
})

// Where objects hold their own kind in several shapes, cleaning can show a second run what the first could not see.
test('cleaning twice equals cleaning once', () => {
  fc.assert(
    fc.property(setsOf(2, false), flagSets, (samples, flags) => {
      const { records } = clean(samples, ...flags)
      expect(clean(records, ...flags).records, samples.join('\n')).toEqual(records)
    }),
    runs,
  )
})

test('a clean file comes out as it went in, but for white space', () => {
  const word = fc.stringMatching(/^[a-z]{3} [a-zé😀\n"]{1,5}$/u)
  const digits = fc
    .constantFrom('13.0', '1e2', '-0', '0.10', '9007199254740993', '7')
    .map((text) => new ExactNumber(text))
  const record = fc.record(
    {
      10: digits,
      b: word,
      2: fc.array(digits),
      on: fc.boolean(),
      at: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
      more: fc.option(fc.dictionary(word, digits)),
    },
    { requiredKeys: ['on'] },
  )
  fc.assert(
    fc.property(fc.array(record, { minLength: 1 }), (values) => {
      const compact = values.map((value) => stringifyJson(value))
      const spaced = values.map((value) => stringifyJson(value, { indent: '\t' }).replaceAll('\n', ' '))
      expect(clean(spaced, '--thorough')).toMatchObject({ records: compact, changes: [], left: [] })
    }),
    { numRuns: 200 },
  )
})

test('every change is in the report: keeping the places that it names leaves the input', () => {
  fc.assert(
    fc.property(sampleSets, flagSets, (samples, flags) => {
      const text = samples.join('\n')
      const plan = planFor(text, flags)
      const { output, changes } = runOver(text, plan)
      const { declarations } = planFor(
        '',
        changes.flatMap(({ path }) => ['--keep', path]),
      )
      expect(runOver(text, { ...plan, declarations }).output).toBe(`${text}\n`)
      expect(changes.length > 0).toBe(output !== `${text}\n`)
    }),
    { numRuns: runs.numRuns / 2 },
  )
})

test('--safe makes no guess, and keeping the places of the guesses takes them all back', () => {
  let guesses = 0
  fc.assert(
    fc.property(sampleSets, (samples) => {
      expect(clean(samples, '--safe').changes.filter(({ isGuess }) => isGuess)).toEqual([])
      const guessed = clean(samples).changes.filter(({ isGuess }) => isGuess)
      const { changes } = clean(samples, ...guessed.flatMap(({ path }) => ['--keep', path]))
      expect(changes.filter(({ path }) => guessed.some((row) => row.path === path))).toEqual([])
      guesses += guessed.length
    }),
    { numRuns: runs.numRuns / 3 },
  )
  expect(guesses).toBeGreaterThan(0)
})

test('each record is written or rejected, and runs that share nothing add up to the whole', () => {
  fc.assert(
    fc.property(sampleSets, fc.nat(), fc.nat(), (samples, broken, cut) => {
      const lines = samples
        .map((sample) => `{"v":${sample},"n":${sample.length % 5 ? '"1"' : '"x"'}}`)
        .toSpliced(broken % samples.length, 0, '{"v":oops}')
      const plan = planFor(lines.join('\n'), ['--as', 'n=int'])
      const whole = runOver(lines.join('\n'), plan)
      expect(whole.written + whole.rejects.length).toBe(lines.length)
      const parts = [lines.slice(0, cut % lines.length), lines.slice(cut % lines.length)].map((part) =>
        runOver(part.join('\n'), structuredClone(plan)),
      )
      expect(parts.map(({ output }) => output).join('')).toBe(whole.output)
      expect(new Set(mergeFindings(parts).changes)).toEqual(new Set(whole.changes))
    }),
    { numRuns: runs.numRuns / 5 },
  )
})
