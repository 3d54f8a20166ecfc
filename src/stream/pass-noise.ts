import { cut } from '../../codecs/core/issue.js'
import { mayFollow, noiseAfter, noiseBefore, type Noise } from '../json/noise.js'
import type { Pausing } from './backlog.js'
import type { Cursor } from './cursor.js'

/** The longest run of noise that is recognised. */
const REACH = 64 * 1024

export const startsJson = (byte: number): boolean => /[[{"\d-]/.test(String.fromCharCode(byte))

/** What lies ahead, with one character for each byte. */
function* textAhead(cursor: Cursor): Pausing<string> {
  yield* cursor.fill(REACH)
  const bytes = cursor.ahead(REACH)
  let text = ''
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[])
  return text
}

function pass(cursor: Cursor, { pieces, end }: Noise): void {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  for (const piece of pieces)
    cursor.noteRepair(cut(decoder.decode(cursor.ahead(piece.end).subarray(piece.start))))
  cursor.pos += end
}

/** Moves past the noise in front of a value. Gives 'call' where that leaves a JSONP call open. */
export function* passNoiseBefore(cursor: Cursor): Pausing<'call' | 'noise' | undefined> {
  if (!cursor.allows('noise') || startsJson(cursor.bytes[cursor.pos])) return undefined
  const text = yield* textAhead(cursor)
  const noise = noiseBefore(text, 0)
  if (noise.pieces.length === 0 || noise.end === text.length || !mayFollow(noise, text)) return undefined
  pass(cursor, noise)
  return noise.pieces.at(-1)!.kind === 'a JSONP call' ? 'call' : 'noise'
}

/** Moves past the noise behind a value. True where there was some. */
export function* passNoiseAfter(cursor: Cursor, isInCall: boolean): Pausing<boolean> {
  if (!cursor.allows('noise') || (!isInCall && startsJson(cursor.bytes[cursor.pos]))) return false
  const noise = noiseAfter(yield* textAhead(cursor), 0, isInCall)
  if (isInCall && noise.pieces.length === 0) cursor.fail('the end of the JSONP call')
  pass(cursor, noise)
  return noise.pieces.length > 0
}
