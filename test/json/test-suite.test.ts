import { decodeJson, orThrow, parseJson, stringifyJson, struct } from 'io-ts-lenient'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { describeWithShared, sharedPath } from '../support/shared.js'

const read = (path: string) => readFileSync(join(sharedPath('data/jsontestsuite'), path))

/** The document as a field that the codec passes over. */
const inSkippedField = (bytes: Buffer) =>
  decodeJson(struct({}), Buffer.concat([Buffer.from('{"x":'), bytes, Buffer.from('}')]))

describeWithShared('JSONTestSuite', () => {
  const files = (prefix: string) =>
    readdirSync(sharedPath('data/jsontestsuite/test_parsing')).filter((name) => name.startsWith(prefix))

  test.each(files('y_'))('accepts %s', (name) => {
    const bytes = read(`test_parsing/${name}`)
    for (const input of [bytes, bytes.toString()]) {
      expect(JSON.parse(stringifyJson(orThrow(parseJson(input))))).toEqual(JSON.parse(bytes.toString()))
    }
    expect(inSkippedField(bytes)._tag).toBe('Right')
  })

  test.each(files('n_'))('refuses %s', (name) => {
    const bytes = read(`test_parsing/${name}`)
    for (const result of [parseJson(bytes), parseJson(bytes.toString()), inSkippedField(bytes)]) {
      expect(result).toMatchObject({ left: { _tag: expect.stringMatching(/Syntax|Limit/) } })
    }
  })

  test.each(files('i_'))('refuses %s or reads it unchanged', (name) => {
    const result = parseJson(read(`test_parsing/${name}`))
    if (result._tag === 'Left') expect(result.left.message).toMatch(/encoding|invalidBytes/)
    else expect(stringifyJson(result.right)).not.toContain('\ufffd')
  })

  test.each(['-9223372036854775809', '1.000000000000000005', '10000000000000000999', '1e-999'])(
    'keeps the digits of %s',
    (literal) => {
      const bytes = read(`test_transform/number_${literal}.json`)
      expect(stringifyJson(orThrow(parseJson(bytes)))).toBe(bytes.toString().trim())
    },
  )
})
