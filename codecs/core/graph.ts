import type { Node } from './node.js'

/** Keyed by identity, so a copy of our codec with its `validate` replaced counts as someone else's. */
export const nodes: WeakMap<object, Node> = /* @__PURE__ */ new WeakMap()

/** A recursion that builds a new codec at each level has no end. */
export const MAX_REACHED = 50_000

/** `root` and all that `next` leads to, nearest first. It takes no stack, however long the chain. */
export function reachable<T>(root: T, next: (from: T) => readonly T[]): Set<T> {
  const reached = new Set([root])
  for (const each of reached) if (reached.size < MAX_REACHED) for (const part of next(each)) reached.add(part)
  return reached
}

/** The codec and all that may read for it, through recursion and other people's codecs too. */
export const reachableFrom = (root: Node, stopsAt?: (node: Node) => boolean): Set<Node> =>
  reachable(root, (node) => (stopsAt?.(node) ? [] : node.parts()))
