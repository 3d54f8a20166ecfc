import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { describe, expect, test, vi } from 'vitest'
import { WORTH_COMPILING } from '../../src/compile/policy.js'
import { compiled, plain, withThreshold } from './forced.js'

const { array, decodeJson, decodeValue, encodeJson, lenientInt, lenientString, orThrow, struct } = L

/** The value that generated code gave, which is the plain reader's too. */
function compiledValue(codec: t.Mixed, text: string, options?: L.JsonOptions) {
  const { result, wasCompiled } = compiled(() => decodeJson(codec, text, options))
  expect(wasCompiled).toBe(true)
  expect(result).toStrictEqual(plain(() => decodeJson(codec, text, options)).result)
  return orThrow(result)
}

describe('when a codec is compiled', () => {
  const usually = <A>(action: () => A) => withThreshold(WORTH_COMPILING, action).wasCompiled
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id }))
  const calls: Record<string, (codec: t.Mixed, value: unknown) => unknown> = {
    decodeValue,
    encodeJson,
  }

  test.each(Object.entries(calls))(
    '%s: not for one small document, but for a large one or many',
    (_, call) => {
      const fresh = () => array(struct({ id: lenientInt }))
      const codec = fresh()
      expect(usually(() => call(codec, [{ id: 1 }]))).toBe(false)
      expect(usually(() => rows.slice(0, 200).forEach((row) => call(codec, [row])))).toBe(true)
      expect(usually(() => call(fresh(), rows))).toBe(true)
    },
  )

  test('decodeJson: at once for a log, and else when a codec has read 1 MB', () => {
    const codec = array(struct({ id: lenientInt }))
    const text = JSON.stringify(rows)
    expect(usually(() => decodeJson(codec, '[]', { onCoercion: () => undefined }))).toBe(true)
    expect(usually(() => rows.slice(0, 20).forEach(() => decodeJson(codec, text)))).toBe(true)
  })

  test('a struct gets its own code once, for all the codecs that contain it', () => {
    const Row = struct({ id: lenientInt })
    const text = JSON.stringify(rows)
    const generate = vi.spyOn(globalThis, 'Function')
    compiled(() =>
      [array(Row), L.oneOrMany(Row), L.valuesOf(Row)].map((codec) => orThrow(decodeJson(codec, text))),
    )
    const attempts = generate.mock.calls.length
    generate.mockRestore()
    expect(attempts).toBe(1)
  })

  test('never by codec.decode', () => {
    expect(compiled(() => array(struct({ id: lenientInt })).decode(rows)).wasCompiled).toBe(false)
  })

  test('not after disableCompilation, which stops even the attempt', () => {
    const generate = vi.spyOn(globalThis, 'Function')
    const { result } = compiled(() => {
      L.disableCompilation()
      const Rows = array(struct({ id: lenientInt }))
      return [decodeJson(Rows, JSON.stringify(rows)), decodeValue(Rows, rows), encodeJson(Rows, rows)]
    })
    const attempts = generate.mock.calls.length
    generate.mockRestore()
    expect(attempts).toBe(0)
    expect(result).toEqual([t.success(rows), t.success(rows), JSON.stringify(rows)])
  })
})

describe('generated code', () => {
  test('keeps going past an odd value, a foreign codec and a conversion', () => {
    const doubled = L.convert(lenientInt, {
      name: 'doubled',
      is: t.number.is,
      decode: (value) => ({ _tag: 'Right', right: value * 2 }),
      encode: (value) => value / 2,
    })
    const Row = struct({ id: lenientInt, tag: t.array(t.string), twice: doubled })
    const text = '[{"id":" 1.0e1 ","tag":[],"twice":"2"},{"ID":0,"id":2,"tag":["a"],"twice":3}]'
    expect(compiledValue(array(Row), text)).toEqual([
      { id: 10, tag: [], twice: 4 },
      { id: 2, tag: ['a'], twice: 6 },
    ])
  })

  test('treats any field name and enum value as data', () => {
    const nasty = fc.constantFrom(
      '"',
      "'",
      '`',
      '${process.exit()}',
      '\\',
      '\n',
      '\u2028',
      '*/',
      '__proto__',
      '\ud800',
      'a',
    )
    const text = fc.array(nasty, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(''))
    fc.assert(
      fc.property(text, text, (name, choice) => {
        const codec = struct({ [name]: L.enumOf([choice]) })
        const value = { [name]: choice }
        const json = JSON.stringify(value)
        expect(Object.entries(compiledValue(codec, json, { onCoercion: () => undefined }))).toEqual([
          [name, choice],
        ])
        expect(compiled(() => decodeValue(codec, value))).toEqual({
          result: t.success(value),
          wasCompiled: true,
        })
        expect(compiled(() => encodeJson(codec, value))).toEqual({ result: json, wasCompiled: true })
      }),
    )
  })

  test('rounds long decimals as Number does', () => {
    const doubles = fc.double({ min: 1e-4, max: 1e15, noNaN: true })
    const literals = fc.oneof(
      fc.tuple(doubles, fc.integer({ min: 16, max: 22 })).map(([value, digits]) => value.toPrecision(digits)),
      // Exactly half-way between two doubles, and next to that.
      fc
        .tuple(fc.integer({ min: 0, max: 2 ** 31 - 1 }), fc.constantFrom('0625', '06251', '06249', '1875'))
        .map(([low, fraction]) => `${2 ** 49 + low}.${fraction}`),
    )
    const codec = array(L.lenientNumber)
    fc.assert(
      fc.property(fc.array(literals, { minLength: 200, maxLength: 200 }), (texts) => {
        expect(compiledValue(codec, `[${texts}]`)).toEqual(texts.map(Number))
      }),
    )
  })

  test.each(['[1,]', '{"a":1,}', '"\\x"', '"\u0001"', '01', '1.', 'tru', '{"a" 1}', '[1 2]', '[}'])(
    'checks the skipped value %s',
    (skipped) => {
      const { result } = compiled(() => decodeJson(struct({ id: lenientInt }), `{"id":1,"other":${skipped}}`))
      expect(result).toMatchObject({ left: { _tag: 'SyntaxFailure' } })
    },
  )

  test('holds skipped values to the depth limit', () => {
    const nested = (depth: number) => `{"other":${'['.repeat(depth)}${']'.repeat(depth)}}`
    expect(compiledValue(struct({}), nested(511))).toEqual({})
    expect(compiled(() => decodeJson(struct({}), nested(512))).result).toMatchObject({
      left: { limit: 'maxDepth' },
    })
  })

  test('does not take a learned key for a longer one, or for one in other spacing', () => {
    const codec = struct({ a: lenientInt, ab: L.optional(lenientInt) })
    for (const text of ['{"a":1}', '{"a": 1}', '{"a":  1}', '{ "a" :1 }', '{"a":1}', '{"abc":2,"a":1}']) {
      expect(compiledValue(codec, text)).toEqual({ a: 1 })
    }
  })

  test('bounds how often nested odd objects are read again', () => {
    let reads = 0
    const counted = L.check(
      lenientInt,
      L.rule(() => ++reads > 0, 'never'),
    )
    const Chain: t.Mixed = t.recursion('Chain', () => struct({ next: L.optional(Chain), id: counted }))
    const depth = 400
    const text = '{"next":'.repeat(depth) + 'null' + ',"id":1,"id":2}'.repeat(depth)
    expect(compiled(() => decodeJson(Chain, text)).result._tag).toBe('Right')
    expect(reads).toBeLessThan(10 * depth)
  })

  test('reads nested bad items of a value once', () => {
    let reads = 0
    const counted = L.check(
      lenientInt,
      L.rule(() => ++reads > 0, 'never'),
    )
    const Tree: t.Mixed = t.recursion('Tree', () =>
      struct({ kids: array(Tree, { invalid: 'skip' }), v: counted, n: lenientInt }),
    )
    let tree: object = { kids: [], v: 1 }
    for (let level = 0; level < 200; level++) tree = { kids: [tree], v: 1 }
    const { result } = compiled(() => decodeValue(Tree, { ...tree, n: 2 }))
    expect([orThrow(result), reads]).toEqual([{ kids: [], v: 1, n: 2 }, 201])
  })

  test('may be entered again from a conversion', () => {
    const Inner = struct({ name: lenientString })
    const nested = L.convert(lenientString, {
      name: 'nested',
      is: Inner.is,
      decode: (text) => ({ _tag: 'Right', right: orThrow(decodeJson(Inner, text)) }),
      encode: (value) => encodeJson(Inner, value),
    })
    const text = JSON.stringify({ inner: '{"name":"a/é"}', after: 'still here' })
    expect(compiledValue(struct({ inner: nested, after: lenientString }), text)).toEqual({
      inner: { name: 'a/é' },
      after: 'still here',
    })
  })

  test('reads nothing that an object only inherits', () => {
    const codec = struct({ admin: L.optional(L.jbool) })
    const read = (value: object) => orThrow(compiled(() => decodeValue(codec, value)).result)
    expect(read(Object.create({ admin: true }))).toEqual({})
    Object.assign(Object.prototype, { admin: true })
    let keys: string[]
    try {
      keys = Object.keys(read({}))
    } finally {
      Reflect.deleteProperty(Object.prototype, 'admin')
    }
    expect(keys).toEqual([])
  })
})

test('a struct of a thousand fields gives them in the order declared, and then the keys that it keeps', () => {
  const fields = Array.from({ length: 1000 }, (_, at) => [`f${at}`, L.optional(lenientInt)])
  const Wide = struct(
    { ...Object.fromEntries(fields), last: L.withDefault(lenientInt, 9) },
    { unknown: 'keep' },
  )
  const value = compiledValue(Wide, '{"other":[1],"f700":"7","F_20":2,"f3":null}')
  expect(JSON.stringify(value)).toBe('{"f20":2,"f700":7,"last":9,"other":[1]}')
})

test('a struct with years for keys leaves out those that are missing', () => {
  const Row = struct({ name: lenientString, 1999: lenientInt, 2000: L.optional(lenientInt) })
  const rows = compiledValue(array(Row), '[{"name":"a","2000":"2","1999":1},{"name":"b","1999":3}]')
  expect(rows).toStrictEqual([
    { 1999: 1, 2000: 2, name: 'a' },
    { 1999: 3, name: 'b' },
  ])
})

test('anyJson is compiled, and still keeps quotes and every digit', () => {
  const value = compiledValue(L.anyJson, '{"a":["1",1,"true",true,null,0.10000000000000001,0.25,-0]}')
  const exact = new L.ExactNumber('0.10000000000000001')
  expect(value).toStrictEqual({ a: ['1', 1, 'true', true, null, exact, 0.25, -0] })
})

test('the log does not get a string that a union reads in place of a struct with a secret', () => {
  const Login = L.union([struct({ pin: L.field(lenientInt, { secret: true }) }), lenientInt])
  const heard: unknown[] = []
  compiled(() => decodeJson(array(Login), '["4711"]', { onCoercion: ({ from }) => heard.push(from) }))
  expect(heard).toEqual(['[secret]'])
})
