import { demand } from '../../../../codecs/core/demand.js'
import { encodeWithPaths } from '../../../../codecs/core/unwritable.js'
import { isBlob, isBytes } from '../../../../codecs/scalars/blob.js'
import { stringifyJson } from '../../../json/stringify-json.js'
import type { Endpoint, QueryStyle } from '../client-types.js'
import { BYTES_TYPE, partType } from './part-type.js'
import { isStream, sendable, sendableAsText } from './sendable.js'
import { uploadOf } from './upload.js'
import { formFields, writeForm, type FormField } from './write-form.js'

export interface Content {
  readonly body: string | Blob | ReadableStream
  readonly type: string
}

export const FORM_TYPE = 'application/x-www-form-urlencoded'

/** As browsers write it. PHP would take a backslash before the closing quote for an escape. */
const quotedName = (name: string): string => `"${name.replace(/["\r\n]|\\$/g, encodeURIComponent)}"`

/** Written here, since `FormData` turns each line break of a text into CRLF. */
function multipart(fields: readonly FormField[]): Content {
  const boundary = crypto.getRandomValues(new Uint32Array(4)).join('-')
  const parts = fields.flatMap(({ name, value, delimiter = ',', contentType }) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quotedName(name)}`
    if (!isBlob(value)) {
      const label = contentType ? `\r\nContent-Type: ${partType(name, 'text/plain', contentType)}` : ''
      return [`${head}${label}\r\n\r\n${value.join(delimiter)}\r\n`]
    }
    const filename = quotedName((value as File).name || 'blob')
    return [
      `${head}; filename=${filename}\r\nContent-Type: ${partType(name, value.type || BYTES_TYPE, contentType)}\r\n\r\n`,
      value,
      '\r\n',
    ]
  })
  return {
    body: new Blob([...parts, `--${boundary}--\r\n`]),
    type: `multipart/form-data; boundary=${boundary}`,
  }
}

function raw(encoded: unknown, over: AbortSignal): Content {
  if (typeof encoded === 'string') {
    demand(!/\p{Cs}/u.test(encoded), 'it holds half of a surrogate pair')
    return { body: encoded, type: 'text/plain; charset=utf-8' }
  }
  if (isBlob(encoded)) return { body: encoded, type: encoded.type || BYTES_TYPE }
  if (isBytes(encoded)) return { body: new Blob([encoded]), type: BYTES_TYPE }
  demand(isStream(encoded), 'a raw body is a string, a Blob, bytes or a stream')
  return { body: uploadOf(encoded, over), type: BYTES_TYPE }
}

function jsonLines(encoded: unknown): Content {
  demand(Array.isArray(encoded), 'its codec must encode to a list')
  return {
    body: Array.from(encoded, (item) => `${stringifyJson(item)}\n`).join(''),
    type: 'application/jsonl',
  }
}

/** Throws a `TypeError` for what cannot be written. `over` tells when the call has ended. */
export function writeBody(
  { body: codec, bodyAs }: Endpoint,
  value: unknown,
  style: QueryStyle,
  over: AbortSignal,
): Content | undefined {
  if (value === undefined) {
    demand(!codec || codec.is(value), 'it is missing')
    return undefined
  }
  demand(codec, 'the endpoint has no codec for it')
  switch (bodyAs) {
    case 'raw':
      return raw(encodeWithPaths(codec, value), over)
    case 'multipart':
      return multipart(formFields(sendableAsText(codec, value, true), style))
    case 'jsonl':
      return jsonLines(sendable(codec, value))
    case 'form':
      return { body: writeForm(codec, value, style), type: FORM_TYPE }
    default:
      return { body: stringifyJson(sendable(codec, value)), type: 'application/json' }
  }
}
