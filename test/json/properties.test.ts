import fc from 'fast-check'
import * as t from 'io-ts'
import {
  array,
  coercionLog,
  decodeJson,
  embeddedJson,
  field,
  formatFailure,
  jbool,
  lenientDate,
  oneOrMany,
  parseJson,
  record,
  stringifyJson,
  struct,
  union,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { bytesOf } from '../support/rules.js'

const runs = { numRuns: Number(process.env.RUNS ?? 1500) }

const documents = fc
  .tuple(fc.jsonValue({ stringUnit: 'binary', maxDepth: 3 }), fc.constantFrom(0, 2, '\t'))
  .map(([value, indent]) => JSON.stringify(value, null, indent))

const SPLINTERS = [
  '',
  ...'"\\,:[]{}0-.e \n\0é\ud800',
  '\\u',
  '\\ud83d',
  '/*',
  '//',
  'NaN',
  'null',
  '1e999',
  '<b>',
  '</b>',
  '<pre>',
  'cb(',
  ')',
  'Warning: a on line 1\n',
]

const mutated = fc
  .tuple(documents, fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...SPLINTERS)), { maxLength: 3 }))
  .map(([document, edits]) =>
    edits.reduce((text, [place, dropped, added]) => {
      const at = place % (text.length + 1)
      return text.slice(0, at) + added + text.slice(at + dropped)
    }, document),
  )

function nativeParse(text: string) {
  try {
    return { _tag: 'Right', right: JSON.parse(text) }
  } catch {
    return { _tag: 'Left', left: expect.objectContaining({ _tag: 'SyntaxFailure' }) }
  }
}

test('reading agrees with JSON.parse on generated and mutated documents', () => {
  fc.assert(
    fc.property(mutated, (text) => {
      const native = nativeParse(text)
      const result = parseJson(text)
      expect(result._tag === 'Right' ? nativeParse(stringifyJson(result.right)) : result).toEqual(native)
      expect(decodeJson(t.unknown, text)).toEqual(native)
    }),
    runs,
  )
})

test('text, UTF-8 and UTF-16 agree, failures included', () => {
  fc.assert(
    fc.property(mutated, fc.boolean(), (text, repair) => {
      fc.pre(text.isWellFormed() && !text.includes('\0'))
      const result = parseJson(text, { repair })
      expect(parseJson(bytesOf(text), { repair })).toEqual(result)
      expect(parseJson(Buffer.from(`\ufeff${text}`, 'utf16le'), { repair })).toEqual(result)
    }),
    runs,
  )
})

test('repair changes nothing in a valid document, and completes no truncated one', () => {
  fc.assert(
    fc.property(documents, fc.nat(), (document, place) => {
      expect(parseJson(document, { repair: true })).toEqual(parseJson(document))
      const part = `[${document}]`.slice(0, place % (document.length + 2))
      expect(parseJson(part, { repair: true })._tag).toBe('Left')
    }),
    runs,
  )
})

test('no input makes reading or printing throw', () => {
  const codec = oneOrMany(
    record(union([array(lenientDate), embeddedJson(struct({ a: field(jbool, { secret: true }) }))])),
  )
  const options = fc.record(
    {
      repair: fc.boolean(),
      duplicates: fc.constant('reject'),
      encoding: fc.constantFrom('utf-16be', 'shift_jis', 'none'),
      maxDepth: fc.nat(3),
      onCoercion: fc.constant(coercionLog().onCoercion),
    },
    { requiredKeys: [] },
  )
  fc.assert(
    fc.property(fc.oneof(mutated, fc.uint8Array()), options, (input, chosen) => {
      const result = decodeJson(codec, input, chosen)
      if (result._tag === 'Left')
        expect(formatFailure(result.left, input)).not.toMatch(/it threw|[\0-\t\v-\x1f]/)
    }),
    runs,
  )
})

test('stringifyJson agrees with JSON.stringify', () => {
  fc.assert(
    fc.property(documents, fc.nat(3), (document, indent) => {
      const value = JSON.parse(document)
      expect(stringifyJson(value, { indent })).toBe(JSON.stringify(value, null, indent))
    }),
    runs,
  )
})
