import fc from 'fast-check'
import { decodeJson, decodeValue } from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import { expect, test } from 'vitest'
import { scaledRuns } from '../support/slow.js'
import { LIBRARIES, ownResult, plansWithValues, textOf } from './random-schemas.js'

const numRuns = scaledRuns(400)

test.each(Object.entries(LIBRARIES))(
  "what a schema of %s accepts gives the schema's own result",
  (name, build) => {
    let accepted = 0
    fc.assert(
      fc.property(plansWithValues, ([plan, values]) => {
        const [schema, options] = build(plan)
        const [zod] = LIBRARIES.Zod(plan)
        const codecs = [false, true].map((thorough) => lenient(schema, { ...options, thorough }))
        for (const value of values) {
          const texts = [textOf(value, String), textOf(value, (number) => number.toPrecision(17))]
          // These two take any list for an object with no required key, where `lenient` takes PHP's `[]` for `{}`.
          if (/Valibot|ArkType/.test(name) && ownResult(zod, JSON.parse(texts[0])).length === 0) continue
          for (const right of ownResult(schema, JSON.parse(texts[0]))) {
            accepted++
            for (const codec of codecs) {
              for (const text of texts)
                expect(decodeJson(codec, text), text).toEqual({ _tag: 'Right', right })
              expect(decodeValue(codec, JSON.parse(texts[0])), texts[0]).toEqual({ _tag: 'Right', right })
            }
          }
        }
      }),
      { seed: 21, numRuns },
    )
    expect(accepted).toBeGreaterThan(3 * numRuns)
  },
)
