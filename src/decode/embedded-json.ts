import type * as t from 'io-ts'
import { defineCodec, type Codec } from '../../codecs/core/codec.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FAILED, Reading, type Failed } from '../../codecs/core/reading.js'
import { hasSecrets } from '../failure/secrets.js'
import { parseDocument } from '../json/document.js'
import { loadText } from '../json/load.js'
import { PlainBridge } from './plain-bridge.js'
import { Malformed } from '../json/tokens/scanner.js'
import { returnScratch } from '../json/bytes/scratch.js'

/** Text that opens like this is meant as JSON, so it is never taken for a plain string. */
const CONTAINER = /^\s*[[{]/

function parse(text: string, reading: Reading): unknown {
  const scanner = loadText(text)
  const depth = reading.path.length
  try {
    return parseDocument(scanner, reading).tree
  } catch (error) {
    if (!(error instanceof Malformed)) throw error
    reading.path.length = depth
    return error
  } finally {
    returnScratch(scanner.scratch)
  }
}

/**
 * JSON inside a string, or the value itself.
 *
 * @example
 * orThrow(decodeValue(embeddedJson(array(lenientBigInt)), '[9007199254740993]')) // => [9007199254740993n]
 */
export function embeddedJson<A, O>(codec: t.Type<A, O, unknown>): Codec<A, O> {
  const inner = nodeOf(codec)

  function readText(text: string, reading: Reading): unknown {
    const undo = reading.checkpoint()
    const faultCount = reading.faults.length
    const guard = (): void => {
      if (hasSecrets(inner)) reading.secretText = text
    }
    guard()
    reading.coerced(text, text)
    const tree = parse(text, reading)
    // A codec with its own spelling of numbers must see the text: `1.234` may be a thousand and more.
    if (!(tree instanceof Malformed) && !(inner.quote && /^\s*-?\d/.test(text))) {
      reading.bridge ??= new PlainBridge()
      const value = reading.faults.length > faultCount ? FAILED : inner.read(tree, reading)
      // JSON embedded further in has taken the guard over.
      guard()
      if (value !== FAILED || CONTAINER.test(text)) return value
    }
    undo()
    if (!CONTAINER.test(text)) return inner.read(text, reading)
    const hint = `it breaks off or goes wrong before ${(tree as Malformed).expected}`
    return reading.fail('format', 'JSON in a string', text, hint)
  }

  return defineCodec<A, O>({
    name: `embeddedJson(${codec.name})`,
    is: codec.is,
    read: (input, reading) =>
      (typeof input === 'string' ? readText(input, reading) : inner.read(input, reading)) as A | Failed,
    encode(value) {
      const encoded = codec.encode(value)
      if (typeof encoded !== 'string') return encoded
      // A string that would be read back as JSON has to be embedded.
      const isTakenForJson = CONTAINER.test(encoded) || !(parse(encoded, new Reading()) instanceof Malformed)
      return isTakenForJson ? (JSON.stringify(encoded) as O) : encoded
    },
    schema: (writer) =>
      writer.isInput ? { anyOf: [inner.schema(writer), { type: 'string' }] } : inner.schema(writer),
    parts: [inner],
  })
}
