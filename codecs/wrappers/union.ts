import type * as t from 'io-ts'
import { callTo, exportOf } from '../core/call.js'
import { readChoice, type Choice } from '../core/choice.js'
import { type Codec, defineCodec } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { Kind, merged } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { cut, type Fault } from '../core/issue.js'
import { isObject } from '../core/members.js'
import { Memo } from '../core/memo.js'
import { nodeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import type { Failed } from '../core/reading.js'
import { holdsSecret } from '../core/secrets.js'
import { selectShape, type Selector } from '../shapes/select.js'
import { splitShape } from '../shapes/split.js'
import { unlessLooser } from './looser.js'
import { RulingOut } from './ruling-out.js'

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

const KINDS = [Kind.Boolean, Kind.Number, Kind.String, Kind.List, Kind.Object]

/** These take the common spellings of one kind as they are, and coerce every other kind. */
const OWN_KINDS: Partial<Record<string, Kind>> = {
  lenientString: Kind.String,
  jbool: Kind.Boolean,
  lenientInt: Kind.Number,
  lenientNumber: Kind.Number,
}

/** So do these, where they hold any JSON. */
const CONTAINER_KINDS: Partial<Record<string, Kind>> = { array: Kind.List, record: Kind.Object }

function ownKindOf({ codec, parts }: Node): Kind | undefined {
  const holdsAny = parts().length === 1 && exportOf(parts()[0].codec) === 'anyJson'
  return (holdsAny ? CONTAINER_KINDS : OWN_KINDS)[exportOf(codec)]
}

const flattened = (node: Node): Node[] =>
  exportOf(node.codec) === 'union' ? node.parts().flatMap(flattened) : [node]

/** Unless it coerces a string, an enum gives it back as `lenientString` does. */
function anyStringAmong(members: readonly Node[]): Node | undefined {
  const other = members
    .flatMap(flattened)
    .find(
      (member) =>
        factsOf(member).reads & Kind.String && !(member.shape?.kind === 'scalar' && member.shape.choices),
    )
  return other && ownKindOf(other) === Kind.String ? other : undefined
}

/** The member, if there is one, that is sure to fit best where it reads a common spelling of that kind. */
function winnerFor(kind: Kind, members: readonly Node[]): Node[] {
  const rivals = members.filter((member) => factsOf(member).reads & kind)
  if (rivals.length < 2) return rivals
  const anyString = kind === Kind.String && anyStringAmong(rivals)
  if (anyString) return [anyString]
  const at = rivals.findIndex((member) => (ownKindOf(member) ?? kind) === kind)
  if (at < 0 || !ownKindOf(rivals[at])) return []
  // Rounding is a coercion, so then any other member may fit as well, or better.
  const mayLose = exportOf(rivals[at].codec) === 'lenientNumber' && (at > 0 || !rivals.every(ownKindOf))
  return mayLose ? [] : [rivals[at]]
}

/** Selects the one member that is not ruled out. An object with none of its keys may yet be refused as an envelope. */
function soleReader(members: readonly Node[], rulingOut: RulingOut, mindsStripping: boolean): Selector {
  return {
    looksAt: (key) => rulingOut.isTag(key),
    select(outline) {
      const left = members.filter((_, index) => rulingOut.mayRead(index, outline))
      return left.length === 1 && rulingOut.isKnown(members.indexOf(left[0]), outline) ? left[0] : undefined
    },
    mindsStripping,
  }
}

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
      ...KINDS.flatMap((kind) => winnerFor(kind, members).map((member) => [kind, member] as const)),
      [Kind.Object, { ...nodeOf(codec), shape: selectShape(soleReader(members, rulingOut(), rejects)) }],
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
