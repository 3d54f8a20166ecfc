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
import { inferCodec } from 'io-ts-lenient/infer'
import { expect, test } from 'vitest'
import { createInference } from '../../src/infer/inference.js'
import { cleaned, load, prettified } from './support.js'

const KEYS = [
  'a',
  'A',
  'b',
  'id',
  'is_on',
  'zip',
  'created_at',
  '__proto__',
  '0',
  '2',
  '1042',
  'u_1234',
  'EUR',
]
const PLACEHOLDERS = [null, false, '', ' ', 'N/A', 'null', [], {}]
const TEXT_DATES = ['2020-01-02 03:04:05', '2020-01-02T03:04:05.123456Z']
const FAMILIES = [
  [0, 1, '0', '1', true, 'yes', 'false'],
  [
    2,
    -3.5,
    '7',
    '19.90',
    ...['9007199254740993', '1.10', '0.10000000000000001', '1e400'].map((text) => new ExactNumber(text)),
  ],
  ['text', '007', '+1', '[x', 5],
  ['2020-01-02T03:04:05Z', 1577934245, '1577934245', 0, ...TEXT_DATES],
]

/** Makes values that mostly agree in shape, as one upstream's do, and now and then do not. */
function valuesOf(random: () => number, depth: number): () => unknown {
  const pick = <A>(choices: readonly A[]) => choices[Math.floor(random() * choices.length)]
  const some = <A>(choices: readonly A[]) => [pick(choices), pick(choices), pick(choices)]
  const inner = () => valuesOf(random, depth - 1)
  const shapes = [
    () => {
      const values = some<unknown>(pick(FAMILIES))
      return () => pick(values)
    },
    () => {
      const fields = some(KEYS).map((key) => [key, inner()] as const)
      const recurs = random() < 0.2
      const make = () =>
        Object.fromEntries([
          ...fields.filter(() => random() < 0.85).map(([key, value]) => [key, value()]),
          ...(recurs ? [['next', random() < 0.5 ? pick([make, () => [make()]])() : null]] : []),
        ])
      return make
    },
    () => {
      const item = inner()
      const forms = some([() => [item()], () => [item(), item()], () => ({ 0: item(), 2: item() }), item])
      return () => pick(forms)()
    },
    () => {
      const items = [inner(), inner()]
      return () => items.map((item) => item())
    },
    () => {
      const value = inner()
      return () => (random() < 0.7 ? stringifyJson(value()) : value())
    },
  ]
  const shape = () => (depth > 0 ? pick([...shapes, shapes[1]]) : shapes[0])()
  const usual = shape()
  const placeholders = some(PLACEHOLDERS)
  const unusual = pick([usual, () => pick(placeholders), () => pick(placeholders), shape()])
  return () => (random() < 0.75 ? usual() : unusual())
}

const sampleSets = fc.infiniteStream(fc.noBias(fc.nat(2 ** 30 - 1))).map((stream) => {
  const random = () => stream.next().value / 2 ** 30
  const value = valuesOf(random, 3)
  return Array.from({ length: 1 + random() * 6 }, () => stringifyJson(value()))
})

const isNumber = (value) => typeof value === 'number' || value instanceof ExactNumber
const isMap = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isNumber(value)
const isPlaceholder = (value) =>
  [0, '0', ...PLACEHOLDERS].some((each) => stringifyJson(each) === stringifyJson(value))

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
      const inference = createInference({ purpose: 'clean' })
      for (const sample of samples) inference.add(sample)
      const { codec, source } = inference.finish()
      for (const sample of samples) {
        const clean = cleaned(codec, sample)
        const after = parseJson(clean)
        const isKept = after._tag === 'Right' && isFaithful(orThrow(parseJson(sample)), after.right)
        expect(isKept, `${sample}\n${clean}\n${source}`).toBe(true)
        if (clean !== sample) changed++
      }
    }),
    { numRuns: Number(process.env.INFER_RUNS ?? 1500) },
  )
  // A codec that changed nothing would pass the above.
  expect(changed).toBeGreaterThan(1000)
})

test('the source is formatted, and it and the codec read every sample alike', async () => {
  await fc.assert(
    fc.asyncProperty(sampleSets, async (samples) => {
      const { codec, source } = orThrow(inferCodec(samples))
      const { Root } = load(source)
      expect(source).toBe(await prettified(source))
      for (const sample of samples)
        expect(orThrow(decodeJson(Root, sample))).toEqual(orThrow(decodeJson(codec, sample)))
    }),
    { numRuns: Number(process.env.INFER_RUNS ?? 1500) / 10 },
  )
})
