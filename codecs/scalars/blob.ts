import { identity } from 'io-ts'
import { defineCodec, type Codec } from '../core/codec.js'

/** By its tag, since libraries and other realms have their own class. */
export const isBlob = (value: unknown): value is Blob =>
  /^\[object (?:Blob|File)\]$/.test(Object.prototype.toString.call(value))

export const isBytes = (value: unknown): value is ArrayBuffer | ArrayBufferView<ArrayBuffer> =>
  ArrayBuffer.isView(value) || Object.prototype.toString.call(value) === '[object ArrayBuffer]'

/**
 * A file in a multipart or raw body, or the bytes of a response. JSON has no form for it.
 *
 * @example
 * await orThrow(decodeValue(blob, Uint8Array.of(104, 105))).text() // => 'hi'
 */
export const blob: Codec<Blob, Blob> = /* @__PURE__ */ defineCodec<Blob, Blob>({
  call: { kind: 'blob' },
  is: isBlob,
  read: (input, reading) =>
    isBlob(input) ? input : isBytes(input) ? new Blob([input]) : reading.fail('type', 'a file', input),
  encode: identity,
  facts: () => ({ scalarTests: [isBlob] }),
  schema: () => ({ type: 'string', contentMediaType: 'application/octet-stream' }),
})
