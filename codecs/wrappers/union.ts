import type * as t from 'io-ts'
import { defineCodec, demand, type Codec } from '../core/codec.js'
import { isObject } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import type { Failed } from '../core/reading.js'
import { readUnion } from './read-union.js'

/** Results by function and argument, for as long as the outermost remembering call runs. */
let memory: Map<unknown, Map<unknown, unknown>> | undefined

/** Each member of a union asks about the same children, which would double the work at every level. */
function remembering<A, B>(compute: (value: A) => B): (value: A) => B {
  return (value) => {
    if (typeof value !== 'object' && !memory) return compute(value)
    const outer = memory
    const all = (memory ??= new Map())
    try {
      if (!all.has(compute)) all.set(compute, new Map())
      const known = all.get(compute)!
      // A Map takes -0 for 0.
      const key = Object.is(value, -0) ? known : value
      if (!known.has(key)) known.set(key, compute(value))
      return known.get(key) as B
    } finally {
      memory = outer
    }
  }
}

const countKeys: (encoded: unknown) => number = /* @__PURE__ */ remembering((encoded) => {
  const children = Array.isArray(encoded) || isObject(encoded) ? Object.values(encoded) : []
  return children.reduce(
    (sum: number, child) => sum + 1 + (typeof child === 'object' ? countKeys(child) : 0),
    0,
  )
})

/**
 * The member that fits best: the one that strips the fewest keys, then needs the fewest coercions,
 * then stands first.
 *
 * @example
 * orThrow(decodeJson(union([lenientInt, lenientString]), '"007"')) // => '007'
 */
export function union<const C extends readonly t.Mixed[]>(
  codecs: C,
): Codec<t.TypeOf<C[number]>, t.OutputOf<C[number]>> {
  demand(codecs.length > 0, 'union needs at least one member')
  const members = codecs.map(nodeOf)
  const name = `(${codecs.map((codec) => codec.name).join(' | ')})`
  return defineCodec<t.TypeOf<C[number]>, t.OutputOf<C[number]>>({
    name,
    is: remembering((value) => codecs.some(({ is }) => is(value))),
    read: (input, reading) => readUnion(members, input, reading) as t.TypeOf<C[number]> | Failed,
    encode: remembering((value) => {
      const matching = codecs.filter(({ is }) => is(value))
      demand(matching.length > 0, `the value to encode is no member of ${name}`)
      if (typeof value !== 'object') return matching[0].encode(value)
      return matching
        .map(({ encode }) => encode(value))
        .reduce((best, next) => (countKeys(next) > countKeys(best) ? next : best))
    }),
    schema: (writer) => ({ anyOf: members.map((member) => member.schema(writer)) }),
    parts: members,
    quote: (text) => members.reduce((spelled, { quote }) => quote?.(spelled) ?? spelled, text),
  })
}
