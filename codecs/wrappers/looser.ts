// Tells where a member of a union reads a value only by stripping keys that another member declares.
import { exportOf } from '../core/call.js'
import { reachable } from '../core/graph.js'
import { membersOf } from '../core/members.js'
import { structShapeOf } from '../core/node-of.js'
import type { Node, StructShape } from '../core/node.js'
import { FAILED, type Read } from '../core/reading.js'
import { tried } from '../core/thrown.js'

const COLLECTIONS = ['array', 'record', 'tuple']

const isContainer = (node: Node): boolean =>
  COLLECTIONS.includes(exportOf(node.codec)) || structShapeOf(node.codec) !== undefined

const knownForms: WeakMap<Node, Node[]> = /* @__PURE__ */ new WeakMap()

/** The containers and scalars that may get the value, behind wrappers and unions. */
function formsOf(node: Node): Node[] {
  const next = (each: Node): readonly Node[] => (isContainer(each) ? [] : each.parts())
  if (!knownForms.has(node))
    knownForms.set(
      node,
      [...reachable(node, next)].filter((each) => next(each).length === 0),
    )
  return knownForms.get(node)!
}

/** How a rival compares with the member that has read a value, in keys. */
interface Tally {
  /** Those with a value that the rival declares and the member strips. */
  gained: number
  /** The other way round. */
  lost: number
  /** Those that the rival requires and the value lacks. */
  missing: number
}

/** Undefined where it is no enum. */
function valuesOf(nodes: readonly Node[]): unknown[] | undefined {
  const lists = nodes.flatMap(formsOf).map(({ codec }) => (codec as { values?: unknown[] }).values)
  return lists.length > 0 && !lists.includes(undefined) ? lists.flat() : undefined
}

/** The value names another variant: the rival has a constant there, or both have an enum. */
function isWrongTag(own: readonly Node[], rival: Node, input: unknown): boolean {
  const values = valuesOf([rival])
  const isTag = values !== undefined && (values.length === 1 || valuesOf(own) !== undefined)
  return isTag && input !== null && tried(rival.read, input) === FAILED
}

function compareObject(own: StructShape[], rival: StructShape, input: unknown, tally: Tally): void {
  const { keys, values } = membersOf(input)!
  const { fieldOf, keyOf } = rival.matcher.match(keys)
  const ownFields = own.map(({ matcher }) => matcher.match(keys).fieldOf)
  const keepsAll = ({ keep, unknown }: StructShape): boolean => Boolean(keep) && unknown !== 'log'
  values.forEach((value, at) => {
    const theirs = rival.fields[fieldOf[at]]?.node
    const ours = own.flatMap(({ fields }, index) => fields[ownFields[index][at]]?.node ?? [])
    if (theirs && isWrongTag(ours, theirs, value)) tally.lost = Infinity
    else if (theirs && ours.length > 0) compareInside(ours, theirs, value, tally)
    else if (value === null || value === undefined) return
    else if (theirs && !own.some(keepsAll)) tally.gained++
    else if (ours.length > 0) tally.lost++
  })
  tally.missing += rival.fields.filter(
    ({ node }, at) => keyOf[at] < 0 && tried(node.read, undefined) === FAILED,
  ).length
}

function compare(own: readonly Node[], rival: Node, input: unknown, tally: Tally): void {
  const [struct, members, kind] = [structShapeOf(rival.codec), membersOf(input), exportOf(rival.codec)]
  if (struct) {
    const structs = own.flatMap(({ codec }) => structShapeOf(codec) ?? [])
    if (members && structs.length > 0) compareObject(structs, struct, input, tally)
  } else if (COLLECTIONS.includes(kind)) {
    const itemOf = (node: Node, at: number): Node | undefined => node.parts()[kind === 'tuple' ? at : 0]
    const alike = own.filter((each) => exportOf(each.codec) === kind)
    const items: readonly unknown[] = members?.values ?? (Array.isArray(input) ? input : [])
    items.forEach((item, at) => {
      const theirs = itemOf(rival, at)
      if (theirs)
        compareInside(
          alike.flatMap((each) => itemOf(each, at) ?? []),
          theirs,
          item,
          tally,
        )
    })
  }
}

/** A union further in has judged its own members, and is passed over. */
function compareInside(own: readonly Node[], rival: Node, input: unknown, tally: Tally): void {
  const forms = formsOf(rival).filter(isContainer)
  if (forms.length === 1 && own.length > 0 && !own.includes(rival))
    compare([...new Set(own.flatMap(formsOf))], forms[0], input, tally)
}

function isMeantFor(rival: Node, member: Node, input: unknown): boolean {
  const tally = { gained: 0, lost: 0, missing: 0 }
  compare(formsOf(member), rival, input, tally)
  return tally.gained > tally.lost && tally.gained >= tally.missing
}

/** The rule of `member`, which also refuses a value whose keys say that it is meant for another of `all`. */
export function unlessLooser(member: Node, all: readonly Node[]): Read {
  return (input, reading) => {
    const { stripped } = reading
    const value = member.read(input, reading)
    if (value === FAILED || reading.stripped === stripped) return value
    const rivals = all.flatMap(formsOf).filter((form) => !formsOf(member).includes(form))
    return rivals.some((rival) => isMeantFor(rival, member, input))
      ? reading.fail('type', 'a value that fits the member which declares its keys', input)
      : value
  }
}
