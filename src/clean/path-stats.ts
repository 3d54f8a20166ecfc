// The places of the input as the summary names them.
import { formatKey, printable } from '../../codecs/core/issue.js'
import type { CoercionRule } from '../../codecs/core/note.js'
import { detached } from '../infer/evidence/detached.js'
import type { Dirt } from '../plan/cleaning.js'
import { EACH, type Step } from '../stream/path.js'
import { dirtyRowAt, OTHER_PATHS, type Change, type DirtyRow } from './findings.js'

/** Stands for the keys of an object where they are data. */
export const ANY_KEY: unique symbol = /* @__PURE__ */ Symbol('any key')

export type PathStep = Step | typeof ANY_KEY

// Keys can be data where inference did not look. Past these bounds they share a row.
const MAX_KEYS = 1024
const MAX_KEY_LENGTH = 256
const MAX_PATHS = 60_000

interface PathEntry {
  readonly path: string
  children?: Map<PathStep, PathEntry>
  readonly rows: (Change | DirtyRow)[]
}

/** Unlike the path in a message, this is never cut, so a flag can be given it. */
function stepText(step: PathStep): string {
  if (step === EACH || step === ANY_KEY) return step === EACH ? '[*]' : '.*'
  const text = formatKey(step)
  return text === `.${step}` ? text : `[${printable(JSON.stringify(step))}]`
}

export class PathStats {
  readonly changes: Change[] = []
  readonly left: DirtyRow[] = []
  /** True once places have had to share a row. Which ones do depends on the order in which they came. */
  isCrowded = false
  readonly #root: PathEntry = { path: '$', rows: [] }
  readonly #overflow: PathEntry = { path: OTHER_PATHS, rows: [] }
  #count = 0

  changeAt(steps: readonly PathStep[], rule: CoercionRule, isGuess = false): Change {
    const { path, rows } = this.#entryOf(steps)
    for (const row of rows) if ('rule' in row && row.rule === rule && !row.isGuess === !isGuess) return row
    const change: Change = {
      path,
      rule,
      ...(isGuess && { isGuess }),
      count: 0,
      before: undefined,
      after: undefined,
    }
    rows.push(change)
    this.changes.push(change)
    return change
  }

  dirtyRowAt(steps: readonly PathStep[], dirt: Dirt): DirtyRow {
    const { path, rows } = this.#entryOf(steps)
    for (const row of rows) if ('kind' in row && row.kind === dirt.kind) return row
    const left = dirtyRowAt(path, dirt)
    rows.push(left)
    this.left.push(left)
    return left
  }

  pathOf(steps: readonly PathStep[]): string {
    return this.#entryOf(steps).path
  }

  #entryOf(steps: readonly PathStep[]): PathEntry {
    let entry = this.#root
    for (let index = 0; index < steps.length && entry !== this.#overflow; index++)
      entry = entry.children?.get(steps[index]) ?? this.#addChild(entry, steps[index])
    return entry
  }

  #addChild(parent: PathEntry, step: PathStep): PathEntry {
    const children = (parent.children ??= new Map())
    const isOther = typeof step === 'string' && (children.size >= MAX_KEYS || step.length > MAX_KEY_LENGTH)
    this.isCrowded ||= isOther || this.#count >= MAX_PATHS
    if (isOther) return children.get(ANY_KEY) ?? this.#addChild(parent, ANY_KEY)
    if (this.#count >= MAX_PATHS) return this.#overflow
    this.#count++
    const own = typeof step === 'string' ? detached(step) : step
    const entry = { path: parent.path + stepText(own), rows: [] }
    children.set(own, entry)
    return entry
  }
}
