import type * as t from 'io-ts'
import { callTo } from '../../../codecs/core/call.js'
import { defineWrapper, type Codec } from '../../../codecs/core/codec.js'
import { chosen } from '../../../codecs/core/demand.js'
import type { AlsoTakes, Takes } from '../../../codecs/core/given.js'
import { lazyNode, nodeOf } from '../../../codecs/core/node-of.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { withoutReadOnly } from '../../../codecs/definition/without-read-only.js'
import { escapesOf } from './escapes.js'
import { holdsMemory, remember } from './memory.js'
import { Rewriter } from './rewriter.js'
import { isComparing, traced } from './trace.js'
import { valueOf } from './tree.js'

export interface PreservingOptions {
  /** `'keep'` also writes the `readOnly` fields, as a cache needs. The default is `'omit'`. */
  readonly readOnly?: 'omit' | 'keep'
}

/**
 * Reads as `codec` does, and remembers how each value came. What the program has not changed is written back
 * as it was, unknown keys included, and a changed value takes the form of the one that it replaces.
 *
 * @example
 * const Item = preserving(struct({ id: lenientInt, on: jbool }))
 * const item = orThrow(decodeJson(Item, '{"on":"1","extra":1.50,"id":"7"}'))
 * encodeJson(Item, { ...item, on: false }) // => '{"on":"0","extra":1.50,"id":"7"}'
 */
export function preserving<A, O, G = never>(
  codec: t.Type<A, O, unknown> & Takes<G>,
  options?: PreservingOptions,
): Codec<A> & AlsoTakes<G, G>
export function preserving(codec: t.Mixed, options: PreservingOptions = {}): t.Mixed {
  const keepsReadOnly = chosen('readOnly', options.readOnly, ['omit', 'keep']) === 'keep'
  const inner = lazyNode(() => (keepsReadOnly ? withoutReadOnly(codec) : codec))
  return defineWrapper(nodeOf(codec), {
    call: callTo({ preserving }, [codec], options),
    read(input, reading) {
      // One further out is following this reading already.
      if (reading.follow) return inner().read(input, reading)
      const trace = traced(inner(), input, reading, escapesOf(reading), remember)
      return trace === FAILED ? trace : trace.value
    },
    encode(value) {
      if (isComparing || !holdsMemory(value)) return inner().codec.encode(value)
      const rewriter = new Rewriter()
      const tree = rewriter.write(inner(), value)
      const [first, ...others] = rewriter.escapes
      return valueOf(
        tree,
        others.length > 0 ? new Map([first, ...others].flatMap((each) => [...each])) : first,
      )
    },
  })
}
