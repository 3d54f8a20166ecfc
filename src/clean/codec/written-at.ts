// Finds in a written record what has become of a value that was sent.
import { itemsOf } from '../../../codecs/containers/list.js'
import { reachableFrom } from '../../../codecs/core/graph.js'
import type { Key } from '../../../codecs/core/issue.js'
import { looseForm } from '../../../codecs/core/key-matcher.js'
import { Members } from '../../../codecs/core/members.js'
import { structShapeOf } from '../../../codecs/core/node-of.js'
import type { Node } from '../../../codecs/core/node.js'
import type { Coercion } from '../../log/coercion.js'

/** Gives one form for a key as it was sent and as the codec writes it. */
export type WireNames = (key: string) => string

export function wireNamesOf(root: Node): WireNames {
  const written = new Map<string, string>()
  for (const { codec } of reachableFrom(root)) {
    for (const { keys } of structShapeOf(codec)?.fields ?? [])
      for (const alias of keys.slice(1)) written.set(looseForm(alias), looseForm(keys[0]))
  }
  return (key) => written.get(looseForm(key)) ?? looseForm(key)
}

/** Both records are trees of the parser. `heard` is all that was reported of the record. */
export function writtenAt(
  { path, rule }: Coercion,
  sent: unknown,
  written: unknown,
  heard: readonly Coercion[],
  names: WireNames,
): unknown {
  if (rule === 'unknown_key' || rule === 'skipped_item' || rule === 'repair') return undefined
  for (const [depth, key] of path.entries()) {
    const keys = sent instanceof Members ? sent.keys : undefined
    const position = keys ? keys.indexOf(key as string) : Number(key)
    const isItem = typeof key === 'number' || (keys !== undefined && itemsOf(sent) !== undefined)
    // An item on its own has been put into a list.
    if (Array.isArray(written) && !isItem && written[0] instanceof Members && written.length === 1)
      [written] = written
    if (Array.isArray(written))
      written = written[position - skippedBefore(path, depth, position, keys, heard)]
    else if (written instanceof Members) {
      const own = written.keys.indexOf(String(key))
      const at = own >= 0 ? own : written.keys.findIndex((each) => names(each) === names(String(key)))
      if (rule === 'loose_key' && depth === path.length - 1) return written.keys[at]
      // Where a list of one was unwrapped, its index leads nowhere.
      if (at >= 0 || !isItem) written = written.values[at]
    }
    sent = (sent instanceof Members ? sent.values : Array.isArray(sent) ? sent : [])[position]
  }
  return written
}

function skippedBefore(
  path: readonly Key[],
  depth: number,
  position: number,
  keys: readonly string[] | undefined,
  heard: readonly Coercion[],
): number {
  const isSibling = (other: readonly Key[]): boolean =>
    other.length === depth + 1 && path.slice(0, depth).every((key, at) => key === other[at])
  return heard.filter(
    (each) =>
      each.rule === 'skipped_item' &&
      isSibling(each.path) &&
      (keys?.indexOf(each.path[depth] as string) ?? Number(each.path[depth])) < position,
  ).length
}
