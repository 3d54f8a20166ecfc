import { keysOf, type KeySequence } from '../compile/text/key-sequence.js'
import type { Edit } from './edits.js'

/** The fields of one kind of object, by the meaning of their keys. */
export interface Planned {
  readonly keys: KeySequence
  readonly edits: readonly Edit[]
}

/** Each costs a table of some kilobytes. */
const MAX_PLANNED = 1000

export class PlannedKeys {
  readonly #known = new Map<Edit, Planned>()

  of(edit: Edit): Planned | undefined {
    const { fields, isKept } = edit
    if (!fields || isKept) return undefined
    let planned = this.#known.get(edit)
    if (!planned && this.#known.size < MAX_PLANNED)
      this.#known.set(edit, (planned = { keys: keysOf([...fields.keys()]), edits: [...fields.values()] }))
    return planned
  }
}
