// Generates stacks of codecs, each with a writer of documents that mostly fit it.
import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { LEAVES } from './leaves.js'
import { among, list, object, odd, pick, times, type Choose } from './texts.js'

export interface Generated {
  /** The codec as source text, for a failing case's report. */
  label: string
  codec: t.Mixed
  /** JSON text, in which `~` marks where white space may go. */
  document: (choose: Choose) => string
  /** False where two values may share one written form, so that reading back may give the other. */
  readsBack: boolean
}

const KEYS = [
  'id',
  'userId',
  'user_id',
  'name',
  'a',
  '',
  '7',
  'é',
  '__proto__',
  'toString',
  '\'"`${}\\\n\u2028',
  'k'.repeat(70),
]

function spell(choose: Choose, key: string) {
  const spelled = JSON.stringify(choose(8) ? key : key.toUpperCase())
  return choose(12) ? spelled : spelled.replace('a', '\\u0061')
}

const child = (choose: Choose, { document }: Generated) => (choose(25) ? document(choose) : odd(choose))

export function generateStruct(choose: Choose, depth: number, tag?: Generated): Generated {
  const names = [...new Set(times(choose(5), () => pick(choose, KEYS)))]
  const parts = names.map((name) => ({ name, ...generate(choose, depth - 1), options: {} as L.FieldOptions }))
  for (const [index, part] of parts.entries()) {
    const options = [
      { key: `w${index}` },
      { aliases: [`alias${index}`] },
      { secret: true },
      { omitEmpty: true },
    ]
    if (!choose(4)) part.options = pick(choose, options)
  }
  if (tag) parts.splice(choose(parts.length + 1), 0, { name: 'kind', ...tag, options: {} })
  const options = {
    unknown: pick(choose, ['strip', 'strip', 'strip', 'keep', 'reject'] as const),
    keys: choose(6) ? ('loose' as const) : ('exact' as const),
  }
  if (!choose(6) && !names.includes('user_id')) Object.assign(options, { rename: 'snake_case' })
  const rest = options.unknown === 'keep' && choose(2) ? { rest: L.nullable(L.lenientInt) } : {}
  const labels = parts.map(
    (part) => `${JSON.stringify(part.name)}: ${part.label} ${JSON.stringify(part.options)}`,
  )
  return {
    label: `struct({${labels.join(', ')}}, ${JSON.stringify(options)}${rest.rest ? ', rest' : ''})`,
    codec: L.struct(Object.fromEntries(parts.map((part) => [part.name, L.field(part.codec, part.options)])), {
      ...options,
      ...rest,
    }),
    readsBack: parts.every((part) => part.readsBack && !part.options.omitEmpty),
    document(choose) {
      const member = (part: (typeof parts)[number]) => [
        spell(choose, pick(choose, [part.options.key ?? part.name, ...(part.options.aliases ?? [])])),
        child(choose, part),
      ]
      const members = parts.filter(() => choose(15)).map(member)
      if (parts.length > 0 && !choose(12)) members.push(member(pick(choose, parts)))
      while (!choose(5))
        members.push([spell(choose, pick(choose, ['other', 'more', 'user-id'])), odd(choose)])
      if (!choose(3)) members.push(...members.splice(0, choose(members.length + 1)).reverse())
      return object(members)
    },
  }
}

function generateTagged(choose: Choose, depth: number): Generated {
  const tags = [
    { label: 'a', codec: L.enumOf(['a', 1]), document: among('"a" "A" 1 "1"') },
    {
      label: 'b',
      codec: choose(2) ? L.enumOf(['b']) : L.enumOf(['b'], { fallback: 'b' }),
      document: among('"b" "c"'),
    },
  ]
  const members = tags.map((tag) => generateStruct(choose, depth, { ...tag, readsBack: true }))
  return {
    label: `tagged(${members.map(({ label }) => label)})`,
    codec: L.tagged('kind', members.map(({ codec }) => codec) as never),
    document: (choose) => pick(choose, members).document(choose),
    readsBack: members.every(({ readsBack }) => readsBack),
  }
}

function generateTree(leaf: Generated): Generated {
  const codec: t.Mixed = t.recursion('Tree', () => L.struct({ leaf: leaf.codec, next: L.optional(codec) }))
  const document = (choose: Choose): string =>
    object([['"leaf"', child(choose, leaf)], ...(choose(2) ? [['"next"', document(choose)]] : [])])
  return { label: `tree(${leaf.label})`, codec, document, readsBack: leaf.readsBack }
}

const box = (codec: t.Mixed) =>
  L.convert(codec, {
    name: 'box',
    is: (value): value is { boxed: unknown } =>
      typeof value === 'object' && value !== null && 'boxed' in value,
    decode: (boxed) =>
      boxed === false ? { _tag: 'Left', left: 'false' } : { _tag: 'Right', right: { boxed } },
    encode: ({ boxed }) => boxed,
  })

export function generate(choose: Choose, depth: number): Generated {
  if (depth <= 0 || !choose(4)) {
    const [label, codec, document, readsBack = true] = pick(choose, LEAVES)
    return { label, codec, document, readsBack }
  }
  const kind = choose(10)
  if (kind < 3) return generateStruct(choose, depth)
  if (kind === 3) return generateTagged(choose, depth)
  const a = generate(choose, depth - 1)
  const b = generate(choose, depth - 2)
  const items = (choose: Choose) => times(choose(6), () => child(choose, a))
  const many = (choose: Choose) =>
    choose(8) ? list(items(choose)) : object(items(choose).map((item) => [`"${choose(9)}"`, item]))
  const orGap = (choose: Choose) => (choose(3) ? a.document(choose) : odd(choose))
  const keyed = (choose: Choose) =>
    object(items(choose).map((item) => [spell(choose, pick(choose, KEYS)), item]))
  // A codec that makes a value of null takes the written form of a gap in a list.
  const refusesNull = a.codec.decode(null)._tag === 'Left'
  const Row = L.struct({ v: a.codec, n: L.optional(L.lenientInt) })
  const under = (key: string) => (choose: Choose) =>
    object([
      [`"${key}"`, child(choose, a)],
      ['"n"', '1'],
    ])
  const pair = (item: string) =>
    object([
      ['"k"', '"v"'],
      ['"is"', item],
    ])
  const wrappers: [string, () => t.Mixed, (choose: Choose) => string, readsBack?: boolean][] = [
    ['array', () => L.array(a.codec), many],
    ['array, skipping', () => L.array(a.codec, { invalid: 'skip' }), many],
    ['oneOrMany', () => L.oneOrMany(a.codec), (choose) => (choose(2) ? many : a.document)(choose)],
    ['delimited', () => L.delimited(a.codec), (choose) => (choose(2) ? many(choose) : '"1, 0"')],
    ['record', () => L.record(a.codec), keyed],
    [
      'tuple',
      () => L.tuple([a.codec, b.codec]),
      (choose) => list([a, b, b].slice(0, 1 + choose(3)).map((each) => child(choose, each))),
    ],
    ['union', () => L.union([a.codec, b.codec]), (choose) => pick(choose, [a, b]).document(choose), false],
    [
      'single',
      () => L.single(a.codec),
      (choose) => (choose(3) ? list([a.document(choose)]) : (choose(2) ? many : a.document)(choose)),
    ],
    ['nullable', () => L.nullable(a.codec), orGap, refusesNull],
    ['nullable, also', () => L.nullable(a.codec, { also: [-1, 'a', true] }), orGap, false],
    ['optional', () => L.optional(a.codec), orGap, refusesNull],
    ['withDefault', () => L.withDefault(L.nullable(a.codec), null), orGap, refusesNull],
    // Where 0 and "0" are both values, quotes make them one.
    ['quoted', () => L.quoted(a.codec), a.document, !a.label.includes('anyJson')],
    [
      'check',
      () =>
        L.check(
          a.codec,
          L.rule((value) => value !== null && value !== 1, 'no'),
        ),
      a.document,
    ],
    ['convert', () => box(a.codec), a.document],
    [
      'embeddedJson',
      () => L.embeddedJson(a.codec),
      (choose) => JSON.stringify(a.document(choose).replaceAll('~', '')),
    ],
    ['embedded text', () => L.embeddedJson(a.codec, { writeAs: 'text' }), a.document],
    [
      'wrapped',
      () => L.wrapped(a.codec, ['value', 'a']),
      (choose) => (choose(2) ? under('value') : a.document)(choose),
    ],
    ['wrapper', () => L.wrapped(a.codec, 'value', { writeAs: 'wrapper' }), under('value')],
    ['expandable', () => L.expandable(Row, 'v'), (choose) => (choose(2) ? under('v') : a.document)(choose)],
    ['pairs', () => L.pairs(Row, { key: 'k', value: 'is' }), (choose) => list(items(choose).map(pair))],
    ['listed pairs', () => L.pairs(L.record(a.codec), { key: 'k', value: 'is', writeAs: 'list' }), keyed],
    [
      'table',
      () => L.table(Row),
      (choose) => list(['["n","V"]', ...items(choose).map((item) => list(['1', item]))]),
    ],
    ['valuesOf', () => L.valuesOf(a.codec), keyed],
    ['counted', () => L.array(a.codec, { ignore: ['n'] }), under('0')],
    ['orElse', () => L.orElse(a.codec, null), orGap, false],
    ['derived', () => L.partial(L.omit(L.extend(Row, { w: L.jbool }), ['n'])), under('v'), refusesNull],
    ['tolerant', () => L.tolerant(L.struct({ v: a.codec })), under('v'), false],
    ['preserving', () => L.preserving(a.codec), a.document],
    ['checked list', () => L.check(L.oneOrMany(a.codec), L.maxLength(2)), many],
    ['default list', () => L.withDefault(L.array(a.codec), []), (choose) => (choose(2) ? many : odd)(choose)],
    ['t.recursion', () => t.recursion(a.codec.name, () => a.codec), a.document],
    ['pipe', () => t.unknown.pipe(a.codec), a.document],
    ['t.array', () => t.array(a.codec), (choose) => list(items(choose))],
    ['t.union', () => t.union([t.null, a.codec]), orGap, refusesNull],
  ]
  if (!choose(wrappers.length)) return generateTree(a)
  const [name, make, document, readsBack = true] = pick(choose, wrappers)
  return {
    label: `${name}(${a.label}${/^(tuple|union)/.test(name) ? `, ${b.label}` : ''})`,
    codec: make(),
    readsBack: readsBack && a.readsBack && (name !== 'tuple' || b.readsBack),
    document,
  }
}

/** A source of choices from a seed. A failing case names its codec and input, so it needs no shrinking. */
export const choices = fc.noShrink(fc.noBias(fc.integer())).map((seed): Choose => (count) => {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0
  // The high bits, mixed once more: the low ones of such a sequence repeat soon.
  return Math.floor(((Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * count)
})

/** A generated codec with some well-formed inputs for it. */
export const codecsWithTexts = choices.map((choose) => {
  const { label, codec, document, readsBack } = generate(choose, choose(4))
  const samples = times(8, () => document(choose).replaceAll('~', '').toWellFormed())
  return { codec, label, samples, readsBack, [fc.toStringMethod]: () => `${label} on ${samples.join('  ')}` }
})
