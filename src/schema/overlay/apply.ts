// OpenAPI Overlay 1.0 and 1.1: a list of actions that update, remove and copy parts of a document.
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { describe, type Key } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { getOwn, isObject, setOwn } from '../../../codecs/core/members.js'
import { child, children, copyOf, InvalidSchema, keywordsOf, located, type Located } from '../document.js'
import { queryOf, select } from './json-path.js'

type Container = Record<string, JsonValue>

const kindOf = (value: JsonValue | undefined): string =>
  Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : 'a scalar'

const toDouble = (value: JsonValue): JsonValue =>
  value instanceof ExactNumber ? Number(value.literal) : value

/** A tree that actions change in place. */
class Tree {
  readonly root: JsonValue

  constructor(
    document: JsonValue,
    private readonly leaf?: (value: JsonValue) => JsonValue,
  ) {
    this.root = copyOf(document, leaf)
  }

  remove(paths: readonly Key[][]): void {
    // Each parent is found before any index moves, and a list loses its last items first.
    const places = paths.map((path) => ({
      parent: located(this.root, path.slice(0, -1)).value,
      key: path.at(-1)!,
    }))
    const rank = ({ key }: { key: Key }): number => (typeof key === 'number' ? key : 0)
    for (const { parent, key } of places.sort((a, b) => rank(b) - rank(a))) {
      if (Array.isArray(parent)) parent.splice(key as number, 1)
      else delete (parent as Container)[key]
    }
  }

  /** `onClash` hears of two values of different kinds. Unless it throws, the new one stands. */
  update(path: readonly Key[], update: JsonValue, onClash: (path: readonly Key[]) => void): void {
    const { value } = located(this.root, path)
    if (Array.isArray(value)) this.merge(value, [update].flat(), path, onClash)
    else if (path.length === 0) this.merge(value, update, path, onClash)
    else {
      const parent = located(this.root, path.slice(0, -1)).value as Container
      setOwn(parent, String(path.at(-1)), this.merge(value, update, path, onClash))
    }
  }

  private merge(
    value: JsonValue | undefined,
    update: JsonValue,
    path: readonly Key[],
    onClash: (path: readonly Key[]) => void,
  ): JsonValue {
    if (Array.isArray(value) && Array.isArray(update)) {
      for (const item of update) value.push(copyOf(item, this.leaf))
      return value
    }
    if (isObject(value) && isObject(update)) {
      for (const [key, item] of Object.entries(update as Container))
        setOwn(value, key, this.merge(getOwn(value, key) as JsonValue, item, [...path, key], onClash))
      return value as Container
    }
    if (value !== undefined && value !== null && kindOf(value) !== kindOf(update)) {
      // The specification's own example leaves `components:` empty, for no change.
      if (update === null) return value
      onClash(path)
    }
    return copyOf(update, this.leaf)
  }
}

function actionsOf(overlay: Located): Located[] {
  const { overlay: version, actions } = keywordsOf(overlay)
  if (version === undefined) throw new InvalidSchema([], 'expected an overlay, which has the key "overlay"')
  if (!/^1(?:\.[01](?:\.\d+)?)?$/.test(String(version)))
    throw new InvalidSchema(['overlay'], `expected version 1.0 or 1.1, got ${describe(version)}`)
  if (!Array.isArray(actions))
    throw new InvalidSchema(['actions'], `expected a list of actions, got ${describe(actions)}`)
  return children(child(overlay, 'actions'))
}

export interface Overlaid {
  readonly document: JsonValue
  /** One for each action that did nothing. */
  readonly warnings: string[]
}

/** Gives a changed copy of the document. Throws `InvalidSchema`, with a path in the overlay. */
export function applyOverlay(document: JsonValue, overlay: JsonValue): Overlaid {
  const root = { value: overlay, path: [] }
  const actions = actionsOf(root)
  // Version 1.0 does not say what becomes of values of two kinds, and its tools take the new one.
  const refusesClashes = String(keywordsOf(root).overlay).startsWith('1.1')
  // Filters compare doubles, so queries run on a twin of the tree that keeps every digit.
  const trees = [new Tree(document), new Tree(document, toDouble)]
  const [exact, queried] = trees

  function selected({ value, path }: Located): Key[][] {
    const paths = typeof value === 'string' ? select(queried.root, value) : undefined
    if (!paths) throw new InvalidSchema(path, `expected a JSONPath query by RFC 9535, got ${describe(value)}`)
    return paths
  }

  function copied(query: Located): JsonValue {
    const paths = selected(query)
    if (paths.length !== 1)
      throw new InvalidSchema(query.path, `it must select one value, and selects ${paths.length}`)
    return copyOf(located(exact.root, paths[0]).value!)
  }

  function merge(action: Located, paths: readonly Key[][], update: JsonValue): void {
    const kinds = new Set(paths.map((path) => kindOf(located(exact.root, path).value)))
    if (kinds.size > 1 && refusesClashes)
      throw new InvalidSchema(action.path, `the target selects ${[...kinds].join(' and ')} at once`)
    for (const path of paths) {
      const onClash = (at: readonly Key[]): void => {
        if (!refusesClashes && at.length > path.length) return
        const kind = kindOf(located(exact.root, at).value)
        throw new InvalidSchema(
          action.path,
          `${queryOf(at)} is ${kind}, and the new value is not (remove it first)`,
        )
      }
      for (const tree of trees) tree.update(path, update, onClash)
    }
  }

  /** Gives the reason where it does nothing. */
  function run(action: Located): string | undefined {
    const { target, remove = false, update, copy } = keywordsOf(action)
    const paths = selected(child(action, 'target'))
    if (typeof remove !== 'boolean')
      throw new InvalidSchema([...action.path, 'remove'], `expected true or false, got ${describe(remove)}`)
    if (paths.length === 0) return `matches nothing: ${String(target)}`
    if (remove && paths.some((path) => path.length === 0))
      throw new InvalidSchema(action.path, 'the whole document cannot be removed')
    if (remove) for (const tree of trees) tree.remove(paths)
    else if (update !== undefined && copy !== undefined) return 'has both update and copy, so neither counts'
    else if (copy !== undefined) merge(action, paths, copied(child(action, 'copy')))
    else if (update !== undefined) merge(action, paths, update)
    else return 'has no update, copy or remove'
    return undefined
  }

  const warnings = actions.flatMap((action, index) => {
    const reason = run(action)
    return reason ? `action ${index + 1} ${reason}` : []
  })
  return { document: exact.root, warnings }
}
