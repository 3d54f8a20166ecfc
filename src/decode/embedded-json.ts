import type * as t from 'io-ts'
import { callTo } from '../../codecs/core/call.js'
import { type Codec, defineWrapper } from '../../codecs/core/codec.js'
import { chosen, demand } from '../../codecs/core/demand.js'
import { factsOf } from '../../codecs/core/facts-of.js'
import { Kind } from '../../codecs/core/facts.js'
import { orString } from '../../codecs/core/json-schema.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { textOf } from '../../codecs/core/numeral.js'
import { FAILED, Reading } from '../../codecs/core/reading.js'
import { textFor } from '../../codecs/core/text-for.js'
import { tried } from '../../codecs/core/thrown.js'
import { isTracing } from '../../codecs/core/unwritable.js'
import { causeOf } from '../failure/cause.js'
import { returnScratch } from '../json/bytes/scratch.js'
import { diagnose } from '../json/diagnose.js'
import { parseDocument } from '../json/document.js'
import { loadText } from '../json/load.js'
import { REPAIRS } from '../json/repair-names.js'
import { stringifyJson } from '../json/stringify-json.js'
import type { Repair, Repairs } from '../json/tokens/repairs.js'
import { Malformed } from '../json/tokens/scanner.js'
import { PlainBridge } from './bridge/plain-bridge.js'
import type { JsonOptions } from './options.js'

/** Text that opens like this is meant as JSON, so it is never taken for a plain string. */
const CONTAINER = /^\s*[[{]/

function parse(text: string, reading: Reading, repair: Repairs): unknown {
  const scanner = loadText(text)
  try {
    return parseDocument(scanner, reading, repair).tree
  } catch (error) {
    if (!(error instanceof Malformed)) throw error
    return error
  } finally {
    returnScratch(scanner.scratch)
  }
}

function brokenTextHint(text: string, error: Malformed): string {
  const scanner = loadText(text)
  const { repairs, hint } = causeOf(diagnose(scanner, error, true))
  returnScratch(scanner.scratch)
  const reason = `it breaks off or goes wrong before ${error.expected}`
  return repairs ? `${reason}; on embeddedJson(), ${hint}` : reason
}

/**
 * JSON inside a string, or the value itself.
 *
 * @example
 * orThrow(decodeValue(embeddedJson(array(lenientBigInt)), '[9007199254740993]')) // => [9007199254740993n]
 */
export function embeddedJson<A, O, const W extends 'value' | 'text' = 'value'>(
  codec: t.Type<A, O, unknown>,
  // `codecs.map(embeddedJson)` passes an index.
  options: { readonly writeAs?: W; readonly repair?: JsonOptions['repair'] } | number = {},
): Codec<A, NoInfer<W> extends 'text' ? O | string : O> {
  const inner = nodeOf(codec)
  const settings = typeof options === 'number' ? {} : options
  const repair = Array.isArray(settings.repair) ? [...(settings.repair as Repair[])] : settings.repair
  demand(
    Array.isArray(repair)
      ? repair.every((kind) => REPAIRS.includes(kind))
      : typeof (repair ?? false) === 'boolean',
    `repair is true, or a list of some of ${REPAIRS.join(', ')}`,
  )
  const writesText = chosen<string>('writeAs', settings.writeAs, ['value', 'text']) === 'text'

  function readParsed(text: string, reading: Reading): unknown {
    const { bridge, faults } = reading
    const faultCount = faults.length
    // Outside the string, values may be the caller's own, which no bridge must touch.
    reading.bridge ??= new PlainBridge()
    if (!writesText) reading.coerced(text, text)
    const tree = parse(text, reading, repair)
    const value =
      tree instanceof Malformed ? tree : faults.length > faultCount ? FAILED : inner.read(tree, reading)
    reading.bridge = bridge
    return value
  }

  function readText(text: string, reading: Reading): unknown {
    const { quote, isOpaque } = factsOf(inner)
    const undo = reading.checkpoint()
    // A codec with its own spelling of numbers must see the text: `1.234` may be a thousand and more.
    if ((quote || isOpaque) && /^\s*-?\d/.test(text)) {
      const faultCount = reading.faults.length
      const value = inner.read(text, reading)
      // Where the string is the written form, its quotes are no leniency.
      if (
        writesText &&
        reading.watched &&
        value !== FAILED &&
        tried(() => writeText(codec.encode(value as A)), text) === text
      )
        undo()
      if (quote || value !== FAILED || reading.faults[faultCount].code !== 'type') return value
      undo()
    }
    const value = readParsed(text, reading)
    const isMeantAsJson = CONTAINER.test(text)
    if (!(value instanceof Malformed) && (value !== FAILED || isMeantAsJson)) return value
    undo()
    if (!isMeantAsJson) return inner.read(text, reading)
    const hint = (): string => brokenTextHint(text, value as Malformed)
    return reading.fail('format', 'JSON in a string', text, hint)
  }

  function writeText(encoded: O): O | string {
    if (encoded === undefined || isTracing()) return encoded
    const { quote, isOpaque } = factsOf(inner)
    if (typeof encoded === 'string' || textOf(encoded) === undefined || !(quote || isOpaque))
      return stringifyJson(encoded)
    // Such a number is read in the codec's own spelling. It stays bare where that has none for it.
    return textFor(inner, encoded) ?? (quote ? encoded : stringifyJson(encoded))
  }

  return defineWrapper<A, O | string>(inner, {
    call: callTo({ embeddedJson }, [codec], settings),
    read(input, reading) {
      if (typeof input === 'string') return readText(input, reading)
      if (writesText && input !== undefined) reading.coerced(input, input)
      return inner.read(input, reading)
    },
    encode(value) {
      const encoded = codec.encode(value)
      if (writesText) return writeText(encoded)
      if (typeof encoded !== 'string') return encoded
      // A string that would be read back as JSON has to be embedded.
      const isTakenForJson =
        CONTAINER.test(encoded) || !(parse(encoded, new Reading(), repair) instanceof Malformed)
      return isTakenForJson ? JSON.stringify(encoded) : encoded
    },
    facts: ({ reads }) => ({ reads: reads | Kind.String }),
    schema: orString(inner),
  }) as never
}
