import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { readChoice, type Choice } from '../core/choice.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { Kind, merged } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { cut, type Fault } from '../core/issue.js'
import { isObject } from '../core/members.js'
import { Memo } from '../core/memo.js'
import { nodeOf } from '../core/node-of.js'
import type { Failed } from '../core/reading.js'
import { holdsSecret } from '../core/secrets.js'
import { selectShape, type Selector } from '../shapes/select.js'
import { splitShape } from '../shapes/split.js'
import { unlessLooser } from './looser.js'
import { RulingOut } from './ruling-out.js'
import { sureWinners } from './sure-winners.js'

export interface UnionOptions {
  /** With `'reject'`, an object that one member refuses is not read by one that would strip that member's keys. The default is `'accept'`. */
  readonly looser?: 'accept' | 'reject'
}

/** Results by function and argument, for as long as the outermost remembering call runs. */
let memory: Memo<{ result: unknown }> | undefined

/** Each member of a union asks about the same children, which would double the work at every level. */
function remembering<A, B>(compute: (value: A) => B): (value: A) => B {
  return (value) => {
    if (typeof value !== 'object' && !memory) return compute(value)
    const outer = memory
    try {
      const known = (memory ??= new Memo()).at(compute).at(value)
      return (known.value ??= { result: compute(value) }).result as B
    } finally {
      memory = outer
    }
  }
}

/** One short error: from the member that read furthest, or else a list of what would have done. */
function closestFault(faults: Fault[], depth: number): Fault {
  // A member that found its key has read further than one that did not.
  const reach = ({ path, code }: Fault): number => path.length - (code === 'missing' ? 0.5 : 0)
  const deepest = faults.reduce((best, next) => (reach(next) > reach(best) ? next : best))
  const closest = deepest.path.length > depth ? deepest : faults.find(({ code }) => code === 'check')
  if (closest) return closest
  const expected = cut([...new Set(faults.map((fault) => fault.expected))].join(' or '), 160)
  const specific = faults.find(({ code }) => code !== 'type' && code !== 'format') ?? deepest
  const { path, code, input, hint } = specific
  const [secret, unset] = [faults.some((fault) => fault.secret), faults.some((fault) => fault.unset)]
  return { path, code, expected, input, secret, unset, hint: specific === deepest ? undefined : hint }
}

/** By encoded object, a test for the keys that a tolerant struct has only passed on. They speak for no member. */
export const undeclaredKeys: WeakMap<object, (key: string) => boolean> = /* @__PURE__ */ new WeakMap()

export const countKeys: (encoded: unknown) => number = /* @__PURE__ */ remembering((encoded) => {
  const entries = Array.isArray(encoded) || isObject(encoded) ? Object.entries(encoded) : []
  const isUndeclared = undeclaredKeys.get(encoded as object)
  return entries
    .filter(([key]) => !isUndeclared?.(key))
    .reduce((sum: number, [, child]) => sum + 1 + (typeof child === 'object' ? countKeys(child) : 0), 0)
})

/**
 * The member that fits best: the one that strips the fewest keys, then needs the fewest coercions,
 * then stands first.
 *
 * @example
 * orThrow(decodeJson(union([lenientInt, lenientString]), '"007"')) // => '007'
 */
export function union<const C extends readonly t.Mixed[]>(
  codecs: C,
  // `lists.map(union)` passes an index.
  given?: UnionOptions | number,
): Codec<t.TypeOf<C[number]>, t.OutputOf<C[number]>> {
  const options = typeof given === 'object' ? given : undefined
  demand(codecs.length > 0, 'union needs at least one member')
  const members = codecs.map(nodeOf)
  const rejects = chosen('looser', options?.looser, ['accept', 'reject']) === 'reject'
  let known: RulingOut | undefined
  const rulingOut = (): RulingOut => (known ??= new RulingOut(members))
  const choice: Choice = {
    ways: rejects ? members.map((member) => ({ ...member, read: unlessLooser(member, members) })) : members,
    takesFirst: false,
    // A member that fails still tells the reading which parts of the input may be secret.
    mayRead: (index, object) => holdsSecret(nodeOf(codec)) || rulingOut().mayRead(index, object),
    refusal: closestFault,
  }
  const selector: Selector = {
    looksAt: (key) => rulingOut().isTag(key),
    select: (outline) => members[rulingOut().soleReader(outline)],
    mindsStripping: rejects,
  }
  const name = `(${codecs.map((codec) => codec.name).join(' | ')})`
  const codec: t.Mixed = defineCodec<t.TypeOf<C[number]>, t.OutputOf<C[number]>>({
    call: callTo({ union }, [codecs], options),
    name,
    is: remembering((value) => codecs.some(({ is }) => is(value))),
    read: (input, reading) => readChoice(choice, input, reading) as t.TypeOf<C[number]> | Failed,
    encode: remembering((value) => {
      const matching = codecs.filter(({ is }) => is(value))
      demand(matching.length > 0, `the value to encode is no member of ${name}`)
      if (typeof value !== 'object') return matching[0].encode(value)
      return matching
        .map(({ encode }) => encode(value))
        .reduce((best, next) => (countKeys(next) > countKeys(best) ? next : best))
    }),
    schema: (writer) => ({ anyOf: members.map((member) => member.schema(writer)) }),
    shape: splitShape(() => [
      ...sureWinners(members),
      [Kind.Object, { ...nodeOf(codec), shape: selectShape(selector) }],
    ]),
    parts: members,
    facts() {
      const facts = merged(members.map(factsOf))
      // Quotes can decide between the members, so a number must keep them on its way here.
      return { ...facts, quote: facts.quote ?? (facts.reads & Kind.String ? String : undefined) }
    },
  })
  return codec as never
}
