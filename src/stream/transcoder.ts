import { detectEncoding, toBytes } from '../json/bytes/encoding.js'
import { surrogateBytes } from '../json/tokens/string-token.js'

const encoder = /* @__PURE__ */ new TextEncoder()
const NOTHING = /* @__PURE__ */ new Uint8Array(0)

const LONE_SURROGATE = /(\p{Cs})/u
/** Stands for bytes that their encoding has no character for. It is never valid in UTF-8. */
const UNREADABLE = 0xff

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}

/** UTF-8, except that each match of `odd` becomes bytes that are invalid there. */
function encode(text: string, odd: RegExp): Uint8Array {
  if (!odd.test(text)) return encoder.encode(text)
  return joined(
    text.split(odd).map((part, index) => {
      if (index % 2 === 0) return encoder.encode(part)
      const code = part.charCodeAt(0)
      const isSurrogate = code !== 0xfffd
      return Uint8Array.from(isSurrogate ? surrogateBytes(code) : [UNREADABLE])
    }),
  )
}

/** The text of bytes that came from a string, lone surrogates included. It throws on other invalid bytes. */
export function textWithSurrogates(bytes: Uint8Array): string {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  let text = ''
  let from = 0
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, at + 1)) {
    if (bytes[at + 1] >> 5 !== 5 || bytes[at + 2] >> 6 !== 2) continue
    const code = 0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f)
    text += decoder.decode(bytes.subarray(from, at)) + String.fromCharCode(code)
    from = at + 3
  }
  return text + decoder.decode(bytes.subarray(from))
}

/**
 * Turns chunks of any encoding into UTF-8. What is invalid stays invalid, so that it fails the one
 * record that holds it, wherever the chunks split.
 */
export class Transcoder {
  /** Known once the first bytes have come. */
  encoding: string | undefined = undefined
  isUnsupported = false
  /** True once a string chunk has held half of a surrogate pair. */
  hasLoneSurrogates = false
  private decoder: TextDecoder | undefined = undefined
  /** Bytes that say too little so far: the very first, or half of a UTF-16 unit. */
  private heldBytes: Uint8Array = NOTHING
  private heldSurrogate = ''

  constructor(private readonly named: string | undefined) {}

  push(chunk: Uint8Array | string): Uint8Array {
    if (typeof chunk !== 'string' && this.encoding) return this.fromBytes(toBytes(chunk), false)
    if (typeof chunk !== 'string') return this.sniff(joined([this.heldBytes, chunk]), false)
    const bytes = this.fromText(chunk)
    this.hasLoneSurrogates ||= bytes.includes(0xed) && /\p{Cs}/u.test(textWithSurrogates(bytes))
    return this.encoding || this.heldBytes.length === 0
      ? bytes
      : joined([this.sniff(this.heldBytes, true), bytes])
  }

  end(): Uint8Array {
    const rest = this.encoding ? NOTHING : this.sniff(this.heldBytes, true)
    return joined([rest, this.fromBytes(NOTHING, true), encode(this.heldSurrogate, LONE_SURROGATE)])
  }

  private sniff(head: Uint8Array, isAll: boolean): Uint8Array {
    // Two bytes settle it, unless they may start a byte-order mark.
    const isEnough = head.length >= (head[0] > 0 && head[0] < 0xef ? 2 : 4)
    this.heldBytes = isEnough || isAll ? NOTHING : head
    if (this.heldBytes === head) return NOTHING
    this.encoding = detectEncoding(head, this.named)
    try {
      const decoder = new TextDecoder(this.encoding)
      this.encoding = decoder.encoding
      if (!this.encoding.startsWith('utf-')) this.decoder = decoder
    } catch {
      this.isUnsupported = true
    }
    return this.fromBytes(head, false)
  }

  private fromBytes(bytes: Uint8Array, isEnd: boolean): Uint8Array {
    if (this.encoding === 'utf-8') return bytes
    if (this.isUnsupported) return NOTHING
    if (this.decoder) return encode(this.decoder.decode(bytes, { stream: !isEnd }), /(\ufffd)/)
    if (isEnd) return this.heldBytes.length > 0 ? Uint8Array.of(UNREADABLE) : NOTHING
    return this.fromText(this.fromUtf16(bytes))
  }

  /** `TextDecoder` would replace a lone surrogate, or throw away the whole chunk for it. */
  private fromUtf16(chunk: Uint8Array): string {
    const bytes = joined([this.heldBytes, chunk])
    const view = new DataView(bytes.buffer)
    const isLittleEndian = this.encoding === 'utf-16le'
    this.heldBytes = bytes.slice(bytes.length & ~1)
    let text = ''
    for (let at = 0; at + 1 < bytes.length;) {
      const units: number[] = []
      for (; at + 1 < bytes.length && units.length < 4096; at += 2)
        units.push(view.getUint16(at, isLittleEndian))
      text += String.fromCharCode(...units)
    }
    return text
  }

  private fromText(chunk: string): Uint8Array {
    const text = this.heldSurrogate + chunk
    const isCut = text.charCodeAt(text.length - 1) >> 10 === 0x36
    this.heldSurrogate = isCut ? text.slice(-1) : ''
    return encode(isCut ? text.slice(0, -1) : text, LONE_SURROGATE)
  }
}
