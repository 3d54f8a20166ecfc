import { readdirSync, readFileSync } from 'node:fs'
import { decodeJson, orThrow, parseJson, stringifyJson } from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { expect, test } from 'vitest'
import { describeWithShared, sharedPath } from '../support/shared.js'
import { load, prettified, typeErrors } from './support.js'

/** The outermost lists of two or more records. */
function listsIn(value: unknown): unknown[][] {
  if (!Array.isArray(value))
    return typeof value === 'object' && value ? Object.values(value).flatMap(listsIn) : []
  return value.length > 1 && value.every((item) => typeof item === 'object' && item) ? [value] : []
}

describeWithShared('inference on recorded responses', () => {
  const folders = readdirSync(sharedPath('data/real')).map((folder) => {
    const names = readdirSync(sharedPath(`data/real/${folder}`)).filter((name) => name.endsWith('.json'))
    return { folder, samples: names.map((name) => readFileSync(sharedPath(`data/real/${folder}/${name}`))) }
  })

  test.each(folders)('$folder: the source is formatted and agrees with the codec', async ({ samples }) => {
    for (const group of [samples, ...samples.map((sample) => [sample])]) {
      const { codec, source } = orThrow(inferCodec(group))
      const { Root } = load(source)
      if (group === samples) expect(source).toBe(await prettified(source))
      for (const sample of group)
        expect(orThrow(decodeJson(Root, sample))).toEqual(orThrow(decodeJson(codec, sample)))
    }
  })

  test('the source for each folder passes tsc --strict', () => {
    expect(typeErrors(folders.map(({ samples }) => orThrow(inferCodec(samples)).source))).toEqual([])
  })

  test('99% of the records in lists pass a codec inferred from the first half', () => {
    const lists = folders.flatMap(({ samples }) =>
      samples.flatMap((sample) => listsIn(orThrow(parseJson(sample)))),
    )
    const verdicts = lists.flatMap((list) => {
      const records = list.map((record) => stringifyJson(record))
      const { codec } = orThrow(inferCodec(records.slice(0, Math.ceil(records.length / 2))))
      return records.map((record) => decodeJson(codec, record)._tag === 'Right')
    })
    expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThanOrEqual(0.99)
  })
})
