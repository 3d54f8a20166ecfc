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

/** Makes values that mostly agree in shape, as one upstream's do, and now and then do not. */
function valuesOf(random: () => number, depth: number, mayRecur: boolean): () => unknown {
  const pick = <A>(choices: readonly A[]) => choices[Math.floor(random() * choices.length)]
  const some = <A>(choices: readonly A[]) => [pick(choices), pick(choices), pick(choices)]
  const inner = () => valuesOf(random, depth - 1, mayRecur)
  const shapes = [
    () => {
      const values = some<unknown>(pick(FAMILIES))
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
  const shape = () => (depth > 0 ? pick([...shapes, shapes[1]]) : shapes[0])()
  const usual = shape()
  const placeholders = some(PLACEHOLDERS)
  const unusual = pick([usual, () => pick(placeholders), () => pick(placeholders), shape()])
  return () => (random() < 0.75 ? usual() : unusual())
}

export const setsOf = (depth: number, mayRecur: boolean) =>
  fc.infiniteStream(fc.noBias(fc.nat(2 ** 30 - 1))).map((stream) => {
    const random = () => stream.next().value / 2 ** 30
    const value = valuesOf(random, depth, mayRecur)
    return Array.from({ length: 1 + random() * 6 }, () => stringifyJson(value()))
  })

export const sampleSets = setsOf(3, true)
