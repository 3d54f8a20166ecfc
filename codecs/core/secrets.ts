// What must not be shown is learnt while reading and applied at the end, so no wrapper needs to know of it.
import type { Fault } from './issue.js'
import { looseForm } from './key-matcher.js'
import type { KnownSecrets } from './known-secrets.js'
import { reachableFrom, type Node } from './node.js'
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

let startKnowing: (() => KnownSecrets) | undefined

/** Only `field()` declares secrets, so it brings what tracks them, and other bundles go without. */
export function trackSecretsWith(start: () => KnownSecrets): void {
  startKnowing = start
}

/** Tells the reading that `input` is about to meet `node`. */
export function guard(node: Node, input: unknown, reading: Reading): void {
  const keys = secretsOf(node)
  if (keys.length > 0) (reading.secrets ??= startKnowing?.())?.add(keys, input)
}

export const concealed = (faults: Fault[], { secrets }: Reading): Fault[] =>
  secrets ? faults.map((fault) => secrets.conceal(fault)) : faults
