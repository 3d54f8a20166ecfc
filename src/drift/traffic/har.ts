// The responses in a HAR file, one at a time.
import type { Either } from 'fp-ts/lib/Either.js'
import { optional } from '../../../codecs/absence/optional.js'
import { field } from '../../../codecs/containers/field.js'
import { struct } from '../../../codecs/containers/struct.js'
import { Members } from '../../../codecs/core/members.js'
import { lenientInt } from '../../../codecs/scalars/lenient-int.js'
import { lenientString } from '../../../codecs/scalars/lenient-string.js'
import { decodeJson } from '../../decode/decode-json.js'
import { parsedTree } from '../../decode/parse-tree.js'
import { left, right, type JsonFailure } from '../../failure/failure.js'
import { decodeBody } from '../../http/decode-body.js'
import { RecordReader } from '../../stream/record-reader.js'

export interface Recording {
  readonly method: string
  readonly url: string
  /** 0 where no response came. */
  readonly status: number
  /** The parser's tree, or undefined where the file holds no JSON for it. */
  body(): unknown
}

/** An entry that is too large to hold, such as a video. */
export const OVERSIZE = 'oversize'

const text = optional(lenientString)
const Content = struct({ mimeType: text, encoding: text, text })
const Entry = struct({
  request: field(struct({ method: lenientString, url: lenientString }), { secret: true }),
  response: field(optional(struct({ status: optional(lenientInt), content: optional(Content) })), {
    secret: true,
  }),
})

function fromBase64(base64: string): Uint8Array | undefined {
  try {
    const binary = atob(base64)
    const bytes = new Uint8Array(binary.length)
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index)
    return bytes
  } catch {
    return undefined
  }
}

/** A client reads JSON under any media type, but text that is just a number is seldom meant as JSON. */
function bodyOf({
  mimeType = '',
  encoding,
  text,
}: {
  mimeType?: string
  encoding?: string
  text?: string
}): unknown {
  if (!text) return undefined
  const bytes = encoding?.toLowerCase() === 'base64' && fromBase64(text)
  const parsed = bytes ? decodeBody(parsedTree, bytes, mimeType, {}) : decodeJson(parsedTree, text)
  if (parsed._tag === 'Left') return undefined
  const isContainer = Array.isArray(parsed.right) || parsed.right instanceof Members
  return isContainer || /json|^$/i.test(mimeType) ? parsed.right : undefined
}

/** A failure is the last. Its message shows no value of the file, which is full of credentials. */
export async function* readHar(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Either<JsonFailure, Recording | typeof OVERSIZE>> {
  const reader = new RecordReader(
    (input, options) => decodeJson(Entry, input, options),
    { kind: 'document', at: ['log', 'entries'] },
    { hidesValues: true },
  )
  function* ready(): Generator<Either<JsonFailure, Recording | typeof OVERSIZE>> {
    for (let entry; (entry = reader.next());) {
      const { result, isLast } = entry
      if (result._tag === 'Left') {
        yield result.left._tag === 'LimitFailure' && !isLast ? right(OVERSIZE) : left(result.left)
        continue
      }
      const { request, response: { status = 0, content = {} } = {} } = result.right
      yield right({ ...request, status, body: () => bodyOf(content) })
    }
  }
  for await (const chunk of chunks) {
    reader.push(chunk)
    yield* ready()
    if (reader.isDone) return
  }
  reader.end()
  yield* ready()
}
