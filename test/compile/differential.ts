// The property that the compiled readers and writer, and `JSON.parse`, give what the plain ones give.
import assert from 'node:assert/strict'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { compilation } from '../../src/compile/policy.js'
import {
  decodeJson,
  decodeValue,
  encodeJson,
  parseJson,
  preserving,
  tolerant,
  type JsonOptions,
} from '../../src/index.js'
import { parsedTree } from '../../src/decode/parse-tree.js'
import { loadText } from '../../src/json/load.js'
import { nativeTree } from '../../src/json/native-tree.js'
import { choices, generate } from '../support/stacks/generate.js'
import { generateChoice } from '../support/stacks/unions.js'
import { finish, pick } from '../support/stacks/texts.js'
import { cold, compiled, plain } from './forced.js'

/** How often each kind of call succeeded, and how often a quick way gave that success. */
export const newTally = (more: string[] = []) =>
  Object.fromEntries(
    ['text', 'cold', 'logged', 'value', 'write', ...more].map((way) => [way, { right: 0, compiled: 0 }]),
  )

const OPTIONS: JsonOptions[] = [
  {},
  {},
  {},
  { duplicates: 'reject' },
  { repair: true },
  { maxDepth: 2 },
  { maxDepth: 3 },
  { maxDepth: 36 },
]

/** Unlike deep equality, this tells the order of keys too. */
const shown = (value: unknown) => inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null })

const WRAPPERS = {
  strict: (codec) => codec,
  tolerant,
  preserving,
  'preserving tolerant': (codec) => preserving(tolerant(codec)),
}

const { wide } = compilation

export function sameResults(tally: ReturnType<typeof newTally>) {
  return fc.property(choices, (choose) => {
    const { document, ...inner } = choose(4) ? generate(choose, 3) : generateChoice(choose, 2)
    const [outer, wrap] = Object.entries(WRAPPERS)[pick(choose, [0, 0, 0, 0, 0, 1, 1, 1, 2, 3])]
    const codec = wrap(inner.codec)
    const label = `${outer} ${inner.label}`
    compilation.wide = choose(4) ? wide : 0
    // Without generated code, structs look their fields up.
    const generates = choose(3) > 0

    function compare<A extends { _tag: string }>(way: string, input: unknown, call: () => A) {
      const expected = plain(call)
      const actual = compiled(() => ((compilation.generates = generates || way !== 'text'), call()))
      assert.equal(expected.wasCompiled, false)
      assert.equal(shown(actual.result), shown(expected.result), `${way} of ${label} on ${shown(input)}`)
      if (actual.result._tag === 'Right') tally[way].right++
      if (actual.wasCompiled) tally[way].compiled++
      return expected.result
    }

    function written(value: unknown) {
      try {
        return { _tag: 'Right', text: encodeJson(codec, value) }
      } catch (error) {
        return { _tag: 'Left', text: String(error) }
      }
    }

    // Several documents a codec, because a compiled reader learns from each.
    for (let round = 0; round < 6; round++) {
      const text = finish(choose, document(choose))
      const options = pick(choose, OPTIONS)
      const input = choose(2) ? text : new TextEncoder().encode(text)
      const decoded = compare('text', [text, options], () => decodeJson(codec, input, options))
      const tree = nativeTree(loadText(text), options.maxDepth ?? 512)
      if (tree)
        assert.equal(
          shown(tree),
          shown(plain(() => decodeJson(parsedTree, text, { maxDepth: options.maxDepth })).result.right),
          text,
        )
      const viaNative = cold(() => decodeJson(codec, input, options)).result
      assert.equal(shown(viaNative), shown(decoded), `cold ${label} on ${shown([text, options])}`)
      if (decoded._tag === 'Right') {
        tally.cold.right++
        if (tree) tally.cold.compiled++
        // What `preserving` remembers shows only in writing.
        const again = compiled(() => decodeJson(codec, input, options)).result
        for (const { right } of [viaNative, again])
          assert.deepEqual(written(right), written(decoded.right), `${label} on ${text}`)
      }
      compare('logged', [text, options], () => {
        const log: unknown[] = []
        return { ...decodeJson(codec, input, { ...options, onCoercion: (event) => log.push(event) }), log }
      })
      const parsed = parseJson(text)
      if (parsed._tag === 'Right') {
        const value = choose(2) ? parsed.right : JSON.parse(text.replace(/^\ufeff/, ''))
        compare('value', [value, options], () => decodeValue(codec, value, options))
      }
      if (decoded._tag === 'Right') compare('write', decoded.right, () => written(decoded.right))
    }
  })
}
