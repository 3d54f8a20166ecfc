import fc from 'fast-check'
import { ExactNumber, stringifyJson } from 'io-ts-lenient'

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
  'name',
  'value',
]
export const PLACEHOLDERS = [null, false, '', ' ', 'N/A', 'null', [], {}]
export const TEXT_DATES = ['2020-01-02 03:04:05', '2020-01-02T03:04:05.123456Z']
const FAMILIES = [
  [0, 1, '0', '1', true, 'yes', 'false'],
  [
    2,
    -3.5,
    '7',
    '19.90',
    ...['9007199254740993', '1.10', '0.10000000000000001', '1e400'].map((text) => new ExactNumber(text)),
  ],
  ['3.10', '3.1', '25.00', 3, '9007199254740993', '1,234.50', '-', '13/04/2024', '0000-00-00'],
  ['text', '007', '+1', '[x', 5],
  ['2020-01-02T03:04:05Z', 1577934245, '1577934245', 0, ...TEXT_DATES],
]

const IDIOMS = [
  ['0x1f', '0x0', 7, 'PT1M', '1h2m', '0', '+Inf', 'NaN', 2.5],
  ['R&amp;D', 'cafÃ©', '<b>', 'text', '(12.00)', '8.40-', '15.00'],
]

/** What only the codecs for wrapped values, pairs, tables and counted lists read. */
const formsOf = (pick, value: () => unknown) => [
  () => pick([value(), { value: value() }, { value: value(), relation: 'eq' }]),
  () => pick([7, '8', { id: 9, a: value() }, { id: 10 }]),
  () => [
    { code: 'a', value: value() },
    { code: pick(['b', 'B', 'A', 'c', 'c', 'a']), value: value() },
  ],
  () => [['a', pick(['b', 'A']), 'c'], [1, value(), value()], pick([['2'], [3, value()], []])],
  () => ({ 7: { id: 7, a: value() }, 1042: { id: pick([1042, '1042', '1042', 3]) } }),
  () => pick([{ 0: value(), 1: value(), count: 2 }, { count: 0 }]),
  () => ({ _seconds: pick([1577934245, 1577934246, 1577934247, 5]), _nanoseconds: 5e8 }),
]

/** Makes values that mostly agree in shape, as one upstream's do, and now and then do not. */
function valuesOf(random: () => number, depth: number, mayRecur: boolean, hasForms = false): () => unknown {
  const pick = <A>(choices: readonly A[]) => choices[Math.floor(random() * choices.length)]
  const some = <A>(choices: readonly A[]) => [pick(choices), pick(choices), pick(choices)]
  const inner = () => valuesOf(random, depth - 1, mayRecur, hasForms)
  const shapes = [
    () => {
      const values = some<unknown>(pick(hasForms ? [...FAMILIES, ...IDIOMS] : FAMILIES))
      return () => pick(values)
    },
    () => {
      const fields = some(KEYS).map((key) => [key, inner()] as const)
      const recurs = mayRecur && random() < 0.2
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
  if (hasForms) shapes.push(...Array(4).fill(() => pick(formsOf(pick, inner()))))
  const shape = () => (depth > 0 ? pick([...shapes, shapes[1]]) : shapes[0])()
  const usual = shape()
  const placeholders = some(PLACEHOLDERS)
  const unusual = pick([usual, () => pick(placeholders), () => pick(placeholders), shape()])
  return () => (random() < 0.75 ? usual() : unusual())
}

export const setsOf = (depth: number, mayRecur: boolean, hasForms = false) =>
  fc.infiniteStream(fc.noBias(fc.nat(2 ** 30 - 1))).map((stream) => {
    const random = () => stream.next().value / 2 ** 30
    const value = valuesOf(random, depth, mayRecur, hasForms)
    return Array.from({ length: 1 + random() * 6 }, () => stringifyJson(value()))
  })

export const sampleSets = setsOf(3, true)

export const setsWithForms = setsOf(3, true, true)
