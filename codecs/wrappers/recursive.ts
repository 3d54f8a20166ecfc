import * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { defineWrapper, type Codec } from '../core/codec.js'
import { nodeOf } from '../core/node-of.js'

/**
 * A codec that may refer to itself, and is built on first use. Unlike `t.recursion`, it is a Standard Schema.
 *
 * @example
 * const Tree = recursive('Tree', () => struct({ kids: array(Tree) }))
 * orThrow(decodeJson(Tree, '{"kids":[{"kids":{}}]}')) // => { kids: [{ kids: [] }] }
 */
export function recursive<A, O = unknown>(name: string, define: () => t.Type<A, O, unknown>): Codec<A, O> {
  let defined: t.Type<A, O, unknown> | undefined
  // `t.recursion` would put `name` on the codec that it gets, which may be a shared one such as `jbool`.
  const inside = (): t.Type<A, O, unknown> => (defined ??= define())
  const lazy = new t.RecursiveType(
    name,
    (value): value is A => inside().is(value),
    (input: unknown, context) => inside().validate(input, context),
    (value: A) => inside().encode(value),
    inside,
  )
  const inner = nodeOf(lazy)
  return defineWrapper<A, O>(inner, {
    call: callTo({ recursive }, [name, inside]),
    name,
    read: inner.read,
    shape: { kind: 'lazy', resolve: () => inner },
  })
}
