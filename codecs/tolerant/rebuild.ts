// A codec is rebuilt in two ways. `keeping` refuses what the original does, and only keeps undeclared keys.
// `forgiving` also leaves out what it cannot read.
import type * as t from 'io-ts'
import { membersOf } from '../core/members.js'
import { lazyNode, nodeOf, structShapeOf } from '../core/node-of.js'
import type { StructField } from '../core/node.js'
import { isPlainScalar } from '../core/route.js'
import { callOf, childrenOf, isOpaque, isRecursive, withChildren } from '../definition/children.js'
import { withoutReadOnly } from '../definition/without-read-only.js'
import type { EnumCodec } from '../scalars/enum-of.js'
import { memberFinder, UNKNOWN_TAG } from '../wrappers/discriminated.js'
import { droppable, omittable, openEnum, required } from './droppable.js'
import { bothMarks, marksOf, NO_MARKS, withTags, type Marks } from './marks.js'
import { type Limits, strictFirst } from './strict-first.js'
import { fieldsOf, holdsItems, LISTS, ownEquivalent, tagsOf } from './structure.js'
import { tolerantStruct } from './tolerant-struct.js'

type Rebuild = (codec: t.Mixed, marks: Marks) => t.Mixed

/** Kept across calls, so that a struct that stands in fifty responses is rebuilt once. */
function remembered(rebuild: Rebuild): Rebuild {
  const byMarks = new WeakMap<Marks, WeakMap<t.Mixed, t.Mixed>>()
  return (codec, marks) => {
    const results = byMarks.get(marks) ?? new WeakMap<t.Mixed, t.Mixed>()
    byMarks.set(marks, results)
    if (!results.has(codec)) results.set(codec, asItIs(codec, marks) ?? rebuild(withOwnOptions(codec), marks))
    return results.get(codec)!
  }
}

/** Once the inside is rebuilt, `preserving` can no longer find the read-only fields that it is to keep. */
function withOwnOptions(codec: t.Mixed): t.Mixed {
  const { kind, options } = callOf(codec)
  const keepsReadOnly = kind === 'preserving' && (options as { readOnly?: string }).readOnly === 'keep'
  return keepsReadOnly ? withChildren(codec, withoutReadOnly) : codec
}

/** What both ways make of a codec that has nothing to forgive, that they cannot look into, or that is tolerant already. */
function asItIs(codec: t.Mixed, marks: Marks): t.Mixed | undefined {
  const { kind, options } = callOf(codec)
  if (isPlainScalar(nodeOf(codec))) return codec
  if (kind !== 'tolerant' || marks.required.size === 0)
    return kind === 'tolerant' || isOpaque(codec) ? codec : undefined
  const children = childrenOf(codec)
  return forgiving(
    children[0],
    bothMarks(marks, marksOf((options as { require?: object }).require ?? {}, children)),
  )
}

const marked = ({ name, node }: StructField, marks: Marks, rebuild: Rebuild): t.Mixed | undefined => {
  const inside = marks.required.get(name)
  return inside && required(rebuild(node.codec, inside))
}

const keeping: Rebuild = /* @__PURE__ */ remembered((codec, marks) => {
  const { kind, args } = callOf(codec)
  if (kind === 'tagged')
    return withChildren(codec, (member) => keeping(member, withTags(marks, [args![0] as string], false)))
  if (structShapeOf(codec)) {
    return tolerantStruct(codec, {
      field: (field) =>
        marks.tags?.get(field.name) === false
          ? field.node.codec
          : (marked(field, marks, keeping) ?? keeping(field.node.codec, NO_MARKS)),
      rest: (rest) => keeping(rest, NO_MARKS),
    })
  }
  if (marks.required.size > 0 && fieldsOf(codec)) return keeping(ownEquivalent(codec)!, marks)
  // Each part would keep the keys of the others as they came, and write over what those have read.
  return kind === 't.intersection' ? codec : withChildren(codec, (child) => keeping(child, marks))
})

const unmarked = (codec: t.Mixed): t.Mixed => forgiving(codec, NO_MARKS)

function forgivingStruct(codec: t.Mixed, marks: Marks): t.Mixed {
  const untouched: Rebuild = (part) => part
  return tolerantStruct(codec, {
    field(field) {
      const { name, node } = field
      const mayBeMissing = marks.tags?.get(name)
      if (mayBeMissing === undefined)
        return marked(field, marks, forgiving) ?? droppable(node.codec, unmarked)
      return mayBeMissing ? (marked(field, marks, untouched) ?? omittable(node.codec)) : node.codec
    },
    rest: (rest) => droppable(rest, unmarked),
    unforgiven: (field) => marked(field, marks, untouched) ?? field.node.codec,
    isDroppable: ({ name }) => !marks.required.has(name) && !marks.tags?.has(name),
  })
}

/** `codec` with forgiving children. */
function withForgiving(codec: t.Mixed, marks: Marks): t.Mixed {
  const { kind, args } = callOf(codec)
  if (holdsItems(codec))
    return withChildren(codec, (item) =>
      droppable(item, () => forgiving(item, marks.untagged ?? marks), kind !== 'record'),
    )
  if (kind === 'tagged') marks = withTags(marks, [args![0] as string], false)
  else if (kind === 'union' || kind === 'discriminated') marks = withTags(marks, tagsOf(codec), true)
  return withChildren(codec, (child) => forgiving(child, marks))
}

/** These refuse whatever a child does, so forgiving the child changes nothing that they read. */
const PASSING_ON = ['array', 'check', 'preserving', 'record', 'tagged', 'tuple']

function limitsOf(codec: t.Mixed): Limits {
  const { kind, args, options } = callOf(codec)
  // No list or object with something in it is a placeholder.
  if (['nullable', 'optional', 'withDefault'].includes(kind))
    return { mayDiffer: (input) => !(Array.isArray(input) ? input : membersOf(input)?.keys)?.length }
  if (kind === 'discriminated' && !(options && 'fallback' in options)) {
    const memberFor = memberFinder(args![0] as string, args![1] as Record<string, t.Mixed>)
    return { accepts: (input) => memberFor(input) !== UNKNOWN_TAG }
  }
  // What is no list and holds no item is no list with every item dropped.
  const hasItem = (items: unknown[]): boolean => items.some((item) => item !== undefined)
  return LISTS.includes(kind)
    ? { accepts: (input, items) => Array.isArray(input) || hasItem(items as unknown[]) }
    : {}
}

export const forgiving: Rebuild = /* @__PURE__ */ remembered((codec, marks) => {
  const call = callOf(codec)
  if (structShapeOf(codec)) return forgivingStruct(codec, marks)
  if (call.kind === 'enumOf')
    return (codec as EnumCodec<string, string>).fallback === undefined ? openEnum(codec) : codec
  const skips = (call.options as { invalid?: string } | undefined)?.invalid === 'skip'
  if (isRecursive(call) || (PASSING_ON.includes(call.kind) && !skips)) return withForgiving(codec, marks)
  const own = ownEquivalent(codec)
  if (!own && (call.kind.startsWith('t.') || childrenOf(codec).length === 0))
    return keeping(codec, marks.untagged ?? marks)
  return strictFirst(
    codec,
    lazyNode(() => keeping(codec, marks.untagged ?? marks)),
    lazyNode(() => (own ? forgiving(own, marks) : withForgiving(codec, marks))),
    limitsOf(codec),
  )
})
