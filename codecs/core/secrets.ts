// What must not be shown is learnt while reading and applied at the end, so no wrapper needs to know of it.
import { reachableFrom } from './graph.js'
import type { Fault } from './issue.js'
import { looseForm } from './key-matcher.js'
import { KnownSecrets } from './known-secrets.js'
import type { Node } from './node.js'
import type { Reading } from './reading.js'

/** The keys of the secret fields anywhere in the codec, also those that a reading may never reach. */
export function secretsOf(root: Node): readonly string[] {
  if (!root.heldSecrets) {
    const reached = [...reachableFrom(root, ({ heldSecrets }) => heldSecrets?.length === 0)]
    const keys = [...new Set(reached.flatMap(({ secretKeys }) => secretKeys))].map(looseForm)
    // Where the whole has none, no part needs to look again.
    for (const node of keys.length > 0 ? [root] : reached) node.heldSecrets = keys
  }
  return root.heldSecrets!
}

/** False for all until `trackSecrets` has run. */
export let holdsSecret: (node: Node) => boolean = () => false

/** Tells the reading that `input` is about to meet `node`. It does nothing until `trackSecrets` has run. */
export let guard: ((node: Node, input: unknown, reading: Reading) => void) | undefined

/** Only `field()` declares secrets, so it brings what tracks them, and other bundles go without. */
export function trackSecrets(): void {
  holdsSecret = (node) => secretsOf(node).length > 0
  guard = (node, input, reading) => {
    const keys = secretsOf(node)
    if (keys.length > 0) (reading.secrets ??= new KnownSecrets()).add(keys, input)
  }
}

export const concealed = (faults: Fault[], { secrets }: Reading): Fault[] =>
  secrets ? faults.map((fault) => secrets.conceal(fault)) : faults
