import fc from 'fast-check'
import * as t from 'io-ts'
import {
  anyJson,
  array,
  booleanOf,
  check,
  dateOf,
  delimited,
  embeddedJson,
  enumOf,
  field,
  formatted,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientInt,
  lenientNumber,
  lenientString,
  max,
  maxLength,
  min,
  minLength,
  nullable,
  oneOrMany,
  optional,
  pattern,
  quoted,
  record,
  single,
  struct,
  tagged,
  tuple,
  union,
  withDefault,
} from 'io-ts-lenient'

/** A codec, with JSON texts that it mostly accepts. */
interface Case {
  codec: t.Mixed
  texts: fc.Arbitrary<string>
  /** False where two values may share one written form, so that reading back may give the other. */
  readsBack: boolean
}

const PLACEHOLDERS = ['null', 'false', '""', '[]', '{}', '" N/A"', '0', '-1', '"-1.0"', '"-"']
const NUMBERS = ['0', '1', '-7', '2.50', '1e2', '-0', '9007199254740993', '0.10000000000000001']
const numeric = [...NUMBERS, ...NUMBERS.map((text) => `"${text}"`), '" +5. "']
const words = [
  'true',
  'false',
  '"Yes"',
  '" OFF"',
  '"si"',
  '"OK"',
  '"o\u212a"',
  '"a.b"',
  '"É"',
  '"😀"',
  '"[1]"',
  '"abc"',
]
const dates = [
  '"2023-01-02 03:04:05"',
  '1700000000',
  '"1700000000.5"',
  '20140601',
  '"0000-00-00"',
  '0',
  '{"date":"2023-01-02 03:04:05.000000","timezone_type":3,"timezone":"UTC"}',
]

const stray = fc.constantFrom(...PLACEHOLDERS, ...numeric, ...words, '[1]', '{"0":1}', '{"a":1}')
const mostly = (texts: fc.Arbitrary<string>) =>
  fc.oneof({ arbitrary: texts, weight: 9 }, { arbitrary: stray, weight: 1 })
const leaf = (codec: t.Mixed, texts: string[], readsBack = true): Case => ({
  codec,
  texts: mostly(fc.constantFrom(...texts)),
  readsBack,
})

const LEAVES = [
  ...[
    jsonNumber,
    lenientNumber,
    lenientInt,
    lenientBigInt,
    quoted(jsonNumber),
    quoted(lenientNumber),
    check(lenientInt, min(0), max(100)),
    enumOf([1, 2.5, '-7']),
    t.number,
  ].map((codec) => leaf(codec, numeric)),
  ...[
    jbool,
    quoted(jbool),
    lenientString,
    anyJson,
    booleanOf({ true: ['si', 1], false: ['true', '0'] }),
    enumOf(['ok', 'a.b']),
    enumOf(['é']),
    enumOf(['ok'], { fallback: 0 }),
    check(lenientString, maxLength(3), pattern(/^[a-z\d]+$/)),
    check(lenientString, pattern(/^..$/)),
    t.string,
  ].map((codec) => leaf(codec, [...words, '1', '0'])),
  leaf(quoted(formatted(lenientNumber, { group: '.', unit: '€' })), ['"1.234,5 €"', '1.234', '"5"']),
  leaf(check(delimited(lenientInt), minLength(2)), ['"1, 2"', '[1,"2"]', '5']),
  leaf(withDefault(check(lenientInt, min(1)), 0), [...numeric, 'null'], false),
  leaf(lenientDate, dates),
  leaf(dateOf({ unit: 'ms' }), dates),
]

const listOf = (texts: fc.Arbitrary<string>) =>
  fc
    .array(texts, { maxLength: 3 })
    .chain((items) =>
      fc.constantFrom(`[${items}]`, `{${items.map((item, index) => `"${9 - index}":${item}`)}}`),
    )

const objectOf = (first: Case, second: Case, head = '') =>
  fc
    .tuple(
      fc.constantFrom('userId', 'userId', 'user_id', 'x'),
      first.texts,
      fc.constantFrom('b', 'b', 'B', 'alias', '__proto__'),
      second.texts,
      fc.constantFrom('', ',"more":1.0'),
    )
    .map(([key, value, otherKey, other, more]) => `{${head}"${key}":${value},"${otherKey}":${other}${more}}`)

const absent = ({ texts }: Case) => fc.oneof(texts, fc.constantFrom(...PLACEHOLDERS))

const BUILDERS: ((a: Case, b: Case) => [t.Mixed, fc.Arbitrary<string>, readsBack?: boolean])[] = [
  // A codec that makes a value of null takes the written form of the gap.
  (a) => [nullable(a.codec), absent(a), a.codec.decode(null)._tag === 'Left'],
  (a) => [nullable(a.codec, { also: [-1, '-', true] }), absent(a), false],
  (a) => [array(a.codec), listOf(a.texts)],
  (a) => [array(optional(a.codec)), listOf(absent(a)), false],
  (a) => [check(array(a.codec, { invalid: 'skip' }), maxLength(2)), listOf(a.texts)],
  (a) => [withDefault(array(a.codec), []), fc.oneof(listOf(a.texts), stray)],
  (a) => [check(oneOrMany(a.codec), maxLength(2)), fc.oneof(a.texts, listOf(a.texts))],
  (a) => [single(a.codec), fc.oneof(a.texts, listOf(a.texts))],
  (a) => [record(a.codec), listOf(a.texts)],
  (a) => [t.array(a.codec), listOf(a.texts)],
  (a) => [t.recursion('Lazy', () => a.codec), a.texts],
  (a) => [
    embeddedJson(a.codec),
    fc.oneof(
      a.texts,
      a.texts.map((text) => JSON.stringify(text)),
    ),
  ],
  (a, b) => [tuple([a.codec, b.codec]), fc.tuple(a.texts, b.texts).map((items) => `[${items},1]`)],
  (a, b) => [union([a.codec, b.codec]), fc.oneof(a.texts, b.texts), false],
  (a, b) => [
    struct({ userId: optional(a.codec), b: field(b.codec, { aliases: ['alias'] }) }),
    objectOf(a, b),
  ],
  (a, b) => [
    struct({ userId: a.codec, b: optional(b.codec) }, { unknown: 'keep', rename: 'snake_case' }),
    objectOf(a, b),
  ],
  (a, b) => [struct({ userId: a.codec, b: b.codec }, { unknown: 'reject', keys: 'exact' }), objectOf(a, b)],
  (a, b) => [
    tagged('k', [struct({ k: enumOf([1]), userId: a.codec }), struct({ k: enumOf([2]), b: b.codec })]),
    fc.oneof(objectOf(a, b, '"k":"1",'), objectOf(a, b, '"K":2,')),
  ],
]

function casesOf(depth: number): fc.Arbitrary<Case> {
  if (depth === 0) return fc.constantFrom(...LEAVES)
  const part = casesOf(depth - 1)
  return fc.tuple(fc.constantFrom(...BUILDERS), part, part).map(([build, a, b]) => {
    const [codec, texts, readsBack = true] = build(a, b)
    return { codec, texts: mostly(texts), readsBack: readsBack && a.readsBack && b.readsBack }
  })
}

/** A generated codec with some inputs for it. */
export const codecsWithTexts = fc.oneof(...[0, 1, 2, 3].map(casesOf)).chain(({ codec, texts, readsBack }) =>
  fc.array(texts, { minLength: 8, maxLength: 8 }).map((samples) => ({
    codec,
    samples,
    readsBack,
    [fc.toStringMethod]: () => `${codec.name} on ${samples.join('  ')}`,
  })),
)
