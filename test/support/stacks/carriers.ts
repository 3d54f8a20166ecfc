// Stacks that carry one given value: they know how to put its text in, and where it comes out.
import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'

export interface Carrier {
  label: string
  around: (codec: t.Mixed) => t.Mixed
  send: (text: string) => string
  take: (value) => unknown
  /** True where a user's own step has the value first, so that digits may be out of reach. */
  hasOwnStep?: boolean
}

const same = (value) => value
const carrier = (label, around, send = same, take = same, hasOwnStep = false): Carrier => ({
  label,
  around,
  send,
  take,
  hasOwnStep,
})
const step = (change) => new t.Type('step', t.unknown.is, (input) => t.success(change(input)), t.identity)
const inList = (text) => `[${text}]`
const withGaps = (text) => `{"3":${text}}`
const under = (key) => (text) => `{"${key}":${text},"n":"1"}`
const first = ([value]) => value
const v = (value) => value.v
const Other = L.struct({ other: L.jbool })
const asIs = { name: 'the same', is: t.unknown.is, decode: t.success, encode: same }

/** These leave alone a value that is no list, no placeholder and no JSON in a string. */
export const TRANSPARENT: Carrier[] = [
  carrier('nullable', L.nullable),
  carrier('optional', L.optional),
  carrier('withDefault', (codec) => L.withDefault(codec, () => 'the default')),
  carrier('check', (codec) =>
    L.check(
      codec,
      L.rule(() => true, 'never'),
    ),
  ),
  carrier('convert', (codec) => L.convert(codec, asIs)),
  carrier('quoted', L.quoted),
  carrier('single', L.single),
  carrier('embeddedJson', L.embeddedJson),
  carrier('oneOrMany', L.oneOrMany, same, first),
  carrier('wrapped', (codec) => L.wrapped(codec, 'content')),
  carrier('embedded text', (codec) => L.embeddedJson(codec, { writeAs: 'text' })),
  carrier('union', (codec) => L.union([Other, codec])),
  carrier('t.union', (codec) => t.union([t.null, codec])),
  carrier('t.recursion', (codec) => t.recursion(codec.name, () => codec)),
  carrier('t.refinement', (codec) => t.refinement(codec, () => true)),
  carrier('t.readonly', t.readonly),
  carrier('pipe', (codec) => t.unknown.pipe(codec), same, same, true),
  carrier('piped on', (codec) => codec.pipe(t.unknown), same, same, true),
]

/** These put the value into an object, so any of them may stand inside any other. */
export const CONTAINING: Carrier[] = [
  carrier('struct', (codec) => L.struct({ v: codec }), under('v'), v),
  carrier('loose struct', (codec) => L.struct({ v: codec }), under('V'), v),
  carrier('rest', (codec) => L.struct({ n: L.lenientInt }, { rest: codec }), under('v'), v),
  carrier('record', L.record, (text) => `{"v":${text}}`, v),
  carrier('tagged', (codec) => L.tagged('n', [L.struct({ n: L.enumOf([1]), v: codec })]), under('v'), v),
  carrier(
    'unwrapping',
    (codec) => L.wrapped(L.struct({ v: codec }), 'd'),
    (text) => under('d')(under('v')(text)),
    v,
  ),
  carrier('expandable', (codec) => L.expandable(L.struct({ v: codec }), 'v'), under('v'), v),
  carrier('derived', (codec) => L.pick(L.extend(Other, { v: codec }), ['v']), under('v'), v),
  carrier('t.type', (codec) => t.type({ n: L.lenientInt, v: codec }), under('v'), v),
  carrier('t.partial', (codec) => t.exact(t.partial({ v: codec })), under('v'), v),
  carrier(
    't.intersection',
    (codec) => t.intersection([t.strict({ n: L.lenientInt }), L.struct({ v: codec })]),
    under('v'),
    v,
  ),
  carrier(
    't.record',
    (codec) => L.struct({ v: t.record(L.lenientInt, codec) }),
    (text) => `{"v":{"07":${text}}}`,
    (value) => value.v[7],
  ),
  ...(
    [
      ['array', L.array, inList, first],
      ['array with gaps', L.array, withGaps, first],
      ['skipping array', (codec) => L.array(codec, { invalid: 'skip' }), inList, first],
      ['tuple', (codec) => L.tuple([codec]), inList, first],
      ['t.array', t.array, inList, first],
      ['valuesOf', L.valuesOf, (text) => `{"a7":${text}}`, first],
      ['counted array', (codec) => L.array(codec, { ignore: ['n'] }), under('0'), first],
      [
        'pairs',
        (codec) => L.pairs(L.struct({ v: codec }), { key: 'k', value: 'is' }),
        (text) => `[{"k":"v","is":${text}}]`,
        v,
      ],
      ['table', (codec) => L.table(L.struct({ v: codec })), (text) => `[["v"],[${text}]]`, ([row]) => row.v],
      [
        'single in a list',
        (codec) => L.single(L.struct({ v: codec })),
        (text) => inList(under('v')(text)),
        v,
      ],
      [
        'single with gaps',
        (codec) => L.single(L.struct({ v: codec })),
        (text) => withGaps(under('v')(text)),
        v,
      ],
      [
        'JSON in a string',
        (codec) => L.embeddedJson(L.array(codec)),
        (text) => JSON.stringify(inList(text)),
        first,
      ],
    ] as const
  ).map(([label, around, send, take]) =>
    carrier(
      label,
      (codec) => L.struct({ v: around(codec) }),
      (text) => under('v')(send(text)),
      (value) => take(value.v),
    ),
  ),
  carrier(
    'a copying pipe',
    (codec) => t.partial({ n: L.lenientInt }).pipe(L.struct({ v: codec })),
    under('v'),
    v,
    true,
  ),
  carrier('a deep copy', (codec) => step(structuredClone).pipe(L.struct({ v: codec })), under('v'), v, true),
  carrier(
    'a renaming step',
    (codec) => step(({ w }) => ({ v: w })).pipe(t.type({ v: codec })),
    under('w'),
    v,
    true,
  ),
  carrier(
    'a change in place',
    (codec) => step((input) => Object.assign(input, { n: 2 })).pipe(L.struct({ v: codec })),
    under('v'),
    v,
    true,
  ),
  carrier(
    'a step that calls decode',
    (codec) => {
      const inner = L.struct({ v: codec })
      return new t.Type('own', inner.is, (input) => inner.decode(input), inner.encode)
    },
    under('v'),
    v,
    true,
  ),
]

/** One carrier made of up to `most` of the given ones, the innermost first. */
export const stacksOf = (carriers: Carrier[], most = 4) =>
  fc.array(fc.constantFrom(...carriers), { minLength: 1, maxLength: most }).map((layers) => {
    const stack = layers.reduce((inner, outer) => ({
      label: `${outer.label} of ${inner.label}`,
      around: (codec) => outer.around(inner.around(codec)),
      send: (text) => outer.send(inner.send(text)),
      take: (value) => inner.take(outer.take(value)),
      hasOwnStep: inner.hasOwnStep || outer.hasOwnStep,
    }))
    return { ...stack, [fc.toStringMethod]: () => stack.label }
  })

export const anyStack = stacksOf([...TRANSPARENT, ...CONTAINING])
