// What must not be shown is learnt while reading and applied at the end, so no wrapper needs to know of it.
import type { Fault, Key } from './issue.js'
import { looseForm } from './key-matcher.js'
import { Memo } from './memo.js'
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

export class Secrets {
  /** Grows whenever a codec with a secret reads something. */
  encounters = 0
  readonly #keyLists = new Set<readonly string[]>()
  readonly #keys = new Set<string>()
  readonly #texts = new Memo<boolean>()

  /** A string or number that meets a codec with a secret may be that secret, or hold it. */
  add(keys: readonly string[], input: unknown): void {
    this.encounters++
    if (!this.#keyLists.has(keys)) for (const key of keys) this.#keys.add(key)
    this.#keyLists.add(keys)
    const text = textOf(input)
    if (text) this.#texts.at(text).value = true
  }

  /** A key counts in any spelling and whoever reads it: another member of a union may not know. */
  covers(path: readonly Key[], input: unknown): boolean {
    return (
      path.some((key) => this.#keys.has(looseForm(String(key)))) ||
      this.#texts.at(textOf(input)).value === true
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
