import { defineWrapper, type Codec } from '../core/codec.js'
import type { Omittable } from '../core/given.js'
import { nodeOf } from '../core/node-of.js'
import { jbool } from './jbool.js'

/**
 * A field that is true by being there: `""` is true, and a missing key is false. False is not written.
 *
 * @example
 * orThrow(decodeJson(struct({ minor: presenceFlag, bot: presenceFlag }), '{"minor":""}')) // => { minor: true, bot: false }
 */
export const presenceFlag: Codec<boolean, true | undefined> & Omittable = /* @__PURE__ */ (() => {
  const inner = nodeOf(jbool)
  return defineWrapper<boolean, true | undefined>(inner, {
    call: { kind: 'presenceFlag' },
    name: 'presenceFlag',
    read: (input, reading) =>
      input === undefined ? false : input === '' ? reading.coerced(true, input) : inner.read(input, reading),
    encode: (value) => value || undefined,
    facts: () => ({ hasDefault: true }),
  })
})()
