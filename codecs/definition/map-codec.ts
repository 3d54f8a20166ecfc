import type * as t from 'io-ts'
import { isCodec } from '../core/call.js'
import { demand } from '../core/demand.js'
import { reachable } from '../core/graph.js'
import { recursive } from '../wrappers/recursive.js'
import { callOf, childrenOf, isRecursive, withChildren } from './children.js'

/**
 * `codec` rebuilt from the inside out, with `change(part, original)` in the place of each part. `part` has its
 * new children, and `original` is the same part as it was. Where nothing changes, the result is `codec` itself.
 *
 * @example
 * const AsText = mapCodec(struct({ id: lenientInt }), (part) => (part === lenientInt ? lenientString : part))
 * orThrow(decodeJson(AsText, '{"id":7}')) // => { id: '7' }
 */
export function mapCodec(codec: t.Mixed, change: (part: t.Mixed, original: t.Mixed) => t.Mixed): t.Mixed {
  demand(isCodec(codec) && typeof change === 'function', 'mapCodec takes a codec and a function')
  const results = new Map<t.Mixed, t.Mixed>()
  const changed = new Set<t.Mixed>()

  function map(original: t.Mixed): t.Mixed {
    if (results.has(original)) return results.get(original)!
    const part = withChildren(original, map)
    let result = part
    // `change` may look into a recursive part, and so come back here before it has given its result.
    if (isRecursive(callOf(original)))
      results.set(
        original,
        recursive(original.name, () => result),
      )
    result = change(part, original)
    demand(isCodec(result), 'the function given to mapCodec must return a codec')
    if (result !== part && result !== original) changed.add(original)
    results.set(original, result)
    return result
  }

  // A recursive codec is rebuilt before it can be known whether anything in it changes. If not, it is put back.
  for (const each of reachable(codec, childrenOf)) {
    if (results.has(each) || !isRecursive(callOf(each))) continue
    const parts = [...reachable(each, childrenOf)]
    parts.forEach((part) => map(part))
    if (!parts.some((part) => changed.has(part))) for (const part of parts) results.set(part, part)
  }
  return map(codec)
}
