// A schema or an OpenAPI document from a file, with its overlays.
import type { JsonValue } from '../../codecs/core/json-value.js'
import { causeOf } from '../failure/cause.js'
import type { JsonFailure } from '../failure/failure.js'
import { decodeText, detectEncoding } from '../json/bytes/encoding.js'
import { failureOf, parseSchema } from '../schema/from-schema.js'
import type { Input } from './input.js'
import { headline, warningLines } from './text.js'

/** The copy has no cause beside it, so nothing words a remedy for it. */
export const withoutHint = (failure: JsonFailure): JsonFailure => ({
  ...failure,
  message: causeOf(failure).text,
})

/** No flag repairs a schema, an overlay or a HAR file, so that remedy is left out. */
export const faultIn = (input: Input, failure: JsonFailure): Error =>
  new Error(
    headline(input.label, causeOf(failure).repairs ? withoutHint(failure) : failure, { line: 1, column: 1 }),
  )

async function readDocument(input: Input, encoding?: string): Promise<JsonValue> {
  const chunks: Buffer[] = []
  for await (const chunk of input.chunks()) chunks.push(Buffer.from(chunk))
  const bytes = Buffer.concat(chunks)
  const text = decodeText(bytes, detectEncoding(bytes, encoding))
  if (typeof text !== 'string') throw faultIn(input, text)
  const parsed = parseSchema(text)
  if (parsed._tag === 'Left') throw faultIn(input, parsed.left)
  return parsed.right
}

/** Applies the overlays in order, and shows their warnings. */
export async function readSchema(
  input: Input,
  overlays: readonly Input[],
  encoding?: string,
): Promise<JsonValue> {
  let document = await readDocument(input, encoding)
  for (const overlay of overlays) {
    const { applyOverlay } = await import('../schema/overlay/apply.js')
    const actions = await readDocument(overlay)
    try {
      const applied = applyOverlay(document, actions)
      document = applied.document
      process.stderr.write(warningLines(applied.warnings.map((warning) => `${overlay.label}: ${warning}`)))
    } catch (error) {
      throw faultIn(overlay, failureOf(error))
    }
  }
  return document
}
