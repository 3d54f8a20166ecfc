// Generates unions of structs that share keys and tags, as published schemas have them.
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { generate, generateStruct, type Generated } from './generate.js'
import { among, object, pick, times, type Choose } from './texts.js'

const TAGS: [label: string, codec: t.Mixed, documents: string][] = [
  ['a', L.enumOf(['a']), '"a" "a" "A"'],
  ['b', L.enumOf(['b', 1]), '"b" "b" 1 "1" 1.0'],
  ['a or c', L.enumOf(['a', 'c']), '"c" "c" "a"'],
  ['optional d', L.optional(L.enumOf(['d'])), '"d" null ""'],
  ['nullable e', L.nullable(L.enumOf(['e']), { also: ['a'] }), '"e" "e" null'],
  ['fallback', L.enumOf(['f'], { fallback: 'f' }), '"f" "x"'],
  ['default', L.withDefault(L.enumOf(['g']), 'g'), '"g" false'],
]

const WRAPPERS: [label: string, wrap: (codec: t.Mixed) => t.Mixed][] = [
  ['recursive', (codec) => L.recursive('Member', () => codec)],
  ['t.recursion', (codec) => t.recursion(codec.name, () => codec)],
  [
    'check',
    (codec) =>
      L.check(
        codec,
        L.rule((value) => Object.keys(value ?? {}).length !== 2, 'no'),
      ),
  ],
  ['nullable', (codec) => L.nullable(codec)],
  ['single', (codec) => L.single(codec)],
  ['tolerant', (codec) => L.tolerant(codec)],
]

function generateMember(choose: Choose, depth: number): Generated {
  if (!choose(8)) return generate(choose, 1)
  if (depth > 1 && !choose(8)) return generateChoice(choose, depth - 1)
  const [label, codec, documents] = pick(choose, TAGS)
  const tag = choose(4) ? { label, codec, document: among(documents), readsBack: true } : undefined
  const member = generateStruct(choose, depth, tag)
  if (choose(5)) return member
  const [name, wrap] = pick(choose, WRAPPERS)
  return { ...member, label: `${name}(${member.label})`, codec: wrap(member.codec) }
}

export function generateChoice(choose: Choose, depth: number): Generated {
  const members = times(2 + choose(3), () => generateMember(choose, depth))
  const codecs = members.map(({ codec }) => codec)
  const options = { looser: pick(choose, ['accept', 'reject'] as const) }
  const isDiscriminated = !choose(4)
  const odd = (choose: Choose) =>
    object([
      ['"kind"', pick(choose, ['"a"', '"b"'])],
      ['"kind"', '"c"'],
    ])
  return {
    label: `${isDiscriminated ? 'discriminated' : 'union'}(${members.map(({ label }) => label)}, ${options.looser})`,
    codec: isDiscriminated
      ? L.discriminated('kind', { a: codecs[0], b: codecs[1] }, codecs.slice(2), options)
      : L.union(codecs, options),
    document: (choose) => (choose(30) ? pick(choose, members).document(choose) : odd(choose)),
    readsBack: false,
  }
}
