// Text is kept short, so that it dies young: V8 grows its heap by how much survives a collection.
import { ByteWriter } from '../clean/byte-writer.js'
import { Ascii } from '../json/bytes/ascii.js'

const TEXT_PIECE = 8 * 1024
/** Each write costs a system call, and perhaps a gzip member. */
const WRITTEN_PIECE = 256 * 1024

/** JSON Lines as text, a few whole lines at a time. */
export function* textsOf(lines: Uint8Array): Generator<string> {
  const buffer = Buffer.from(lines.buffer, lines.byteOffset, lines.length)
  for (let start = 0, end; start < buffer.length; start = end) {
    end = buffer.indexOf(Ascii.LineFeed, start + TEXT_PIECE) + 1 || buffer.length
    yield buffer.toString('utf8', start, end)
  }
}

/** Makes a function that converts JSON Lines by way of text. Each piece that it gives holds until the next. */
export function converting(
  convert: (lines: string) => Iterable<string>,
): (lines: Uint8Array) => Generator<Uint8Array> {
  const out = new ByteWriter()
  return function* (lines) {
    for (const text of textsOf(lines)) {
      for (const piece of convert(text)) {
        out.text(piece)
        if (out.length >= WRITTEN_PIECE) yield out.take()
      }
    }
    if (out.length > 0) yield out.take()
  }
}
