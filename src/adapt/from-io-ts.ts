import type { Call } from '../../codecs/core/call.js'
import { type Codec, defineWrapper } from '../../codecs/core/codec.js'
import { Kind } from '../../codecs/core/facts.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED } from '../../codecs/core/reading.js'
import { doublesBridge, holdsLongDouble } from './doubles-bridge.js'
import { sentAt } from './sent-path.js'

export function fromIoTs(inner: Node, coercer: Node, call: Call, readsText: boolean): Codec<unknown> {
  return defineWrapper(inner, {
    call,
    read(input, reading) {
      const coerced = coercer.read(input, reading)
      if (coerced === FAILED) return FAILED
      const { bridge, faults, path } = reading
      const faultCount = faults.length
      // But for such numbers, the coerced value is plain already.
      reading.bridge = (bridge || readsText) && holdsLongDouble(coerced) ? doublesBridge : undefined
      try {
        return inner.read(coerced, reading)
      } finally {
        reading.bridge = bridge
        for (const fault of reading.faults.slice(faultCount))
          fault.path = [...path, ...sentAt(input, fault.path.slice(path.length))[0]]
      }
    },
    facts: () => ({ reads: Kind.Any }),
    schema: (writer) => (writer.isInput ? coercer.schema(writer) : {}),
  })
}
