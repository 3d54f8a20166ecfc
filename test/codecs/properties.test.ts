import fc from 'fast-check'
import { coercionLog, decodeJson, decodeValue, encodeJson, formatFailure } from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { codecsWithTexts } from '../support/stacks/generate.js'
import { bytesOf, coercionsIn } from '../support/rules.js'
import { scaledRuns } from '../support/slow.js'

const runs = { numRuns: Number(process.env.RUNS ?? scaledRuns(600)) }

/** Where there is no key to leave out, `optional` has to write null. */
const isNoGapInList = ([path, rule, from]) =>
  typeof path.at(-1) === 'string' || rule !== 'absent' || from !== null

function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen)
  return value
}

test('text and bytes agree, with or without a log', () => {
  fc.assert(
    fc.property(codecsWithTexts, ({ codec, samples }) => {
      for (const text of samples) {
        const result = decodeJson(codec, text)
        expect(decodeJson(codec, bytesOf(text))).toEqual(result)
        expect(decodeJson(codec, text, { onCoercion() {} })).toEqual(result)
      }
    }),
    runs,
  )
})

test('what is written reads back, and needs no coercion', () => {
  let checked = 0
  fc.assert(
    fc.property(codecsWithTexts, ({ codec, label, samples, readsBack }) => {
      for (const text of readsBack ? samples : []) {
        const result = decodeJson(codec, text)
        // io-ts's own codec sees the Infinity that JSON.parse would give.
        if (result._tag === 'Left' || (label.includes('t.number') && text.includes('1e999'))) continue
        checked++
        const written = encodeJson(codec, result.right)
        expect(codec.is(result.right), text).toBe(true)
        expect(decodeJson(codec, written), text).toEqual(result)
        // These write more than the value where it would be misread bare.
        if (!/single|embeddedJson|wrapped|"keep"/.test(label))
          expect(coercionsIn(codec, written).filter(isNoGapInList), written).toEqual([])
      }
    }),
    runs,
  )
  expect(checked).toBeGreaterThan(runs.numRuns)
})

test('the input is not changed', () => {
  fc.assert(
    fc.property(codecsWithTexts, ({ codec, samples }) => {
      for (const text of samples) {
        const value = JSON.parse(text)
        const bytes = bytesOf(text)
        expect(decodeValue(codec, value)).toEqual(decodeValue(codec, frozen(JSON.parse(text))))
        decodeJson(codec, bytes)
        expect([value, bytes]).toEqual([JSON.parse(text), bytesOf(text)])
      }
    }),
    runs,
  )
})

test('no value makes a codec throw, inside or out', () => {
  const values = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    maxDepth: 3,
  })
  fc.assert(
    fc.property(codecsWithTexts, values, ({ codec }, value) => {
      const result = decodeValue(codec, value, { onCoercion: coercionLog().onCoercion })
      expect(codec.decode(value)._tag).toBe(result._tag)
      if (result._tag === 'Left') expect(formatFailure(result.left)).not.toContain('it threw')
    }),
    runs,
  )
})
