import { keyedFields, type KeyedFields } from '../compile/text/key-sequence.js'
import type { Edit } from './edits.js'

/** Each costs a table of some kilobytes. */
const MAX_PLANNED = 1000

export class PlannedKeys {
  readonly #known = new Map<Edit, KeyedFields<Edit>>()

  of(edit: Edit): KeyedFields<Edit> | undefined {
    const { fields, isKept } = edit
    if (!fields || isKept) return undefined
    let planned = this.#known.get(edit)
    if (!planned && this.#known.size < MAX_PLANNED) this.#known.set(edit, (planned = keyedFields(fields)))
    return planned
  }
}
