// Writes a value by making its changes in what was sent.
import { getOwn, membersOf } from '../../../codecs/core/members.js'
import type { Node } from '../../../codecs/core/node.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { isUnwritable } from '../../../codecs/core/unwritable.js'
import { withGapsAs } from '../../../codecs/tolerant/droppable.js'
import { align, joined, rearranged } from './lists.js'
import { holdsMemory, memoryOf } from './memory.js'
import {
  asStored,
  isUnchanged,
  readsBack,
  readsBackButForDefaults,
  retracedTolerantly,
  traceUnder,
} from './reread.js'
import { asRowLike, withAdditions } from './reshaped.js'
import { spellingsOf } from './spellings.js'
import { absentFields, encodedBy, type Trace } from './trace.js'
import { type Edit, edited, entriesOf, holdsJson, isPlainObject, MISFIT, treeOf } from './tree.js'

/** Stands for an item that was dropped, until the memory of an object around it fills that in. */
const GAP = Symbol('gap')

const holdsGap = (tree: unknown): boolean =>
  tree === GAP || ((Array.isArray(tree) ? tree : membersOf(tree)?.values)?.some(holdsGap) ?? false)

export class Rewriter {
  /** Those of all documents that have had a part in the result. */
  readonly escapes = new Set<Trace['escapes']>()

  /** The tree for `value`, which stands where `place` was read, if anywhere. */
  write(node: Node, value: unknown, place?: Trace): unknown {
    const memory = memoryOf(value) ?? (place ? undefined : this.#listOf(node, value))
    const isForeign = memory !== undefined && memory !== place
    const isNew = !memory && isPlainObject(value) && !(place?.kind === 'leaf' && isUnchanged(place, value))
    const [trace, declared] = isForeign ? traceUnder(node, memory, value) : [isNew ? undefined : place, value]
    if (!trace) return this.#anew(node, value)
    this.escapes.add(trace.escapes)
    return this.#checked(trace, declared)
  }

  /** A list that `filter` or `map` has made is known by its items. */
  #listOf(node: Node, value: unknown): Trace | undefined {
    const list = Array.isArray(value) ? memoryOf(memoryOf(value.find(memoryOf))?.parent?.value) : undefined
    return list?.node === node ? list : undefined
  }

  /** As the codec writes it, but for the parts that have a memory of their own. */
  #anew(node: Node, value: unknown): unknown {
    const encoded = withGapsAs(GAP, () => treeOf(node.codec.encode(value)))
    const trace = holdsMemory(value) ? retracedTolerantly(node, encoded, new Map()) : undefined
    const tree = trace ? (this.#attempt(trace, value, true) ?? encoded) : encoded
    // This throws, and says why.
    return holdsGap(tree) ? treeOf(node.codec.encode(value)) : tree
  }

  #attempt(trace: Trace, value: unknown, isNew = false): unknown {
    try {
      return this.#patched(trace, value, isNew)
    } catch (error) {
      // The value may be of another member of a union now, on which any codec may throw.
      if (isUnwritable(error)) throw error
      return undefined
    }
  }

  /** A patch need not read back: the value may break a check, or lack a read-only field. But then neither does the codec's own form. */
  #checked(trace: Trace, value: unknown): unknown {
    const { node, kind, input } = trace
    if (kind === 'leaf') return this.#leaf(trace, value)
    const tree = this.#attempt(trace, value)
    if (tree === undefined) return this.#anew(node, value)
    if (tree === input || readsBackButForDefaults(node, tree, value)) return tree
    const encoded = encodedBy(node, value)
    return encoded !== FAILED && readsBack(node, encoded, value) ? this.#anew(node, value) : tree
  }

  #patched(trace: Trace, value: unknown, isNew: boolean): unknown {
    const { kind, input, children } = trace
    if (kind === 'leaf') return isNew ? input : this.#leaf(trace, value)
    if (kind === 'wrapper')
      return edited(input, editsFor(children, [this.#patched(children[0], value, isNew)]))
    if (kind === 'list' && Array.isArray(value)) return this.#list(trace, value)
    if (kind === 'object' && isPlainObject(value)) return this.#object(trace, value, isNew)
    throw MISFIT
  }

  #leaf(trace: Trace, value: unknown): unknown {
    const { node, input } = trace
    // Behind a function, nobody knows which keys are the read-only ones.
    if (trace.holdsReadOnly) return treeOf(node.codec.encode(value))
    if (isUnchanged(trace, value)) return input
    const encoded = memoryOf(value) === trace ? treeOf(node.codec.encode(value)) : this.#anew(node, value)
    if (encoded === undefined || input === undefined)
      return trace.field?.omits?.(encoded) ? undefined : encoded
    const stored = asStored(node, value, encoded)
    for (const spelling of spellingsOf(trace, stored, encoded))
      if (readsBack(node, spelling, stored)) return spelling
    return encoded
  }

  #object(trace: Trace, value: Record<string, unknown>, isNew: boolean): unknown {
    const { input, children } = trace
    const trees = children.map((child) => {
      const item = getOwn(value, child.name)
      const isLeftOut =
        child.field?.readOnly || (item === undefined && child.value !== undefined && !child.node.writesGaps)
      return isLeftOut ? undefined : this.write(child.node, item, child)
    })
    // An alias would take the place of a key that has gone.
    const aliases = children.flatMap(({ field, path }, at) =>
      trees[at] === undefined && children[at].input !== undefined && field && path.length === 1
        ? field.keys
        : [],
    )
    const shadowed = (membersOf(input)?.keys ?? [])
      .filter((key) => aliases.includes(key))
      .map((key): Edit => [[key], () => undefined])
    const additions = isNew ? [] : this.#additions(trace, value)
    return withAdditions(edited(input, [...shadowed, ...editsFor(children, trees)]), trace, additions)
  }

  /** For the keys that `value` has gained. */
  #additions({ node, input, children }: Trace, value: Record<string, unknown>): Edit[] {
    const names = new Set(children.map(({ name }) => name))
    const gained = Object.keys(value).filter((name) => !names.has(name) && value[name] !== undefined)
    if (gained.length === 0) return []
    const fields = gained.map((name) => absentFields.get(node)?.get(name))
    const sentKeys = new Set(membersOf(input)?.keys)
    // What a tolerant reading has kept is in the input already.
    if (gained.every((name, at) => fields[at] || sentKeys.has(name))) {
      return fields.flatMap((field): Edit[] => {
        const tree = field && !field.readOnly ? this.write(field.node, value[field.name]) : undefined
        return tree === undefined || field!.omits?.(tree) ? [] : [[[field!.keys[0]], () => tree]]
      })
    }
    const keys = new Set(children.map(({ field, name }) => field?.keys[0] ?? name))
    const entries = [...(entriesOf(this.#anew(node, value)) ?? [])]
    return entries.filter(([key]) => !keys.has(key)).map(([key, tree]) => [[key], () => tree])
  }

  #list(trace: Trace, value: readonly unknown[]): unknown {
    const { input, children } = trace
    const sources = align(children, value)
    // The last item of a tuple with a rest is the likeliest model for a new one.
    const model = children.at(-1)!
    const items = sources.map((source, at) =>
      asRowLike(model, this.write((source ?? model).node, value[at], source)),
    )
    const isInPlace =
      sources.length === children.length && sources.every((source, at) => source === children[at])
    const edits = isInPlace ? editsFor(children, items) : undefined
    if (edits?.length === 0) return input
    const [{ path }] = children
    if (typeof input === 'string' && path.length > 0 && !holdsJson(input)) return joined(trace, items)
    if (edits) return edited(input, edits)
    if (path.length === 0) return items
    const placed = items.map((item, at): [Trace | undefined, unknown] => [sources[at], item])
    return edited(input, [[path.slice(0, -1), (list) => rearranged(list, children, placed)]])
  }
}

function editsFor(children: readonly Trace[], trees: readonly unknown[]): Edit[] {
  return children.flatMap(({ path, input }, at): Edit[] =>
    Object.is(trees[at], input) ? [] : [[path, () => trees[at]]],
  )
}
