// The property that generated code gives what the plain reader and writer give.
import assert from 'node:assert/strict'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { compilation } from '../../src/compile/policy.js'
import { decodeJson, decodeValue, encodeJson, parseJson, type JsonOptions } from '../../src/index.js'
import { choices, generate } from '../support/stacks/generate.js'
import { finish, pick } from '../support/stacks/texts.js'
import { compiled, plain } from './forced.js'

/** How often each kind of call succeeded, and how often generated code gave that success. */
export const newTally = (more: string[] = []) =>
  Object.fromEntries(
    ['text', 'logged', 'value', 'write', ...more].map((way) => [way, { right: 0, compiled: 0 }]),
  )

const OPTIONS: JsonOptions[] = [
  {},
  {},
  {},
  { duplicates: 'reject' },
  { repair: true },
  { maxDepth: 2 },
  { maxDepth: 3 },
]

/** Unlike deep equality, this tells the order of keys too. */
const shown = (value: unknown) => inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null })

const { wide } = compilation

export function sameResults(tally: ReturnType<typeof newTally>) {
  return fc.property(choices, (choose) => {
    const { label, codec, document } = generate(choose, 3)
    compilation.wide = choose(4) ? wide : 0

    function compare<A extends { _tag: string }>(way: string, input: unknown, call: () => A) {
      const expected = plain(call)
      const actual = compiled(call)
      assert.equal(expected.wasCompiled, false)
      assert.equal(shown(actual.result), shown(expected.result), `${way} of ${label} on ${shown(input)}`)
      if (actual.result._tag === 'Right') tally[way].right++
      if (actual.wasCompiled) tally[way].compiled++
      return expected.result
    }

    // Several documents a codec, because a compiled reader learns from each.
    for (let round = 0; round < 6; round++) {
      const text = finish(choose, document(choose))
      const options = pick(choose, OPTIONS)
      const input = choose(2) ? text : new TextEncoder().encode(text)
      const decoded = compare('text', [text, options], () => decodeJson(codec, input, options))
      compare('logged', [text, options], () => {
        const log: unknown[] = []
        return { ...decodeJson(codec, input, { ...options, onCoercion: (event) => log.push(event) }), log }
      })
      const parsed = parseJson(text)
      if (parsed._tag === 'Right') {
        const value = choose(2) ? parsed.right : JSON.parse(text.replace(/^\ufeff/, ''))
        compare('value', [value, options], () => decodeValue(codec, value, options))
      }
      if (decoded._tag === 'Right') {
        compare('write', decoded.right, () => {
          try {
            return { _tag: 'Right', text: encodeJson(codec, decoded.right) }
          } catch (error) {
            return { _tag: 'Left', text: String(error) }
          }
        })
      }
    }
  })
}
