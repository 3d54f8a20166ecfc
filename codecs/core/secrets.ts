// What must not be shown is learnt while reading and applied at the end, so no wrapper needs to know of it.
import { cut, type Fault, type Key } from './issue.js'
import { looseForm } from './key-matcher.js'
import { reachableFrom, type Node } from './node.js'
import { textOf } from './numeral.js'
import type { Reading } from './reading.js'

/** The keys of the secret fields anywhere in the codec, also those that a reading may never reach. */
export function secretsOf(root: Node): readonly string[] {
  if (!root.heldSecrets) {
    const reached = [...reachableFrom(root)]
    const keys = [...new Set(reached.flatMap(({ secretKeys }) => secretKeys))].map(looseForm)
    // Where the whole has none, no part needs to look again.
    for (const node of keys.length > 0 ? [root] : reached) node.heldSecrets = keys
  }
  return root.heldSecrets!
}

export const holdsSecret = (node: Node): boolean => secretsOf(node).length > 0

/** Enough of a string or number to know it again. */
const startOf = (input: unknown): string => cut(textOf(input) ?? '', 200)

export class Secrets {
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

  conceal(fault: Fault): Fault {
    const secret = fault.secret || this.covers(fault.path, fault.input)
    // What a user's function says of a list or an object may quote any part of it.
    return { ...fault, secret, cause: typeof fault.input === 'object' ? undefined : fault.cause }
  }
}

/** Tells the reading that `input` is about to meet `node`. */
export function guard(node: Node, input: unknown, reading: Reading): void {
  const keys = secretsOf(node)
  if (keys.length > 0) (reading.secrets ??= new Secrets()).add(keys, input)
}

export const concealed = (faults: Fault[], { secrets }: Reading): Fault[] =>
  secrets ? faults.map((fault) => secrets.conceal(fault)) : faults
