import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { createClient, tolerantEndpoints } from 'io-ts-lenient/http'
import { lenient } from 'io-ts-lenient/adapt'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { compiled, plain } from '../compile/forced.js'

const { array, enumOf, lenientInt: int, lenientString: text, struct, tolerant, union } = L
const REFUSED = 'refused'

/** The value and the log, which are the same from text and from a value, compiled and plain. */
function read(codec, input) {
  const calls = [
    (options) => L.decodeJson(codec, JSON.stringify(input), options),
    (options) => L.decodeValue(codec, input, options),
  ]
  const [first, ...others] = calls.flatMap((call) =>
    [plain, compiled].map((reader) => {
      const log = []
      const heard = reader(() =>
        call({ onCoercion: ({ path, rule }) => log.push(`${rule} ${path.join('.')}`) }),
      ).result
      expect(reader(() => call({})).result.right).toStrictEqual(heard.right)
      return heard._tag === 'Right' ? [heard.right, ...log.sort()] : [REFUSED]
    }),
  )
  for (const other of others) expect(other).toStrictEqual(first)
  return first
}

const Pair = struct({ a: int, b: int })
const Cat = struct({ kind: enumOf(['cat']), lives: int })
const Dog = struct({ kind: enumOf(['dog']), tricks: int })
const Tree = L.recursive('Tree', () => struct({ n: int, kids: array(Tree) }))
const Inner = L.recursive('Inner', () => tolerant(struct({ n: int, next: L.optional(Inner) })))

test.each([
  ['a missing key', Pair, { a: 1 }, [{ a: 1 }, 'missing b']],
  ['null, and another type', Pair, { a: null, b: 'x' }, [{}, 'dropped a', 'dropped b']],
  ['a failed check', struct({ a: L.check(int, L.min(1)) }), { a: 0 }, [{}, 'dropped a']],
  ['a bad value under a default', struct({ a: L.withDefault(int, 0) }), { a: 'x' }, [{}, 'dropped a']],
  ['a value of a record', L.record(int), { a: 'x', b: 1 }, [{ b: 1 }, 'dropped a']],
  ['a value under rest', struct({ a: int }, { rest: int }), { a: 1, x: 'y' }, [{ a: 1 }, 'dropped x']],
  ['an item', array(int), [1, 'x', 3], [[1, undefined, 3], 'dropped 1']],
  ['a short tuple', L.tuple([int, int]), ['x'], [[undefined, undefined], 'dropped 0', 'missing 1']],
  [
    'a row of a table',
    L.table(Pair),
    [
      ['a', 'b'],
      [1, 'x'],
    ],
    [[{ a: 1 }], 'coerced ', 'dropped 1.1'],
  ],
  [
    'new enum values',
    array(enumOf(['a'])),
    ['b', 2, true],
    [['b', 2, undefined], 'dropped 2', 'unknown_value 0', 'unknown_value 1'],
  ],
  ['a new key', Pair, { a: 1, b: 2, c: [3] }, [{ a: 1, b: 2, c: [3] }, 'unknown_key c']],
  [
    'a new key that is rejected',
    struct({ a: int }, { unknown: 'reject' }),
    { a: 1, c: 3 },
    [{ a: 1, c: 3 }, 'unknown_key c'],
  ],
  ['a key that omit removed', L.omit(Pair, ['b']), { a: 1, b: 2 }, [{ a: 1 }, 'unknown_key b']],
  [
    'keys that match twice',
    struct({ a: int, userId: int }),
    { a: 1, user_id: 2, USERID: 3 },
    [{ a: 1 }, 'dropped USERID', 'dropped user_id'],
  ],
  ['an error page', Pair, { message: 'Not found' }, [REFUSED]],
  ['an error page for a list', L.oneOrMany(Pair), { message: 'Not found' }, [REFUSED]],
  [
    'an envelope where nothing is required',
    L.partial(Pair),
    { data: { a: 1 } },
    [{ data: { a: 1 } }, 'unknown_key data'],
  ],
  ['a bad root', int, 'x', [REFUSED]],
  ['a placeholder for an enum', L.nullable(enumOf(['a'])), 'N/A', [null, 'absent ']],
  ['a placeholder for an object', L.nullable(Pair), [], [null, 'absent ']],
  ['what orElse replaces', L.orElse(Pair, null), { a: 1 }, [null, 'default ']],
  ['what a list skips', array(Pair, { invalid: 'skip' }), [{ a: 1 }], [[], 'skipped_item 0']],
  ['a member that reads it whole', union([Pair, struct({ a: text })]), { a: 1 }, [{ a: '1' }, 'coerced a']],
  [
    'the member that reads most keys',
    union([struct({ z: int, id: int }), struct({ z: int, id: int, at: Pair })]),
    { id: 1, at: { a: 1, w: 0, x: 0, y: 0 } },
    [
      { id: 1, at: { a: 1, w: 0, x: 0, y: 0 } },
      'missing at.b',
      'missing z',
      'unknown_key at.w',
      'unknown_key at.x',
      'unknown_key at.y',
    ],
  ],
  ...[
    L.tagged('kind', [Cat, Dog]),
    union([Cat, Dog]),
    L.discriminated('kind', { cat: Cat, dog: Dog }),
  ].flatMap((Pet) => [
    [
      'the member that a tag names',
      Pet,
      { kind: 'dog', lives: 9 },
      [{ kind: 'dog', lives: 9 }, 'missing tricks', 'unknown_key lives'],
    ],
    ['an unknown tag', array(Pet), [{ kind: 'newt', lives: 1 }], [[undefined], 'dropped 0']],
  ]),
  [
    'an unknown tag that no member holds',
    L.discriminated('kind', { pair: Pair }),
    { kind: 'x', a: 1 },
    [REFUSED],
  ],
  [
    'a tag with several values',
    union([struct({ k: enumOf(['a', 'b']), x: int }), struct({ k: enumOf(['c', 'd']), x: text })]),
    { k: 'a', x: 'text' },
    [{ k: 'a' }, 'dropped x'],
  ],
  ['JSON in a string', L.embeddedJson(Pair), '{"a":1}', [{ a: 1 }, 'coerced ', 'missing b']],
  [
    'recursion',
    Tree,
    { n: 1, kids: [{ n: 'x' }] },
    [{ n: 1, kids: [{}] }, 'dropped kids.0.n', 'missing kids.0.kids'],
  ],
  ['tolerance inside recursion', Inner, { n: 1, next: { n: 'x' } }, [{ n: 1, next: {} }, 'dropped next.n']],
  [
    "io-ts's combinators",
    t.intersection([t.type({ a: t.array(t.number), k: t.keyof({ x: 0 }) }), t.partial({ b: t.string })]),
    { a: [1, 'x'], k: 'y', b: 2 },
    [{ a: [1, undefined], k: 'y' }, 'dropped a.1', 'dropped b', 'unknown_value k'],
  ],
  [
    'a transform',
    struct({ n: int, p: L.transform(Pair, ({ a, b }) => a + b) }),
    { n: 1, p: { a: 1 } },
    [{ n: 1 }, 'dropped p'],
  ],
  [
    'a Zod schema',
    array(lenient(z.object({ a: z.number(), b: z.number() }))),
    [{ a: 1 }],
    [[undefined], 'dropped 0'],
  ],
])('%s', (_, codec, input, expected) => expect(read(tolerant(codec), input)).toStrictEqual(expected))

describe('require', () => {
  const Repo = struct({
    id: int,
    note: L.optional(text),
    owner: L.nullable(Pair),
    forks: L.record(array(Pair)),
  })
  const whole = { id: 1, note: 'n', owner: { a: 1, b: 2 }, forks: {} }

  test.each([
    [{ id: true }, { id: 'x' }, REFUSED],
    [{ note: true }, { note: null }, REFUSED],
    [{ owner: true }, { owner: { a: 1 } }, { ...whole, owner: { a: 1 } }],
    [{ owner: { b: true } }, { owner: { a: 1 } }, REFUSED],
    [{ owner: { b: true } }, { owner: null }, { ...whole, owner: null }],
    [
      { forks: { a: true } },
      { forks: { x: [{ b: 1 }, { a: 1 }] } },
      { ...whole, forks: { x: [undefined, { a: 1 }] } },
    ],
  ])('%j on %j', (require, change, expected) =>
    expect(read(tolerant(Repo, { require }), { ...whole, ...change })[0]).toStrictEqual(expected),
  )

  test('marks a field in the members that have it, and at one level of a recursion', () => {
    const Pets = tolerant(array(L.tagged('kind', [Cat, Dog])), { require: { lives: true } })
    expect(read(Pets, [{ kind: 'cat' }, { kind: 'dog' }])[0]).toStrictEqual([undefined, { kind: 'dog' }])
    const Rooted = tolerant(Tree, { require: { n: true } })
    expect([read(Rooted, { kids: [] })[0], read(Rooted, { n: 1, kids: [{ kids: [] }] })[0]]).toEqual([
      REFUSED,
      { n: 1, kids: [{ kids: [] }] },
    ])
  })

  test('adds to the marks of a codec that is tolerant already', () => {
    const Both = tolerant(tolerant(struct({ a: int, b: int, c: int }), { require: { a: true } }), {
      require: { b: true },
    })
    expect([{ a: 1 }, { b: 1 }, { a: 1, b: 1 }].map((input) => read(Both, input)[0])).toEqual([
      REFUSED,
      REFUSED,
      { a: 1, b: 1 },
    ])
  })

  test.each([
    [{ idd: true }, 'require: the codec has no field "idd"'],
    [{ owner: { c: true } }, 'require.owner: the codec has no field "c"'],
    [{ id: false }, 'require.id is an object such as { id: true }, not false'],
  ])('refuses %j', (require, message) =>
    expect(() => tolerant(Repo, { require })).toThrow(new TypeError(message)),
  )
})

describe('writing', () => {
  const rewritten = (codec, json) =>
    L.encodeJson(tolerant(codec), L.orThrow(L.decodeJson(tolerant(codec), json)))

  test('leaves out what is missing, and keeps new keys', () =>
    expect(rewritten(Pair, '{"a":"1","c":0.10000000000000000001}')).toBe(
      '{"a":1,"c":0.10000000000000000001}',
    ))

  test('refuses an item that was dropped', () =>
    expect(() => rewritten(struct({ list: array(int) }), '{"list":[1,"x"]}')).toThrow(
      /^\$\.list\[1\]: .*preserving/,
    ))

  test('uses the member of a union that declares the keys', () => {
    const Dated = struct({ id: int, seenAt: L.dateOf({ unit: 's' }), n: int }, { rename: 'snake_case' })
    for (const json of ['{"id":1,"seen_at":1700000000,"n":2}', '{"id":1,"seen_at":1700000000}'])
      expect(rewritten(union([struct({ id: int, x: int }), Dated]), json)).toBe(json)
  })
})

test('a secret that is dropped, or lies in what is, stays out of the log', () => {
  const Login = struct({ id: int, pin: L.field(enumOf(['0000']), { secret: true }) })
  const log = []
  const json =
    '[{"id":1,"pin":"s3cret"},{"id":1,"pin":["s3cret"]},[{"pin":"s3cret"}],"{\\"pin\\":\\"s3cret\\"}"]'
  L.orThrow(L.decodeJson(tolerant(array(Login)), json, { onCoercion: ({ from }) => log.push(from) }))
  expect(log).toEqual(Array(4).fill('[secret]'))
})

test('a new key whose value is no JSON does not cost the object', () => {
  const cyclic = { a: 1, b: 2, at: new Date() }
  expect(L.decodeValue(tolerant(Pair), Object.assign(cyclic, { self: cyclic })).right).toEqual({ a: 1, b: 2 })
})

test('damage deep inside nested unions takes no exponential time', () => {
  let reads = 0
  const Counted = L.check(int, { test: () => ++reads > 0 })
  const Nested = L.recursive('Nested', () =>
    union(['a', 'b'].map((key) => struct({ n: Counted, [key]: int, next: L.optional(Nested) }))),
  )
  const json = `${'{"n":1,"a":1,"next":'.repeat(40)}{"n":"x"}${'}'.repeat(40)}`
  expect(L.decodeJson(tolerant(Nested), json)._tag).toBe('Right')
  expect(reads).toBeLessThan(40 * 40 * 4)
})

test('a stream keeps a record that has drifted', async () => {
  const records = []
  for await (const { right } of L.decodeStream(tolerant(Pair), ['{"a":1}\n{"a":"x","b":2}\n']))
    records.push(right)
  expect(records).toEqual([{ a: 1 }, { b: 2 }])
})

describe('tolerantEndpoints', () => {
  const Body = struct({ id: L.field(int, { readOnly: true }), n: L.withDefault(int, 0), pairs: array(Pair) })
  const endpoints = { save: { method: 'POST', path: '/', body: Body, response: Pair } }
  const client = (options) =>
    createClient(
      { baseUrl: 'http://localhost', fetch: async () => new Response('{"a":1}') },
      tolerantEndpoints(endpoints, options),
    )

  test('reads a response that has drifted, unless it lacks what is required', async () => {
    expect((await client().save({ body: { pairs: [] } })).right).toEqual({ a: 1 })
    const { left } = await client({ require: { save: { b: true } } }).save({ body: { pairs: [] } })
    expect(left.issues).toMatchObject([{ path: ['b'], code: 'missing' }])
  })

  test.each([
    [[{ a: 1 }], '$.pairs[0]: the field "b" is missing'],
    [[undefined], '$.pairs: the item 0 is missing'],
  ])('does not send %j', async (pairs, message) => {
    const { left } = await client().save({ body: { pairs } })
    expect(left).toMatchObject({ _tag: 'RequestFailure', message: expect.stringContaining(message) })
  })

  test('is named where a generated client refuses a response', async () => {
    const options = { baseUrl: 'http://localhost', fetch: async () => new Response('{"a":1}') }
    const messageOf = async (table) =>
      (await createClient(options, table).save({ body: { pairs: [] } })).left.message
    const generated = { save: { ...endpoints.save, generated: true } }
    expect(await messageOf(generated)).toMatch(/tolerantEndpoints\(\).*io-ts-lenient drift/)
    for (const table of [endpoints, tolerantEndpoints(generated, { require: { save: { b: true } } })])
      expect(await messageOf(table)).not.toContain('drift')
  })

  test.each([
    [{ load: {} }, 'require: there is no endpoint "load"'],
    [{ save: { c: true } }, 'the endpoint "save": require: the codec has no field "c"'],
  ])('refuses the masks %j', (require, message) => expect(() => client({ require })).toThrow(message))
})
