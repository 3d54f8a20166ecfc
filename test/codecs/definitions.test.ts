import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { lenient } from 'io-ts-lenient/adapt'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { FRACTION_CODECS } from '../../src/clean/codec/kept-digits.js'
import { fromPortable, toPortable } from '../../src/cli/threads/portable-codec.js'
import * as library from '../../src/decode/library.js'
import { scaledRuns, slowTest } from '../support/slow.js'
import { codecsWithTexts } from '../support/stacks/generate.js'

const { array, definitionOf, jbool, lenientInt: int, lenientString: text, mapCodec, struct } = L
const read = (codec, json) => L.orThrow(L.decodeJson(codec, json))
const intsAsText = (codec) => mapCodec(codec, (part) => (part === int ? text : part))
const Row = struct({ a: int })
const Tagged = struct({ kind: L.enumOf(['a']) })

/** Arguments for each export that builds a codec. */
const CALLS = {
  array: [int, { invalid: 'skip' }],
  booleanOf: [{ true: ['si'], false: ['no'] }],
  check: [int, L.min(1)],
  constant: ['2.0'],
  convert: [int, { name: 'n', is: t.number.is, decode: t.success, encode: Number }],
  dateOf: [{ unit: 's' }],
  delimited: [int, '|', { writeAs: 'text' }],
  discriminated: ['kind', { a: Row }, [Tagged]],
  durationOf: [{ unit: 's' }],
  embeddedJson: [int, { writeAs: 'text' }],
  enumOf: [['a'], { fallback: 'b' }],
  expandable: [Row, 'a'],
  formatted: [L.lenientNumber, { nonFinite: true }],
  nullable: [int, { also: [-1] }],
  oneOrMany: [int],
  optional: [int, { also: [-1] }],
  orElse: [Row, { a: 1 }],
  pairs: [Row, { key: 'k', value: 'v' }],
  plainDateOf: [{ order: 'dmy' }],
  preserving: [Row, { readOnly: 'keep' }],
  quoted: [int],
  record: [int],
  single: [int],
  stringOf: [{ trim: true }],
  struct: [{ a: int }, { rest: jbool }],
  table: [Row, { columns: ['a'] }],
  tagged: ['kind', [Tagged]],
  tolerant: [Row, { require: { a: true } }],
  transform: [int, String],
  tuple: [[int], { rest: jbool }],
  union: [[int, text]],
  valuesOf: [int],
  withDefault: [int, 0, { also: [-1] }],
  wrapped: [int, ['v'], { writeAs: 'wrapper' }],
}

describe('definitionOf', () => {
  test.each(Object.entries(CALLS))('gives the call of %s', (kind, given) => {
    const definition = definitionOf(L[kind](...given))
    const options = Object.keys(definition.options).length > 0 ? [definition.options] : []
    expect([definition.kind, ...definition.args, ...options]).toEqual([kind, ...given])
  })

  test('knows every export', () => {
    const rules = ['email', 'hasKeys', 'max', 'maxLength', 'min', 'minLength', 'pattern', 'rule', 'url']
    const testedBelow = ['extend', 'field', 'omit', 'partial', 'pick', 'recursive']
    const constants = Object.keys(library).filter((name) => typeof library[name] !== 'function')
    expect(constants.map((name) => definitionOf(library[name]).kind)).toEqual(constants)
    expect([...Object.keys(CALLS), ...constants, ...rules, ...testedBelow].sort()).toEqual(
      Object.keys(library).sort(),
    )
  })

  const Tree = L.recursive('Tree', () => Row)
  test.each([
    [
      'fields and the rest',
      struct({ a: L.field(jbool, { key: 'A' }), b: int }, { rest: text }),
      'struct',
      [jbool, int, text],
    ],
    ['a derived struct', L.omit(L.extend(Row, { b: jbool }), ['a']), 'struct', [jbool]],
    ['a recursive codec', Tree, 'recursive', [Row]],
    ['a table', L.table(Row), 'table', [Row]],
    ['a scalar that is built on another', L.stringOf(), 'stringOf', []],
    ['t.type', t.type({ a: int, b: t.string }), 't.type', [int, t.string]],
    ['t.record', t.record(t.string, int), 't.record', [t.string, int]],
    ['t.Int', t.Int, 't.Int', []],
    ['a Zod schema', lenient(z.object({ a: z.number() })), 'lenient', []],
    ['a pipe', t.unknown.pipe(int), 'foreign', []],
    [
      "io-ts's class with a rule of its own",
      new t.ArrayType('A', Array.isArray, t.success, t.identity, int),
      'foreign',
      [],
    ],
  ])('gives the children of %s', (_, codec, kind, children) => {
    const definition = definitionOf(codec)
    expect(definition.kind).toBe(kind)
    expect(definition.children.map((child) => children.indexOf(child))).toEqual([...children.keys()])
  })

  test('is not changed through the arguments, before or after', () => {
    const also = ['-']
    const codec = L.nullable(int, { also })
    also.push('x')
    definitionOf(codec).options.also.push('y')
    expect(definitionOf(codec).options).toEqual({ also: ['-'] })
  })

  test('refuses what is no codec', () => expect(() => definitionOf(L.field(int))).toThrow('takes a codec'))
})

describe('mapCodec', () => {
  const treeOf = (leaf, recursive = L.recursive) => {
    const Tree = recursive('Tree', () => struct({ n: leaf, kids: array(Tree) }))
    return Tree
  }

  test.each([L.recursive, t.recursion])('keeps a recursive codec recursive', (recursive) => {
    const Mapped = intsAsText(treeOf(int, recursive))
    expect(read(Mapped, '{"n":1,"kids":[{"n":2,"kids":[]}]}')).toEqual({
      n: '1',
      kids: [{ n: '2', kids: [] }],
    })
    expect(definitionOf(definitionOf(Mapped).children[0].fields.kids).children[0]).toBe(Mapped)
  })

  test('gives back what has not changed, a recursive part too', () => {
    const [Tree, flags] = [treeOf(jbool), array(jbool)]
    expect(intsAsText(Tree)).toBe(Tree)
    const { fields } = intsAsText(struct({ tree: Tree, flags, n: int }))
    expect([fields.tree === Tree, fields.flags === flags, fields.n === text]).toEqual([true, true, true])
  })

  test('lets the function look into a recursive part, and wrap it at every level', () => {
    const Mapped = mapCodec(treeOf(int), (part) => {
      const { kind, children } = definitionOf(part)
      return kind === 'recursive' && children.length > 0 ? L.nullable(part) : part
    })
    expect(read(Mapped, '{"n":1,"kids":[false]}')).toEqual({ n: 1, kids: [null] })
  })

  test('keeps a shared part shared, and tells which it was', () => {
    const originals = []
    const { fields } = mapCodec(struct({ a: Row, b: Row }), (part, original) => {
      originals.push(original)
      return part === int ? text : part
    })
    expect(fields.a).toBe(fields.b)
    expect(originals.filter((original) => original === Row)).toHaveLength(1)
  })

  slowTest('takes a chain of thousands of recursive codecs', () => {
    const chain = Array.from({ length: 3000 }, (_, at) =>
      L.recursive(`S${at}`, () => struct({ n: int, next: L.optional(chain[(at + 1) % 3000]) })),
    )
    for (const codec of [
      intsAsText(chain[0]),
      intsAsText(fromPortable(structuredClone(toPortable(chain[0])))),
    ])
      expect(read(codec, '{"n":1,"next":{"n":2}}')).toEqual({ n: '1', next: { n: '2' } })
  })

  test('keeps out what omit has removed, and hides its secret', () => {
    const Full = struct({ n: int, pin: L.field(text, { secret: true }) }, { unknown: 'keep' })
    const log = []
    const result = L.decodeJson(intsAsText(L.omit(Full, ['pin'])), '{"n":1,"pin":"s3cret","x":2}', {
      onCoercion: ({ from }) => log.push(from),
    })
    expect([result.right, log]).toEqual([{ n: '1', x: 2 }, [1, '[secret]']])
  })

  test('keeps a name that was given to an io-ts codec', () =>
    expect([t.array(int, 'Ids'), t.array(int)].map((codec) => intsAsText(codec).name)).toEqual([
      'Ids',
      'Array<lenientString>',
    ]))

  test('refuses a function that gives no codec', () =>
    expect(() => mapCodec(Row, () => undefined)).toThrow('must return a codec'))
})

function behaviourOf(codec, sample) {
  const log = []
  const result = L.decodeJson(codec, sample, { onCoercion: (coercion) => log.push(coercion) })
  try {
    return { result, log, written: result._tag === 'Right' && L.encodeJson(codec, result.right) }
  } catch (error) {
    return { result, log, error: String(error) }
  }
}

/** Each scalar made anew, so that every one above it is rebuilt too. */
function rebuilt(codec) {
  return mapCodec(codec, (part) => {
    const { kind, args, options, children } = definitionOf(part)
    if (children.length > 0 || !L[kind] || kind === 'struct') return part
    return typeof L[kind] === 'function' ? L[kind](...args, options) : L.recursive(part.name, () => part)
  })
}

test('any codec, rebuilt, reads, logs and writes the same', () =>
  fc.assert(
    fc.property(codecsWithTexts, ({ codec, samples }) => {
      const copy = rebuilt(codec)
      for (const sample of samples) expect(behaviourOf(copy, sample)).toEqual(behaviourOf(codec, sample))
    }),
    { numRuns: scaledRuns(1000) },
  ))

describe('a codec that is sent to a thread', () => {
  const withStandIns = (codec) => mapCodec(codec, (part) => FRACTION_CODECS[part.name] ?? part)
  const sent = (codec) => fromPortable(structuredClone(toPortable(withStandIns(codec))))

  test('reads, logs and writes the same', () => {
    let portable = 0
    fc.assert(
      fc.property(codecsWithTexts, ({ codec, label, samples }) => {
        if (/convert|pipe|check\(|tagged.*check/.test(label)) return
        portable++
        const copy = sent(codec)
        for (const sample of samples) expect(behaviourOf(copy, sample)).toEqual(behaviourOf(codec, sample))
      }),
      { numRuns: 300 },
    )
    expect(portable).toBeGreaterThan(200)
  })

  test.each([
    ['holes', Object.assign([], { 1: 5, length: 3 })],
    ['a Decimal', new L.Decimal('0.12345678901234567890123')],
    ['an exact number and a date', { n: new L.ExactNumber('1.50'), at: new Date(5) }],
  ])('keeps %s in a default', (_, value) =>
    expect(sent(L.withDefault(t.unknown, value)).decode(undefined).right).toStrictEqual(value),
  )

  test.each([
    ['a function for a default', L.withDefault(int, () => 1)],
    ['a rule of the user', L.check(int, { test: () => true })],
    ['a replaced function', Object.assign(array(int), { encode: () => [] })],
    ["a user's class", L.orElse(t.unknown, new (class Money {})())],
  ])('cannot hold %s', (_, codec) => expect(toPortable(codec)).toBeUndefined())
})

test('a recursive codec leaves the name of what it holds alone', () => {
  expect(
    read(
      L.recursive('Flag', () => jbool),
      '1',
    ),
  ).toBe(true)
  expect(jbool.name).toBe('jbool')
})

test('a rule may be written as a literal', () => {
  const Even = L.check(int, { test: (n) => n % 2 === 0 })
  expect(read(Even, '"2"')).toBe(2)
  expect(L.decodeJson(Even, '3').left.issues).toMatchObject([
    { code: 'check', message: 'expected a value that passes its check, got 3' },
  ])
})
