import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { describe, expect, onTestFinished, test } from 'vitest'
import { issuesIn, refused, rules } from '../support/rules.js'
import { anyStack, stacksOf, TRANSPARENT } from '../support/stacks/carriers.js'
import { Euros } from '../support/stacks/leaves.js'
import { inEveryWay, runs } from './support.js'

const read = (codec, text) => L.orThrow(L.decodeJson(codec, text))
const step = (change) => new t.Type('step', t.unknown.is, (input) => t.success(change(input)), t.identity)
const LONG = '12345678901234567.89'

test('a wrapper that does not apply changes no value', () => {
  const cases = fc.constantFrom<[t.Mixed, string]>(
    [Euros, '"1.234"'],
    [Euros, '1.234'],
    [L.booleanOf({ true: ['2'], false: ['2.0'] }), '"2.0"'],
    [L.delimited(L.lenientNumber, '.'), '"1.5"'],
    [L.union([L.lenientInt, L.lenientString]), '"12"'],
    [L.lenientString, '1.10'],
    [L.lenientString, '"a b"'],
    [L.jbool, '"yes"'],
    [L.lenientDate, '"1700000000"'],
    [L.struct({ a: L.optional(L.lenientInt) }), '{"a":"1","b":[2]}'],
    [L.record(L.lenientString), '{"b":1.50,"a":"x"}'],
  )
  fc.assert(
    fc.property(stacksOf(TRANSPARENT), cases, ({ around, take }, [codec, text]) => {
      for (const result of inEveryWay(around(codec), text).results)
        expect(take(L.orThrow(result))).toEqual(read(codec, text))
    }),
    runs,
  )
})

test('a number arrives exact wherever it stands', () => {
  const cases = fc.constantFrom<[t.Mixed, string]>(
    [L.jsonNumber, LONG],
    [L.jsonNumber, '0.1000000000000000055511'],
    [L.lenientBigInt, '9007199254740993'],
    [L.lenientString, '9007199254740993'],
    [L.anyJson, LONG],
  )
  fc.assert(
    fc.property(anyStack, cases, ({ around, send, take, hasOwnStep }, [codec, text]) => {
      for (const result of inEveryWay(around(codec), send(text)).results) {
        if (hasOwnStep && result._tag === 'Left')
          expect(result.left).toMatchObject({ issues: [{ code: 'precision' }] })
        else expect(String(take(L.orThrow(result)))).toBe(text)
      }
    }),
    runs,
  )
})

describe("behind a user's step", () => {
  const TWINS = '[9007199254740992,9007199254740993]'

  test('numbers that share a double are exact where they stay, and refused where they move', () => {
    const Ids = L.array(L.lenientBigInt)
    expect(read(t.UnknownArray.pipe(Ids), TWINS)).toEqual([2n ** 53n, 2n ** 53n + 1n])
    const moved = issuesIn(step((ids) => ids.toReversed()).pipe(Ids), TWINS)
    expect(moved.map(({ code }) => code)).toEqual(['precision', 'precision'])
  })

  test.each([
    [step((ids) => (ids.shift(), ids)).pipe(L.array(L.lenientBigInt)), TWINS],
    [step((ids) => (ids.shift(), ids)).pipe(t.array(L.lenientBigInt)), TWINS],
  ])('one that takes the place of its twin is refused: %s', (codec, text) => {
    expect(issuesIn(codec, text).map(({ code }) => code)).toEqual(['precision'])
  })

  test("they stay exact in io-ts's own list, and a renamed one keeps its spelling", () => {
    expect(read(t.UnknownArray.pipe(t.array(L.lenientBigInt)), TWINS)).toEqual([2n ** 53n, 2n ** 53n + 1n])
    const Renamed = step(({ version }) => ({ v: version })).pipe(L.struct({ v: L.lenientString }))
    expect(read(Renamed, '{"version":1.10}')).toEqual({ v: '1.10' })
  })

  test('each item has only its own numbers to choose from', () => {
    const Item = step((item) => ({ ...item })).pipe(L.struct({ v: L.lenientString }))
    const text = '[{"v":1.10},{"v":1.1},{"v":9007199254740992},{"v":9007199254740993}]'
    expect(read(t.array(Item), text).map(({ v }) => v)).toEqual([
      '1.10',
      '1.1',
      '9007199254740992',
      '9007199254740993',
    ])
  })

  test('a constant of the step is not taken for a number of the input', () => {
    const Tagged = step((input) => ({ ...input, version: 1 })).pipe(L.struct({ version: L.lenientString }))
    expect(read(Tagged, '{"price":1.0}')).toEqual({ version: '1' })
  })

  test('lenientNumber still takes the nearest double', () => {
    const Points = step((points) => [...points]).pipe(L.array(L.lenientNumber))
    expect(read(Points, '[0.1,0.10000000000000001]')).toEqual([0.1, 0.1])
  })

  test('a change in place counts once, also in a union and with a log', () => {
    const cents = step((input) => Object.assign(input, { price: input.price * 100 }))
    const Price = cents.pipe(L.struct({ price: L.lenientInt, id: L.lenientString }))
    const unions = [
      L.union([cents.pipe(L.struct({ other: L.jbool })), Price]),
      t.union([Price, t.UnknownRecord, t.array(t.null)]),
    ]
    for (const codec of [Price, ...unions]) {
      for (const result of inEveryWay(codec, '{"price":5,"id":1.50}').results)
        expect(L.orThrow(result)).toEqual({ price: 500, id: '1.50' })
    }
  })

  test('an instance that the step made reaches the next foreign codec as it is', () => {
    const made = step((input) => ({ ...input, at: new URL('http://localhost/') }))
    expect(read(made.pipe(L.struct({ at: t.unknown, n: L.jsonNumber })), `{"n":${LONG}}`).at).toBeInstanceOf(
      URL,
    )
  })
})

test("embeddedJson leaves the caller's own values alone", () => {
  const exact = new L.ExactNumber('9007199254740993')
  const codec = L.struct({ a: L.embeddedJson(L.lenientInt), b: t.unknown })
  expect(L.orThrow(L.decodeValue(codec, { a: '1', b: [exact] }))).toEqual({ a: 1, b: [exact] })
})

test('Decimal.set changes no value and no verdict', () => {
  onTestFinished(() => void L.Decimal.set({ defaults: true }))
  L.Decimal.set({ minE: -4, maxE: 9, precision: 2, toExpPos: 2, rounding: 0 })
  for (const text of ['1e-6', '1e12', '0.000001', '"+1234567890123"']) {
    const value = read(L.jsonNumber, text)
    expect(value.toNumber()).toBe(Number(JSON.parse(text)))
    expect(L.orThrow(L.decodeValue(L.jsonNumber, value)).toNumber()).toBe(value.toNumber())
    expect(Number(L.encodeJson(L.jsonNumber, value))).toBe(value.toNumber())
  }
  expect(L.decodeJson(L.check(L.jsonNumber, L.max(1e11)), '1e12')._tag).toBe('Left')
  expect(L.decodeJson(L.check(L.jsonNumber, L.min(1e-6)), '1e-7')._tag).toBe('Left')
  expect(L.decodeJson(L.check(L.jsonNumber, L.min(-Infinity), L.max(Infinity)), '-5')._tag).toBe('Right')
})

describe('what is written reads back', () => {
  test('through any stack', () => {
    const Kept = L.struct({ a: L.optional(L.lenientInt) }, { unknown: 'keep' })
    const cases = fc.constantFrom<[t.Mixed, string]>(
      [L.quoted(Euros), '"1,234"'],
      [Euros, '"1,234"'],
      [L.jsonNumber, LONG],
      [Kept, '{"a":"","A":2}'],
      [L.struct({ a: L.nullable(L.withDefault(L.lenientInt, 5)) }), '{"b":1}'],
    )
    fc.assert(
      fc.property(anyStack, cases, ({ label, around, send }, [inner, text]) => {
        // That step has no way back, and io-ts's record drops keys that it has decoded.
        fc.pre(!/renaming|t\.record/.test(label))
        const codec = around(inner)
        const value = read(codec, send(text))
        for (const result of inEveryWay(codec, L.encodeJson(codec, value)).results)
          expect(L.orThrow(result)).toEqual(value)
      }),
      runs,
    )
  })

  test('a kept key does not take the place of a field that is left out', () => {
    const fields = {
      a: L.field(L.lenientInt, { omitEmpty: true }),
      id: L.field(L.lenientInt, { readOnly: true }),
    }
    expect(L.encodeJson(L.struct(fields, { unknown: 'keep' }), { a: 0, id: 1, A: 2, ID: 3 })).toBe(
      '{"a":0,"A":2}',
    )
  })

  test('omitEmpty sees a default under any wrapper', () => {
    const codec = L.struct({ n: L.field(L.single(L.withDefault(L.lenientInt, 5)), { omitEmpty: true }) })
    expect(L.encodeJson(codec, { n: 0 })).toBe('{"n":0}')
  })

  rules('one style around another', L.formatted(Euros, { group: ',' }), [['"1.234"', 1.234]])
})

test('no two results share a default', () => {
  class Basket {
    #items: string[]
    constructor(items: string[]) {
      this.#items = items
    }
    get items() {
      return this.#items
    }
  }
  const Baskets = L.convert(L.array(L.lenientString), {
    name: 'a basket',
    is: (value) => value instanceof Basket,
    decode: (items) => t.success(new Basket(items)),
    encode: ({ items }) => items,
  })
  const cases = fc.constantFrom<[t.Mixed, unknown, (value) => unknown]>(
    [t.unknown, { list: [[1]] }, (value) => value.list[0]],
    [t.unknown, new URL('http://localhost/?a=1'), (value) => value],
    [t.unknown, new Map([['a', [new L.Decimal(1)]]]), (value) => value.get('a')],
    [t.unknown, [new Set([1]), new Date(0)], (value) => value[1]],
    [t.unknown, Buffer.from('ab'), (value) => value.buffer],
    [L.struct({ basket: Baskets }), { basket: new Basket(['tea']) }, (value) => value.basket.items],
  )
  fc.assert(
    fc.property(anyStack, cases, ({ around, send, take }, [inner, fallback, mutable]) => {
      const codec = around(L.struct({ id: L.lenientInt, d: L.withDefault(inner, fallback) }))
      const defaults = inEveryWay(codec, send('{"id":1}')).results.map((result) => take(L.orThrow(result)).d)
      for (const each of defaults) expect(each).toEqual(fallback)
      expect(new Set([...defaults, fallback].map(mutable)).size).toBe(defaults.length + 1)
    }),
    runs,
  )
})

describe('an item whose fields are all missing', () => {
  const a = L.optional(L.lenientInt)
  const items = fc.constantFrom<t.Mixed>(
    L.struct({ a }),
    L.struct({ a }, { unknown: 'keep' }),
    t.partial({ a: L.lenientInt }),
    t.intersection([L.struct({ a }), L.struct({ b: a })]),
    L.union([L.struct({ a }), L.record(L.jbool)]),
  )
  const stacks = stacksOf(
    TRANSPARENT.filter(({ label, hasOwnStep }) => label !== 'oneOrMany' && !hasOwnStep),
    3,
  )

  test('is not made of an envelope or of a list with gaps', () => {
    fc.assert(
      fc.property(stacks, items, ({ label, around }, item) => {
        // One of io-ts's unions takes its first member, whatever that made of the value.
        fc.pre(!(label.includes('t.') && item.name.includes('record')))
        const tags = (codec, text) => new Set(inEveryWay(codec, text).results.map(({ _tag }) => _tag))
        expect(tags(L.oneOrMany(around(item)), '{"results":[{"a":1}]}')).toEqual(new Set(['Left']))
        expect(tags(L.single(around(item)), '{"results":[{"a":1}]}')).toEqual(new Set(['Left']))
        expect(tags(L.single(around(item)), '{"0":{"a":1},"2":{"a":2}}')).toEqual(new Set(['Left']))
        expect(read(L.single(around(item)), '{"3":{"a":1}}')).toEqual({ a: 1 })
        expect(read(L.oneOrMany(around(item)), '{"a":1,"results":[]}')).toMatchObject([{ a: 1 }])
      }),
      runs,
    )
  })

  rules('loses in a union', L.union([L.struct({ a }), L.array(L.struct({ a }))]), [
    ['{"0":{"a":1,"x":1,"y":1}}', [{ a: 1 }]],
    ['{"x":1}', {}],
    ['{"0":{"a":"x"}}', refused('format', '0', 'a')],
    ['{"results":[{"a":1}]}', refused('type')],
  ])
  rules('stays where nothing is wrapped', L.oneOrMany(L.struct({ a })), [
    ['{"b":1}', [{}]],
    ['{"data":{"a":1}}', refused('type')],
  ])
  rules('stays where it loses nothing', L.oneOrMany(L.struct({ a }, { unknown: 'keep' })), [
    ['{"name":"x","tags":[]}', [{ name: 'x', tags: [] }]],
    ['{"status":"ok","results":[{"a":1}]}', refused('type')],
  ])
  rules('is refused with a log too', L.single(L.union([t.partial({ a }), L.array(t.partial({ a }))])), [
    ['{"0":2,"1":1}', refused('type', '0')],
  ])
  rules('a list under single', L.single(L.union([t.array(L.lenientInt), L.lenientString])), [
    ['[1]', [1]],
    ['[[1]]', [1]],
    ['["a"]', 'a'],
  ])
})
