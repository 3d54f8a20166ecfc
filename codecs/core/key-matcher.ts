import { demand } from './demand.js'

/** How the keys of one object fall to the fields of a struct. */
export interface KeyMapping {
  readonly keys: readonly string[]
  /** For each key, the index of its field, `UNKNOWN` or `CONTESTED`. */
  readonly fieldOf: readonly number[]
  /** For each field, the index of its key, `UNKNOWN` where it is missing, or `CONTESTED`. */
  readonly keyOf: readonly number[]
  /** True where no key falls to any field. */
  readonly isBlank: boolean
}

export const UNKNOWN = -1
/** Two keys match one field loosely, or one key matches two fields. */
export const CONTESTED = -2

/** Drops case, and `_` or `-` between other characters: `_id` is not `id`. */
export function looseForm(key: string): string {
  return key.toLowerCase().replace(/(?<=[^_-])[_-]+(?=[^_-])/g, '')
}

export const MAX_REMEMBERED_KEYS = 256

/** A long key is input in its own right, and an id may be a slice that keeps more of the input alive. */
const isWorthRemembering = (key: string): boolean =>
  key.length < 13 || (key.length <= 60 && key.charCodeAt(0) > 57)

export class KeyMatcher {
  readonly #exact = new Map<string, number>()
  readonly #loose = new Map<string, number[]>()
  /** By number of keys. The records of a list mostly repeat the keys of one before. */
  readonly #recent: KeyMapping[] = []
  readonly #remembered = new Map<string, readonly number[]>()
  readonly #names: readonly (readonly string[])[]

  /** `names` holds, for each field, its wire key and then its aliases. */
  constructor(
    names: readonly (readonly string[])[],
    readonly isLoose: boolean,
  ) {
    this.#names = names
    names.forEach((keys, field) => {
      for (const key of keys) {
        demand((this.#exact.get(key) ?? field) === field, `two fields have the wire key ${key}`)
        this.#exact.set(key, field)
        const form = looseForm(key)
        if (isLoose) this.#loose.set(form, [...new Set(this.#loose.get(form)).add(field)])
      }
    })
  }

  /** The fields that `key` could belong to, whatever other keys there are. */
  candidates(key: string): readonly number[] {
    let fields = this.#remembered.get(key)
    if (!fields) {
      const exact = this.#exact.get(key)
      fields = exact === undefined ? (this.#loose.get(looseForm(key)) ?? []) : [exact]
      if (this.#remembered.size < MAX_REMEMBERED_KEYS && isWorthRemembering(key))
        this.#remembered.set(key, fields)
    }
    return fields
  }

  match(keys: readonly string[]): KeyMapping {
    const last = this.#recent[keys.length]
    if (last) {
      let index = 0
      while (index < keys.length && keys[index] === last.keys[index]) index++
      if (index === keys.length) return last
    }
    const mapping = this.#assign(keys)
    if (keys.length < MAX_REMEMBERED_KEYS && keys.every(isWorthRemembering))
      this.#recent[keys.length] = mapping
    return mapping
  }

  #assign(keys: readonly string[]): KeyMapping {
    const fieldOf = keys.map(() => UNKNOWN)
    const keyOf = this.#names.map(() => UNKNOWN)
    // The wire key beats an alias, an earlier alias beats a later one, and all beat a loose match.
    const rank = (field: number, index: number): number => this.#names[field].indexOf(keys[index]) >>> 0
    const isOpen = (field: number): boolean => keyOf[field] < 0 || !this.#exact.has(keys[keyOf[field]])
    for (let index = 0; index < keys.length; index++) {
      const field = this.#exact.get(keys[index])
      if (field === undefined) continue
      if (keyOf[field] >= 0) {
        if (rank(field, keyOf[field]) < rank(field, index)) continue
        fieldOf[keyOf[field]] = UNKNOWN
      }
      fieldOf[(keyOf[field] = index)] = field
    }
    if (keyOf.includes(UNKNOWN) && fieldOf.includes(UNKNOWN)) {
      keys.forEach((key, index) => {
        const open = this.#exact.has(key) ? [] : this.candidates(key).filter(isOpen)
        for (const field of open) {
          if (keyOf[field] >= 0) fieldOf[keyOf[field]] = CONTESTED
          const isAlone = open.length === 1 && keyOf[field] === UNKNOWN
          keyOf[field] = isAlone ? index : CONTESTED
          fieldOf[index] = isAlone ? field : CONTESTED
        }
      })
    }
    return { keys, fieldOf, keyOf, isBlank: keyOf.every((index) => index === UNKNOWN) }
  }
}
