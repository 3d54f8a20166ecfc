// Follows a reading, to learn where in the input each part of the value came from.
import type { Key } from '../../../codecs/core/issue.js'
import { getOwn } from '../../../codecs/core/members.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import type { Node, StructField } from '../../../codecs/core/node.js'
import type { Note } from '../../../codecs/core/note.js'
import { FAILED, type Failed, type Reading } from '../../../codecs/core/reading.js'
import { tried } from '../../../codecs/core/thrown.js'
import { anyJson } from '../../../codecs/scalars/any-json.js'
import { isDecimal } from '../../../codecs/core/decimal.js'
import { withFollowedChildren } from './followed.js'
import { entriesOf, isPlainObject, treeOf } from './tree.js'

/** How one value was read. */
export interface Trace {
  readonly node: Node
  /** As a tree. Undefined where its key was missing. */
  readonly input: unknown
  /** The program may have changed what is in it. */
  readonly value: unknown
  /** A `wrapper` has the value of its only child. A `leaf` has no children that make up its value. */
  readonly kind: 'leaf' | 'wrapper' | 'list' | 'object'
  readonly children: readonly Trace[]
  /** Of a leaf: its value as it was read, and as its codec would have written that. */
  readonly before?: { readonly value: unknown; readonly encoded: unknown } | undefined
  /** Its key in its parent's value. */
  readonly name: string
  readonly field: StructField | undefined
  readonly holdsReadOnly: boolean
  /** True where its value is a default, which may be another one at each reading. */
  readonly isDefault: boolean
  /** By string, how the document has escaped it. */
  readonly escapes: ReadonlyMap<string, string>
  /** The keys that lead from its parent's input to its own. */
  path: readonly Key[]
  parent?: Trace
}

/** By codec and name, the fields that it has found absent. A struct may have a thousand, so they get no traces. */
export const absentFields: WeakMap<Node, Map<string, StructField>> = /* @__PURE__ */ new WeakMap()

/** True inside `encodedBy`, where a `preserving` further in must not use any memory. */
export let isComparing = false

/** What the codec would write, as a tree, or `FAILED` where it is one-way. */
export function encodedBy({ codec }: Node, value: unknown): unknown {
  const before = isComparing
  isComparing = true
  const encoded = tried(() => treeOf(codec.encode(value)), value)
  isComparing = before
  return encoded
}

/** An object of a user's class may hide its state, which then shows only in what is written for it. */
export const needsEncoding = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !(value instanceof Date) && !isDecimal(value)

function kindOf(value: unknown, reads: readonly Trace[]): Pick<Trace, 'kind' | 'children'> {
  if (reads.length === 1 && Object.is(reads[0].value, value)) return { kind: 'wrapper', children: reads }
  if (Array.isArray(value) && value.length > 0) {
    // A table also reads its header.
    let count = 0
    const items = reads.filter(
      (read) => count < value.length && Object.is(read.value, value[count]) && ++count,
    )
    if (count === value.length) return { kind: 'list', children: items }
  } else if (isPlainObject(value) && reads.length > 0) {
    const names = new Set(reads.map(({ name }) => name))
    const isWhole = Object.keys(value).every((key) => names.has(key))
    if (isWhole && reads.every((read) => Object.is(read.value, getOwn(value, read.name))))
      return { kind: 'object', children: reads }
  }
  return { kind: 'leaf', children: [] }
}

/**
 * Reads `input` and gives its trace. Each step leaves a note, since the reading takes those back where a try
 * has failed, and corrects their paths where a table or a list of pairs has been reshaped.
 */
export function traced(
  root: Node,
  input: unknown,
  reading: Reading,
  escapes: Trace['escapes'],
  onTrace?: (trace: Trace, input: unknown) => void,
): Trace | Failed {
  const steps = new Map<Note, Trace>()
  const copies = new Map<unknown, unknown>()
  let reader = root

  const readsSince = (start: number): Trace[] =>
    reading
      .notes!.slice(start)
      .flatMap((note) => steps.get(note) ?? [])
      .filter(({ parent }) => !parent)

  /** io-ts's objects keep their literals and unknown keys without reading them. */
  function followPassedOn(sent: unknown, value: Record<string, unknown>, start: number): void {
    const reads = readsSince(start)
    if (
      reads.length === 0 ||
      reads.some(({ field, name, value: item }) => field || getOwn(value, name) !== item)
    )
      return
    const names = new Set(reads.map(({ name }) => name))
    for (const [key, item] of entriesOf(sent) ?? [])
      if (!names.has(key) && Object.hasOwn(value, key)) reading.readAt(key, { read: () => value[key] }, item)
  }

  function follow(node: Node, sent: unknown, read: () => unknown, field?: StructField): unknown {
    const { notes, path } = reading
    const start = notes?.length ?? 0
    const parent = reader
    reader = node
    const value = read()
    reader = parent
    if (notes && notes.length > start && isPlainObject(value)) followPassedOn(sent, value, start)
    // While a union tries its members, there are no notes. The one that wins is read again.
    if (!notes || value === FAILED) return value
    if (field && sent === undefined && value === undefined && !node.writesGaps) {
      if (!absentFields.get(parent)?.set(field.name, field))
        absentFields.set(parent, new Map([[field.name, field]]))
      return value
    }
    const reads = readsSince(start)
    const { kind, children } = kindOf(value, reads)
    const trace: Trace = {
      node,
      input: reading.bridge ? sent : treeOf(sent, copies),
      value,
      kind,
      children,
      before:
        kind === 'leaf'
          ? { value: treeOf(value), encoded: needsEncoding(value) ? encodedBy(node, value) : FAILED }
          : undefined,
      name: field?.name ?? String(path.at(-1)),
      field,
      holdsReadOnly: reads.some((each) => each.holdsReadOnly || each.field?.readOnly),
      isDefault:
        notes.length > start && notes.at(-1)!.rule === 'default' && notes.at(-1)!.path.length === path.length,
      escapes,
      path: [],
    }
    for (const each of reads) each.parent = trace
    const note: Note = {
      path: path.slice(),
      rule: 'coerced',
      from: undefined,
      secret: false,
      isParsed: false,
    }
    steps.set(note, trace)
    notes.push(note)
    onTrace?.(trace, sent)
    return value
  }

  const { notes: outer, watched, trials, stripped, coercions, readAt } = reading
  const notes: Note[] = (reading.notes = [])
  reading.watched = true
  reading.trials = undefined
  reading.follow = follow
  reading.swap = withFollowedChildren
  reading.readAt = (key, node, sent, field) => {
    reading.path.push(key)
    // What reads a kept key is no codec.
    const value = follow(
      'codec' in node ? (node as Node) : nodeOf(anyJson),
      sent,
      () => node.read(sent, reading),
      field as StructField,
    )
    reading.path.pop()
    return value
  }
  try {
    if (follow(root, input, () => root.read(input, reading)) === FAILED) return FAILED
  } finally {
    Object.assign(
      reading,
      { notes: outer, watched, trials, readAt, follow: undefined, swap: undefined },
      !watched && { stripped, coercions },
    )
    for (const note of notes) if (!steps.has(note)) outer?.push(note)
  }
  const depths = new Map<Trace | undefined, number>()
  for (const note of notes.toReversed()) {
    const trace = steps.get(note)
    if (!trace) continue
    depths.set(trace, note.path.length)
    trace.path = note.path.slice(depths.get(trace.parent) ?? note.path.length)
  }
  return steps.get(notes.at(-1)!)!
}
