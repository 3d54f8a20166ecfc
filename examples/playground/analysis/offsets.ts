/**
 * For the record at `origin` of the text, the offset of each of its first `count` bytes and of the one
 * after them. The cleaner counts UTF-8, in which half of a surrogate pair is its escape.
 */
export function offsetsOfBytes(text: string, origin: number, count: number): Uint32Array {
  const offsets = new Uint32Array(count + 1).fill(text.length)
  for (let at = origin, byte = 0; byte <= count && at < text.length; at++) {
    const code = text.codePointAt(at)!
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code > 0xffff ? 4 : code >> 11 === 0x1b ? 6 : 3
    for (const end = byte + size; byte < end; byte++) offsets[byte] = at
    if (code > 0xffff) at++
  }
  return offsets
}
