import { readdirSync, readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import * as L from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { expect, test } from 'vitest'
import { describeWithShared, sharedPath } from '../support/shared.js'
import { scaledRuns, slowTest } from '../support/slow.js'
import { codecsWithTexts } from '../support/stacks/generate.js'
import { changed, difference, leavesOf, plainOf, tokensOf, withLeaf } from './support.js'

const runs = { numRuns: Number(process.env.RUNS ?? scaledRuns(1000)) }

/** Each sample that the codec reads, inside an object, since a bare scalar can carry no memory. */
function* readings({ codec, samples }, wrap) {
  const plain = wrap(L.struct({ it: codec }))
  for (const sample of samples) {
    const text = `{"it":${sample}}`
    let isRepeated = false
    L.parseJson(text, { onCoercion: () => (isRepeated = true) })
    const result = L.decodeJson(L.preserving(plain), text)
    if (result._tag === 'Right' && !isRepeated)
      yield { plain, codec: L.preserving(plain), text, value: result.right }
  }
}

/** A document may spell one string in two ways, and then one of them is written for both. */
const normalized = (json) =>
  tokensOf(json)
    .map((token) => (token[0] === '"' ? JSON.stringify(JSON.parse(token)) : token))
    .join('')

function canWrite(codec, value) {
  try {
    return codec.is(value) && L.encodeJson(codec, plainOf(value)) !== ''
  } catch {
    return false
  }
}

const WRAPS = [
  ['strict', (codec) => codec],
  ['tolerant', L.tolerant],
]

test('it reads and logs as its codec does', () =>
  fc.assert(
    fc.property(codecsWithTexts, ({ codec, samples }) => {
      for (const sample of samples) {
        const [expected, actual] = [codec, L.preserving(codec)].map((each) => {
          const log = []
          const { left, right } = L.decodeJson(each, sample, { onCoercion: (coercion) => log.push(coercion) })
          return { left, right: plainOf(right), log }
        })
        expect(actual, sample).toEqual(expected)
      }
    }),
    runs,
  ))

test.each(WRAPS)('read %s and written unchanged, a document has the same tokens', (_, wrap) =>
  fc.assert(
    fc.property(codecsWithTexts, (generated) => {
      for (const { codec, text, value } of readings(generated, wrap))
        expect(normalized(L.encodeJson(codec, value))).toBe(normalized(text))
    }),
    runs,
  ),
)

test.each(WRAPS)('read %s, with one value changed, only that value differs, and it reads back', (_, wrap) => {
  let [changes, wider] = [0, 0]
  fc.assert(
    fc.property(codecsWithTexts, fc.nat(), (generated, seed) => {
      for (const { plain, codec, text, value } of readings(generated, wrap)) {
        const leaves = [...leavesOf(value)].filter((leaf) => changed(leaf.value) !== undefined)
        if (leaves.length === 0 || [...leavesOf(value)].some((leaf) => leaf.value === undefined)) continue
        const leaf = leaves[seed % leaves.length]
        const next = withLeaf(value, leaf.path, changed(leaf.value))
        const readsBack = (json) => isDeepStrictEqual(plainOf(L.decodeJson(plain, json).right), plainOf(next))
        if (!canWrite(plain, next) || !readsBack(L.encodeJson(plain, plainOf(next)))) continue
        const written = L.encodeJson(codec, next)
        expect(readsBack(written), `${text} gave ${written}`).toBe(true)
        changes++
        const [gone, come] = difference(normalized(text), normalized(written))
        // A flag's key goes, and a date that came as an object may not stay one.
        if ((gone.length > 1 || come.length > 4) && !/presenceFlag|serial/.test(generated.label)) wider++
      }
    }),
    runs,
  )
  expect(changes).toBeGreaterThan(runs.numRuns)
  // The rest have no such form that reads back, or stand behind a function that reshapes them.
  expect(wider / changes).toBeLessThan(0.01)
})

describeWithShared('real files under their inferred codecs', () => {
  const files = ['data/real', 'data/files']
    .flatMap((folder) =>
      readdirSync(sharedPath(folder), { recursive: true }).map((name) => `${folder}/${name}`),
    )
    .filter((name) => /\.(?:geo|nd)?jsonl?$/.test(name))

  slowTest.each(files)('%s', (name) => {
    const whole = readFileSync(sharedPath(name), 'utf8').replace(/^\ufeff/, '')
    const text = L.parseJson(whole)._tag === 'Right' ? whole : `[${whole.trim().split('\n')}]`
    const codec = L.preserving(L.orThrow(inferCodec([text])).codec)
    const value = L.orThrow(L.decodeJson(codec, text))
    expect(difference(text, L.encodeJson(codec, value))).toEqual([[], []])
    const leaves = [...leavesOf(value)].filter((leaf) => changed(leaf.value) !== undefined)
    for (let at = 0; at < leaves.length; at += Math.ceil(leaves.length / (text.length > 1e6 ? 1 : 7))) {
      const next = withLeaf(value, leaves[at].path, changed(leaves[at].value))
      const written = L.encodeJson(codec, next)
      expect(
        difference(text, written).map(({ length }) => length),
        leaves[at].path.join('.'),
      ).toEqual([1, 1])
      expect(isDeepStrictEqual(plainOf(L.orThrow(L.decodeJson(codec, written))), plainOf(next))).toBe(true)
    }
  })
})
