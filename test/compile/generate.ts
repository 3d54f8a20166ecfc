// Generates codecs, each with a writer of documents that mostly fit it.
import * as t from 'io-ts'
import * as L from '../../src/index.js'

/** Gives a whole number below `count`. */
export type Choose = (count: number) => number

export interface Generated {
  /** The codec as source text, for a failing case's report. */
  label: string
  codec: t.Mixed
  /** JSON text, in which `~` marks where white space may go. */
  document: (choose: Choose) => string
}

export const pick = <T>(choose: Choose, items: readonly T[]) => items[choose(items.length)]
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index))
const words = (text: string) => text.split(' ')

const digits = (choose: Choose, count: number) => times(count, () => choose(10)).join('')
const sometimesQuoted = (choose: Choose, text: string) => (choose(3) ? text : `"${text}"`)
const whole = (choose: Choose) =>
  (choose(4) ? '' : '-') + (1 + choose(9)) + digits(choose, choose(3) ? choose(5) : choose(20))
const integer = (choose: Choose) =>
  choose(6)
    ? sometimesQuoted(choose, whole(choose))
    : pick(choose, words('0 -0 "0" "-0" "007" 5.0 1e2 "1E2" "+5" "5."'))
const decimal = (choose: Choose) =>
  choose(3)
    ? sometimesQuoted(
        choose,
        `${choose(3) ? whole(choose) : pick(choose, ['0', '-0'])}.${digits(choose, 1 + choose(22))}`,
      )
    : integer(choose)
const PIECES = [
  ...words('a Z 7 é € 😀 \\/ \\n \\" \\\\ \\u00e9 \\ud83d\\ude00 \\ud800 \ufffd \udc00 n/a'),
  ' ',
  'a long run of plain text',
]
const text = (choose: Choose) => `"${times(choose(5), () => pick(choose, PIECES)).join('')}"`
const among = (list: string) => (choose: Choose) => pick(choose, words(list))
const odd = among(
  'null false true "" "null" "N/A" [] {} 0 -1 "-1" "x" 1e999 [1] {"0":1} {"a":{"a":1,"a":2}} [[[[]]]]',
)

const SCALARS: [string, t.Mixed, (choose: Choose) => string][] = [
  ['jbool', L.jbool, among('true false 0 1 "0" "1" "true" "No" 2 1.0 "" 10 -0')],
  ['lenientInt', L.lenientInt, integer],
  ['lenientNumber', L.lenientNumber, decimal],
  ['lenientString', L.lenientString, (choose) => (choose(5) ? text : decimal)(choose)],
  ['lenientBigInt', L.lenientBigInt, integer],
  ['jsonNumber', L.jsonNumber, decimal],
  ['lenientDate', L.lenientDate, among('"2023-01-02T03:04:05.000Z" "2023-01-02" 1700000000 "1700000000" 0')],
  ['enumOf', L.enumOf(['a', 'B', '"]);//', 'é', 1]), among('"a" "B" "b" "\\"]);//" "é" "\\u00e9" 1 "1"')],
  ['enumOf with a fallback', L.enumOf(['a'], { fallback: 'z' }), among('"a" "z" "q" 5')],
  ['formatted', L.formatted(L.lenientInt, { group: ',' }), among('"1,000" 5')],
  ['anyJson', L.anyJson, odd],
  ['t.number', t.number, (choose) => whole(choose)],
  ['check', L.check(L.lenientInt, L.min(0)), integer],
]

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
const list = (items: string[]) => `[~${items.join('~,~')}~]`
const object = (members: string[][]) => `{~${members.map((member) => member.join('~:~')).join('~,~')}~}`

function generateStruct(choose: Choose, depth: number, tag?: Generated): Generated {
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
  const members = tags.map((tag) => generateStruct(choose, depth, tag))
  return {
    label: `tagged(${members.map(({ label }) => label)})`,
    codec: L.tagged('kind', members.map(({ codec }) => codec) as never),
    document: (choose) => pick(choose, members).document(choose),
  }
}

function generateTree(leaf: Generated): Generated {
  const codec: t.Mixed = t.recursion('Tree', () => L.struct({ leaf: leaf.codec, next: L.optional(codec) }))
  const document = (choose: Choose): string =>
    object([['"leaf"', child(choose, leaf)], ...(choose(2) ? [['"next"', document(choose)]] : [])])
  return { label: `tree(${leaf.label})`, codec, document }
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
    const [label, codec, document] = pick(choose, SCALARS)
    return { label, codec, document }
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
  const wrappers: [string, () => t.Mixed, (choose: Choose) => string][] = [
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
    ['union', () => L.union([a.codec, b.codec]), (choose) => pick(choose, [a, b]).document(choose)],
    ['single', () => L.single(a.codec), (choose) => list([a.document(choose)])],
    ['nullable', () => L.nullable(a.codec), orGap],
    ['nullable, also', () => L.nullable(a.codec, { also: [-1, 'a', true] }), orGap],
    ['optional', () => L.optional(a.codec), orGap],
    ['withDefault', () => L.withDefault(L.nullable(a.codec), null), orGap],
    ['quoted', () => L.quoted(a.codec), a.document],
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
    ['t.array', () => t.array(a.codec), (choose) => list(items(choose))],
    ['t.union', () => t.union([t.null, a.codec]), orGap],
  ]
  if (!choose(wrappers.length)) return generateTree(a)
  const [name, make, document] = pick(choose, wrappers)
  return {
    label: `${name}(${a.label}${/^(tuple|union)/.test(name) ? `, ${b.label}` : ''})`,
    codec: make(),
    document,
  }
}

/** Fills in the white space, and now and then breaks the text. */
export function finish(choose: Choose, marked: string) {
  const style = choose(4)
  const spaced = marked.replaceAll('~', () =>
    style < 2 ? '' : style === 2 ? ' ' : pick(choose, ['', ' ', '\n      ', '\t\r\n']),
  )
  if (choose(6)) return spaced
  const at = choose(spaced.length + 1)
  const inserted = pick(choose, ['', '', ...'",:{}[]0-.e\\ \0\n', 'NaN', '/**/', '\ufeff'])
  return spaced.slice(0, at) + inserted + (choose(8) ? spaced.slice(at + choose(2)) : '')
}
