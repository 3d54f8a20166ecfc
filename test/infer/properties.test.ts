import fc from 'fast-check'
import { decodeJson, orThrow } from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { expect, test } from 'vitest'
import { sampleSets as plainSets, setsWithForms } from '../support/sample-sets.js'
import { scaledRuns } from '../support/slow.js'
import { load, prettified } from './support.js'

const sampleSets = fc.oneof(plainSets, setsWithForms)

test('the source is formatted, and it and the codec read every sample alike', async () => {
  await fc.assert(
    fc.asyncProperty(sampleSets, fc.boolean(), async (samples, thorough) => {
      const { codec, source } = orThrow(inferCodec(samples, { thorough }))
      const { Root } = load(source)
      expect(source).toBe(await prettified(source))
      for (const sample of samples)
        expect(orThrow(decodeJson(Root, sample))).toEqual(orThrow(decodeJson(codec, sample)))
    }),
    { numRuns: Number(process.env.INFER_RUNS ?? scaledRuns(1500)) / 10 },
  )
})

test('the codec accepts every sample', () => {
  fc.assert(
    fc.property(sampleSets, fc.constantFrom({}, { thorough: true }, { safe: true }), (samples, options) => {
      const { codec, source } = orThrow(inferCodec(samples, options))
      for (const sample of samples)
        expect(decodeJson(codec, sample)._tag, `${sample}\n${source}`).toBe('Right')
    }),
    { numRuns: Number(process.env.INFER_RUNS ?? scaledRuns(1500)) },
  )
})
