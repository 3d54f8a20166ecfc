import fc from 'fast-check'
import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { compiled, plain } from '../compile/forced.js'
import { plainOf } from '../preserving/support.js'
import { scaledRuns } from '../support/slow.js'
import { choices, codecsWithTexts, generate } from '../support/stacks/generate.js'
import { odd, pick, times } from '../support/stacks/texts.js'

const runs = { numRuns: Number(process.env.RUNS ?? scaledRuns(1000)) }

function read(codec, text) {
  const log = []
  const result = L.decodeJson(codec, text, { onCoercion: (coercion) => log.push(coercion) })
  return { isRead: result._tag === 'Right', value: result.right, log }
}

const isPlain = (value) =>
  value !== null &&
  typeof value === 'object' &&
  !Array.isArray(value) &&
  Object.getPrototypeOf(value) === Object.prototype

/** `value` without the keys that only `wider` has. */
function within(value, wider) {
  if (Array.isArray(value) && Array.isArray(wider)) return wider.map((item, at) => within(value[at], item))
  if (!isPlain(value) || !isPlain(wider)) return wider
  const shared = Object.keys(wider).filter((key) => Object.hasOwn(value, key))
  return Object.fromEntries(shared.map((key) => [key, within(value[key], wider[key])]))
}

test('whatever the strict codec reads, the tolerant one reads and logs the same', () =>
  fc.assert(
    fc.property(codecsWithTexts, ({ codec, samples }) => {
      for (const sample of samples) {
        const [strict, tolerant] = [read(codec, sample), read(L.tolerant(codec), sample)]
        if (!strict.isRead) continue
        expect([tolerant.isRead, plainOf(within(strict.value, tolerant.value))], sample).toEqual([
          true,
          plainOf(strict.value),
        ])
        expect(tolerant.log, sample).toEqual(strict.log)
      }
    }),
    runs,
  ))

test("the result passes the codec's own is, and is the same in every reader", () => {
  let forgiven = 0
  fc.assert(
    fc.property(codecsWithTexts, ({ codec: strict, label, samples }) => {
      const codec = L.tolerant(strict)
      for (const sample of samples) {
        const expected = plain(() => read(codec, sample)).result
        expect(compiled(() => read(codec, sample)).result, sample).toEqual(expected)
        expect(compiled(() => L.decodeJson(codec, sample)).result.right, sample).toEqual(expected.value)
        const parsed = L.parseJson(sample).right
        const [one, other] = [plain, compiled].map(
          (reader) => reader(() => L.decodeValue(codec, parsed)).result,
        )
        expect(other, sample).toEqual(one)
        if (expected.isRead && !read(strict, sample).isRead) forgiven++
        if (expected.isRead && !label.includes('breaks its check'))
          expect(codec.is(expected.value), sample).toBe(true)
      }
    }),
    runs,
  )
  expect(forgiven).toBeGreaterThan(runs.numRuns / 2)
})

test('damage to one field changes no other', () =>
  fc.assert(
    fc.property(choices, (choose) => {
      const parts = times(3, () => generate(choose, choose(3)))
      const codec = L.tolerant(L.array(L.struct({ a: parts[0].codec, b: parts[1].codec, c: parts[2].codec })))
      const texts = parts.map(({ document }) => document(choose))
      const textOf = (values) =>
        `[{${values.flatMap((text, at) => (text ? `"${'abc'[at]}":${text}` : []))}}]`
          .replaceAll('~', '')
          .toWellFormed()
      const at = choose(3)
      const damaged = texts.with(at, pick(choose, ['', 'null', odd(choose), texts[(at + 1) % 3]]))
      const [before, after] = [texts, damaged].map((values) => read(codec, textOf(values)))
      if (!before.isRead) return expect(L.parseJson(textOf(texts))._tag).toBe('Left')
      const others = ({ value }) => ({ ...value[0], ['abc'[at]]: 0 })
      if (after.isRead)
        expect(others(after), parts.map(({ label }) => label).join(' ')).toEqual(others(before))
    }),
    runs,
  ))

/** Codecs that keep the structure of their input, so that a value can be looked for at its path. */
const { codec: sameStructure } = fc.letrec((tie) => ({
  codec: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      L.lenientInt,
      L.lenientString,
      L.jbool,
      L.enumOf(['a', 1]),
      L.check(L.lenientInt, L.min(1)),
    ),
    fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('codec')).map((fields) => L.struct({ ...fields })),
    fc
      .tuple(fc.constantFrom(L.array, L.record, L.nullable, L.optional), tie('codec'))
      .map(([wrap, inner]) => wrap(inner)),
    fc
      .tuple(fc.constantFrom(L.tuple, L.union), fc.array(tie('codec'), { minLength: 1, maxLength: 3 }))
      .map(([make, all]) => make(all)),
  ),
}))

const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.constantFrom(0, 1, 2.5, 'a', 'x', '7', true, null),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('value'), { minKeys: 1, noNullPrototype: true }),
  ),
}))

function* lost(came, value, log, path = []) {
  const isLogged = (rule) => log.some((entry) => entry.rule !== rule && entry.path.join() === path.join())
  if (
    value === came ||
    (value === undefined || typeof came !== 'object' || came === null ? isLogged() : isLogged('coerced'))
  )
    return
  if (typeof came !== 'object' || came === null || typeof value !== 'object' || value === null)
    return yield path
  for (const [key, item] of Object.entries(came)) yield* lost(item, value[key], log, [...path, key])
}

test('each value that came is in the result or in the log', () =>
  fc.assert(
    fc.property(sameStructure, fc.array(anyValue, { minLength: 8 }), (codec, values) => {
      const { value, log } = read(L.tolerant(L.array(codec)), JSON.stringify(values))
      expect([...lost(values, value, log)], codec.name).toEqual([])
    }),
    runs,
  ))
