import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyJson, decodeStream, encodeStream, parseJson } from 'io-ts-lenient'
import { scaledRuns } from '../support/slow.js'
import { chunked, collect, utf8 } from './support'

const numRuns = Number(process.env.STREAM_RUNS ?? scaledRuns(400))
const value = fc
  .jsonValue({ maxDepth: 3, stringUnit: 'grapheme' })
  .map((each) => JSON.parse(JSON.stringify(each)))
const values = fc.array(value, { maxLength: 5 })
const indent = fc.constantFrom(0, 0, 2)
const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 4 })
const DAMAGE = [
  '',
  '\n',
  '\r',
  '\r\n',
  ' ',
  ...'"\\{}[],:1x/',
  '//',
  '/*',
  '*/',
  'NaN',
  '\0',
  '\ufeff',
  '<br>',
]
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...DAMAGE)), { maxLength: 3 })

function damaged(text, changes) {
  for (const [place, length, insert] of changes) {
    const at = place % (text.length + 1)
    text = text.slice(0, at) + insert + text.slice(at + length)
  }
  return text.toWellFormed()
}

const decoded = (chunks, options?) => collect(decodeStream(anyJson, chunks, options))
const rights = (list) => list.map((right) => ({ _tag: 'Right', right }))

test('well-formed values come back, however they are laid out and split', async () => {
  const laidOut = fc.array(fc.tuple(value, indent, fc.constantFrom('\n', '\r\n', ' ', '\n\n', '\r')), {
    maxLength: 5,
  })
  const property = fc.asyncProperty(laidOut, sizes, async (parts, steps) => {
    const text = parts.map(([each, space, gap]) => JSON.stringify(each, null, space) + gap).join('')
    for (const whole of [text, utf8(text), Buffer.from(`\ufeff${text}`, 'utf16le')])
      expect(await decoded(chunked(whole, ...steps))).toEqual(rights(parts.map(([each]) => each)))
  })
  await fc.assert(property, { numRuns })
})

test('results do not depend on where damaged input is split', async () => {
  const options = fc.record({
    repair: fc.boolean(),
    maxBytes: fc.constantFrom(undefined, 12, 40),
    inList: fc.boolean(),
  })
  const property = fc.asyncProperty(
    values,
    indent,
    edits,
    sizes,
    options,
    async (list, space, changes, steps, { inList, ...rest }) => {
      const parts = inList ? [{ before: list, data: list, after: list }] : list
      const bytes = utf8(damaged(parts.map((each) => JSON.stringify(each, null, space)).join('\n'), changes))
      const run = async (chunks) => {
        const heard = []
        const at = inList ? ['data'] : undefined
        return [await decoded(chunks, { ...rest, at, onCoercion: (each) => heard.push(each) }), heard]
      }
      expect(await run(chunked(bytes, ...steps))).toEqual(await run([bytes]))
    },
  )
  await fc.assert(property, { numRuns: 3 * numRuns })
})

test('a document is refused exactly where parseJson refuses it', async () => {
  const property = fc.asyncProperty(
    values,
    indent,
    edits,
    sizes,
    fc.boolean(),
    async (list, space, changes, steps, repairs) => {
      const text = damaged(JSON.stringify({ before: list, data: list, after: list }, null, space), changes)
      const repair = repairs && ['comments', 'nonFinite', 'trailingCommas', 'controlCharacters']
      const whole = parseJson(utf8(text), { repair })
      const results = await decoded(chunked(utf8(text), ...steps), { at: ['data'], repair })
      const last = results.at(-1)?.left
      if (whole._tag === 'Left') expect(last).toBeDefined()
      else if (Array.isArray(whole.right?.data)) expect(results).toEqual(rights(whole.right.data))
      if (whole._tag === 'Left' && last._tag === 'SyntaxFailure') expect(last.line).toBe(whole.left.line)
    },
  )
  await fc.assert(property, { numRuns: 3 * numRuns })
})

test('what encodeStream writes reads back', async () => {
  const property = fc.asyncProperty(values, async (list) => {
    expect(await decoded(encodeStream(anyJson, list))).toEqual(rights(list))
    expect(JSON.parse((await collect(encodeStream(anyJson, list, { format: 'array' }))).join(''))).toEqual(
      list,
    )
  })
  await fc.assert(property)
})
