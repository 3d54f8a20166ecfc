// Work is counted in calls of a rule, which no machine changes.
import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { Memo } from '../../codecs/core/memo.js'
import { anyStack, CONTAINING, stacksOf, TRANSPARENT } from '../support/stacks/carriers.js'
import { scaledRuns } from '../support/slow.js'
import { inEveryWay, runs } from './support.js'

const DEPTH = 40

/** How often each level of a tree is read, on average, in each of the four ways. */
function readsALevel(around, send, leaf: string) {
  let calls = 0
  const id = L.check(
    L.lenientInt,
    L.rule(() => ++calls < 1e5, 'too much work'),
  )
  const Tree: t.Mixed = t.recursion('Tree', () => L.struct({ id, child: L.optional(around(Tree)) }))
  let text = leaf
  for (let level = 0; level < DEPTH; level++) text = `{"id":"1","child":${send(text)}}`
  inEveryWay(Tree, text, { maxDepth: 2000 })
  return calls / DEPTH / 4
}

test('nesting multiplies no work, whether the innermost value is good or bad', () => {
  // JSON in a string doubles in size with each level, and a deep copy is the step's own work at each.
  const carriers = [...TRANSPARENT, ...CONTAINING].filter(
    ({ label }) => !/JSON in a string|deep copy/.test(label),
  )
  fc.assert(
    fc.property(
      stacksOf(carriers, 3),
      fc.constantFrom('{"id":1}', '{"id":"x"}'),
      ({ around, send }, leaf) => {
        expect(readsALevel(around, send, leaf)).toBeLessThan(6)
      },
    ),
    { numRuns: scaledRuns(runs.numRuns / 2) },
  )
})

test.each([
  ['single of oneOrMany', (Tree) => L.single(L.oneOrMany(Tree)), (text) => `[${text}]`],
  ['single of a union', (Tree) => L.single(L.union([L.tuple([Tree, L.jbool]), Tree])), (text) => `[${text}]`],
  [
    'a union of look-alikes',
    (Tree) => L.union([t.type({ a: Tree, b: t.null }), t.type({ a: Tree })]),
    (text) => `{"a":${text}}`,
  ],
  [
    "io-ts's union",
    (Tree) => t.union([t.type({ a: Tree }), L.lenientInt, t.null]),
    (text) => `{"a":${text}}`,
  ],
  [
    "io-ts's tagged union",
    (Tree) => t.union([t.type({ k: t.literal(1), a: Tree }), t.type({ k: t.literal(2), a: Tree })]),
    (text) => `{"k":1,"a":${text}}`,
  ],
])('nor does %s', (_, around, send) => {
  for (const leaf of ['{"id":1}', '{"id":"x"}']) expect(readsALevel(around, send, leaf)).toBeLessThan(6)
})

test('nested entries of the log share what they hold', () => {
  const Tree: t.Mixed = t.recursion('Tree', () =>
    L.struct({ kids: L.optional(L.oneOrMany(Tree)), v: L.optional(L.lenientInt) }),
  )
  const [outer, inner] = inEveryWay(Tree, '{"kids":{"kids":{"v":1}}}').heard
  expect(outer.from).toEqual({ kids: { v: 1 } })
  expect(outer.from.kids).toBe(inner.from)
})

test('long strings are told apart by all of their text', () => {
  const memo = new Memo<number>()
  const texts = [15_999, 16_000, 16_001, 32_000].flatMap((length) => [
    'a'.repeat(length),
    `${'a'.repeat(length - 1)}b`,
  ])
  texts.forEach((text, index) => (memo.at(text).value = index))
  expect(texts.map((text) => memo.at(text).value)).toEqual([...texts.keys()])
})

test('no value makes a stack throw', () => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const cyclic = { v: [] as unknown[] }
  cyclic.v.push(cyclic)
  const throwing = Object.defineProperty({}, 'v', { enumerable: true, get: () => JSON.parse('') })
  const values = [
    proxy,
    cyclic,
    throwing,
    [throwing],
    { v: proxy },
    { x: proxy, v: 1 },
    { x: throwing, v: 1 },
    Symbol(),
    Object.create(null),
  ]
  fc.assert(
    fc.property(anyStack, fc.nat(values.length - 1), ({ around }, index) => {
      const result = L.decodeValue(around(L.lenientInt), values[index], {
        onCoercion: L.coercionLog().onCoercion,
      })
      expect(result._tag === 'Right' || L.formatFailure(result.left) !== '').toBe(true)
    }),
    runs,
  )
})

test('a codec keeps no input alive', () => {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const heap = () => (collect(), collect(), process.memoryUsage().heapUsed)
  const stacks = fc
    .sample(anyStack, 20)
    .map(({ around, send }) => ({ send, codec: around(L.struct({ id: L.optional(L.lenientInt) })) }))
  const before = heap()
  stacks.forEach(({ codec, send }, index) => {
    const text = send(`{"${'x'.repeat(1e6 + index)}":0}`)
    inEveryWay(codec, text)
    L.decodeValue(codec, JSON.parse(text))
  })
  // One key kept for each codec would be 20 MB.
  expect(heap() - before).toBeLessThan(10e6)
  expect(stacks).toHaveLength(20)
})
