// JSON, forms and queries hold data. A file or a stream in them would be sent as `{}`, or not at all.
import type * as t from 'io-ts'
import { formatPath, type Key } from '../../../../codecs/core/issue.js'
import { isObject } from '../../../../codecs/core/members.js'
import { encodeWithPaths } from '../../../../codecs/core/unwritable.js'
import { isBlob, isBytes } from '../../../../codecs/scalars/blob.js'
import { writingForm } from '../../../../codecs/scalars/boolean-of.js'

export const isStream = (value: unknown): value is ReadableStream | AsyncIterable<Uint8Array | string> =>
  typeof value === 'object' &&
  value !== null &&
  (Symbol.asyncIterator in value || ('getReader' in value && typeof value.getReader === 'function'))

export const isFile = (value: unknown): value is Blob | ArrayBuffer | ArrayBufferView<ArrayBuffer> =>
  isBlob(value) || isBytes(value)

/** Names a value whose content is in none of its keys. */
function opaqueKind(value: unknown): string | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`
  if (typeof value !== 'object' || value === null) return undefined
  if (isFile(value)) return "a file or bytes (use bodyAs: 'multipart' or 'raw')"
  if (isStream(value)) return "a stream (use bodyAs: 'raw')"
  const tag = Object.prototype.toString.call(value).slice(8, -1)
  const isData = /^(?:Object|Array|String|Number|Boolean)$/.test(tag) || 'toJSON' in value
  return isData || Object.keys(value).length > 0 ? undefined : `a ${tag}`
}

function check(value: unknown, path: Key[], takesFiles: boolean, seen: Set<unknown>): void {
  if (takesFiles && isFile(value)) return
  const kind = opaqueKind(value)
  if (kind) throw new TypeError(`${formatPath(path)} is ${kind}, which has no form here`)
  // The writers refuse a cycle.
  if (typeof value !== 'object' || value === null || 'toJSON' in value || seen.has(value)) return
  seen.add(value)
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (item !== null && typeof item !== 'string' && typeof item !== 'number')
      check(item, [...path, key], takesFiles, seen)
  }
}

/** Encodes a value, and throws a `TypeError` that names the path of what would get lost on the way. */
export function sendable(codec: t.Mixed, value: unknown, takesFiles = false): unknown {
  const encoded: unknown = encodeWithPaths(codec, value)
  // A struct finds none of its fields in a FormData.
  if (encoded !== value && isObject(encoded) && Object.keys(encoded).length === 0 && opaqueKind(value))
    check(value, [], false, new Set())
  check(encoded, [], takesFiles, new Set())
  return encoded
}

/** As `sendable`, for a query, a form or headers, where a boolean becomes text. */
export const sendableAsText = (codec: t.Mixed, value: unknown, takesFiles = false): unknown =>
  writingForm(() => sendable(codec, value, takesFiles))
