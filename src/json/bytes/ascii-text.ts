import { Scratch } from './scratch.js'

/** The most bytes that `staging` takes. */
export const STAGING_SIZE = 2048

const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true })

type Slices = Partial<Record<'latin1Slice' | 'utf8Slice', (from: number, to: number) => string>>

/** Node and Bun have these, which cost half of a call to a `TextDecoder`. */
const slices = /* @__PURE__ */ (() => (globalThis as { Buffer?: { prototype: Slices } }).Buffer?.prototype)()

/** UTF-8 on its way into a string. */
export const staging: Scratch = /* @__PURE__ */ new Scratch(STAGING_SIZE)

export const utf8Text = (bytes: Uint8Array, from: number, to: number): string =>
  decoder.decode(bytes.subarray(from, to))

/** The first `count` bytes of `staging`. */
export const stagedText = (count: number): string =>
  slices?.utf8Slice?.call(staging.bytes, 0, count) ?? utf8Text(staging.bytes, 0, count)

/** One character for each byte, which is the right one where that byte is ASCII. */
export function asciiText({ bytes, view }: Scratch, from: number, to: number): string {
  if (slices?.latin1Slice) return slices.latin1Slice.call(bytes, from, to)
  // Only a window, which is never longer, holds other bytes.
  if (to - from > STAGING_SIZE) return utf8Text(bytes, from, to)
  for (let at = from; at < to; at += 4) staging.view.setInt32(at - from, view.getInt32(at) & 0x7f7f7f7f)
  return stagedText(to - from)
}

/** Any bytes as text with the same offsets. */
export function byteText(bytes: Uint8Array): string {
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[])
  }
  return text
}
