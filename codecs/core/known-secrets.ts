import { ExactNumber } from './exact-number.js'
import { cut, type Fault, type Key } from './issue.js'
import { looseForm } from './key-matcher.js'
import { isEmptyContainer } from './members.js'
import type { Note } from './note.js'
import { textOf } from './numeral.js'

/** Enough of a string or number to know it again. */
const startOf = (input: unknown): string => cut(textOf(input) ?? '', 200)

/** A repair's text is a comma or the like, or else a piece of the input. */
export const isMoreThanMarks = (text: string): boolean => text.length > 2

function holdsValues(from: unknown): boolean {
  try {
    return (
      typeof from === 'object' && from !== null && !(from instanceof ExactNumber) && !isEmptyContainer(from)
    )
  } catch {
    // A proxy threw.
    return true
  }
}

/** What one reading has learnt of where secrets may be. */
export class KnownSecrets {
  /** Grows whenever a codec with a secret reads something. */
  encounters = 0
  #last: readonly string[] | undefined
  readonly #keys = new Set<string>()
  readonly #texts = new Set<string>()

  /** A string or number that meets a codec with a secret may be that secret, or hold it. */
  add(keys: readonly string[], input: unknown): void {
    this.encounters++
    if (keys !== this.#last) for (const key of (this.#last = keys)) this.#keys.add(key)
    this.#texts.add(startOf(input))
  }

  /** A key counts in any spelling and whoever reads it: another member of a union may not know. */
  covers(path: readonly Key[], input: unknown): boolean {
    const text = looseForm(textOf(input) ?? '')
    return (
      path.some((key) => this.#keys.has(looseForm(String(key)))) ||
      // A user's step may stand between JSON in a string and the codec that knows of the secret in it.
      (text !== '' &&
        (this.#texts.has(startOf(input)) || [...this.#keys].some((key) => text.includes(`"${key}`))))
    )
  }

  mayShowIn({ path, rule, from }: Note): boolean {
    if (rule === 'loose_key') return false
    // Whatever no field has read, and whatever holds other values, may hold a secret.
    if (rule === 'unknown_key' || rule === 'skipped_item' || rule === 'duplicate_key') return true
    if (rule === 'repair' && isMoreThanMarks(from as string)) return true
    return holdsValues(from) || this.covers(path, from)
  }

  conceal(fault: Fault): Fault {
    const secret = fault.secret || this.covers(fault.path, fault.input)
    // What a user's function says of a list or an object may quote any part of it.
    return { ...fault, secret, cause: typeof fault.input === 'object' ? undefined : fault.cause }
  }
}
