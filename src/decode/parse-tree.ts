import type { Either } from 'fp-ts/lib/Either.js'
import { defineCodec, type Codec } from '../../codecs/core/codec.js'
import { Reading } from '../../codecs/core/reading.js'
import { left, right, type JsonFailure } from '../failure/failure.js'
import type { JsonInput } from '../json/bytes/encoding.js'
import { returnScratch } from '../json/bytes/scratch.js'
import { parseDocument, type Document } from '../json/document.js'
import { load } from '../json/load.js'
import { Scanner } from '../json/tokens/scanner.js'
import { decodeJson } from './decode-json.js'
import { MAX_BYTES, type JsonOptions } from './options.js'

/** Gives the parser's own tree, with its key order and number literals. */
export const parsedTree: Codec<unknown> = /* @__PURE__ */ defineCodec<unknown, unknown>({
  name: 'JSON',
  is: () => true,
  read: (input) => input,
  encode: (tree) => tree,
  schema: () => ({}),
})

export interface Tree extends Document {
  readonly hasRepeatedKeys: boolean
}

/** As `parsedTree` gives it, but with each value of a repeated key. */
export function parseTree(input: JsonInput, options: JsonOptions = {}): Either<JsonFailure, Tree> {
  const scanner = load(input, options.maxBytes ?? MAX_BYTES, options.encoding)
  if (!(scanner instanceof Scanner)) return left(scanner)
  const reading = new Reading(1, options.maxDepth)
  reading.keepsDuplicates = reading.watched = true
  try {
    const document = parseDocument(scanner, reading, options.repair, options.isRecord)
    return right({ ...document, hasRepeatedKeys: reading.coercions > 0 })
  } catch (error) {
    const explained = decodeJson(parsedTree, input, { ...options, onCoercion: undefined })
    if (explained._tag === 'Right') throw error
    return explained
  } finally {
    returnScratch(scanner.scratch)
  }
}
