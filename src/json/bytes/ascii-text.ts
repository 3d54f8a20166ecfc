import { Scratch } from './scratch.js'

/** The most bytes that `staging` takes. */
export const STAGING_SIZE = 2048

const decoder = /* @__PURE__ */ new TextDecoder()

/** ASCII on its way into a string. */
export const staging: Scratch = /* @__PURE__ */ new Scratch(STAGING_SIZE)

/** A view for each length that has come: making one costs as much as decoding it. */
const views = /* @__PURE__ */ new Array<Uint8Array | undefined>(STAGING_SIZE + 1)

export const decodeAscii = (bytes: Uint8Array): string => decoder.decode(bytes)

export const stagedText = (length: number): string =>
  decodeAscii((views[length] ??= staging.bytes.subarray(0, length)))

/** Any bytes as text with the same offsets. */
export function byteText(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[])
  }
  return text
}
