import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { JsonValue } from '../../codecs/core/json-value.js'
import type { Node } from '../../codecs/core/node.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FAILED, MAX_DEPTH, type Reading } from '../../codecs/core/reading.js'
import { holdsSecret } from '../../codecs/core/secrets.js'
import { isTooDeep } from '../../codecs/core/thrown.js'
import { anyJson } from '../../codecs/scalars/any-json.js'
import { compilation, isCold } from '../compile/policy.js'
import { Cursor } from '../compile/text/cursor.js'
import { textReaderFor } from '../compile/text/text-reader.js'
import { left, right, tooDeep, type JsonFailure } from '../failure/failure.js'
import type { JsonInput } from '../json/bytes/encoding.js'
import { returnScratch } from '../json/bytes/scratch.js'
import { diagnose } from '../json/diagnose.js'
import { parseDocument, type Document } from '../json/document.js'
import { load } from '../json/load.js'
import { nativeTree } from '../json/native-tree.js'
import { Malformed, Scanner } from '../json/tokens/scanner.js'
import { deliver } from '../log/coercion.js'
import { PlainBridge } from './bridge/plain-bridge.js'
import { locate } from './locate.js'
import { MAX_BYTES, type JsonOptions } from './options.js'
import { readPlainly, startReading } from './outcome.js'

export function startTextReading(node: Node, options: JsonOptions, source?: Scanner): Reading {
  const reading = startReading(node, options)
  reading.source = source
  reading.bridge = new PlainBridge()
  reading.rejectsDuplicates = options.duplicates === 'reject'
  return reading
}

/** The compiled reader gives only successes. Whatever else there is to say, the plain one says. */
function readCompiled(
  node: Node,
  scanner: Scanner,
  options: JsonOptions,
  isWatched: boolean,
): Either<never, unknown> | undefined {
  const reader = textReaderFor(node, isWatched)
  if (!reader) return undefined
  const reading = startTextReading(node, options, scanner)
  let value: unknown
  try {
    scanner.peek()
    value = reader.read(scanner, new Cursor(scanner, reading), reading.maxDepth)
    scanner.peek()
  } catch {
    return undefined
  }
  if (value === FAILED || scanner.pos !== scanner.end) return undefined
  compilation.served++
  deliver(reading, options.onCoercion)
  return right(value)
}

/** The plain reader: parses the whole text, unless it is given the `tree`, then applies the codec's rule. */
function readText(
  node: Node,
  scanner: Scanner,
  options: JsonOptions,
  tree: unknown,
): Either<JsonFailure, unknown> {
  const reading = startTextReading(node, options, scanner)
  let document: Document
  try {
    document = tree
      ? { tree, start: scanner.start }
      : parseDocument(scanner, reading, options.repair, options.isRecord)
  } catch (error) {
    if (error instanceof Malformed) return left(diagnose(scanner, error, holdsSecret(node)))
    if (isTooDeep(error)) return left(tooDeep(reading.maxDepth))
    throw error
  }
  const result = readPlainly(node, document.tree, reading, options)
  if (result._tag === 'Left' && result.left._tag === 'DecodeFailure') {
    locate(scanner, document.start, result.left.issues, options.repair)
  }
  return result
}

/**
 * Reads JSON text or bytes through a codec, with no digit lost.
 *
 * @example
 * orThrow(decodeJson(struct({ id: lenientBigInt }), '{"id":9007199254740993}')) // => { id: 9007199254740993n }
 */
export function decodeJson<A, O>(
  codec: t.Type<A, O, unknown>,
  input: JsonInput,
  options: JsonOptions = {},
): Either<JsonFailure, A> {
  const node = nodeOf(codec)
  const scanner = load(input, options.maxBytes ?? MAX_BYTES, options.encoding)
  if (!(scanner instanceof Scanner)) return left(scanner)
  const isWatched = Boolean(options.onCoercion) || options.duplicates === 'reject'
  const tree = !isWatched && isCold(node, scanner.end) && nativeTree(scanner, options.maxDepth ?? MAX_DEPTH)
  const result =
    (!tree && readCompiled(node, scanner, options, isWatched)) || readText(node, scanner, options, tree)
  returnScratch(scanner.scratch)
  return result as Either<JsonFailure, A>
}

/**
 * Reads any JSON. A number that a double would change comes as an `ExactNumber`.
 *
 * @example
 * String(orThrow(parseJson('9007199254740993'))) // => '9007199254740993'
 */
export function parseJson(input: JsonInput, options: JsonOptions = {}): Either<JsonFailure, JsonValue> {
  return decodeJson(anyJson, input, options)
}
