// The repair `backslashes` across records. `"C:\temp\new"` is valid JSON by itself, so what shows that its writer
// escapes nothing may stand in an earlier record.
import { Reading } from '../../codecs/core/reading.js'
import { left } from '../failure/failure.js'
import { byteText } from '../json/bytes/ascii-text.js'
import { Ascii } from '../json/bytes/ascii.js'
import { diagnose } from '../json/diagnose.js'
import { Parser } from '../json/parser.js'
import { hasLoneBackslash } from '../json/tokens/backslashes.js'
import { Malformed, type Scanner } from '../json/tokens/scanner.js'
import { Tokens } from '../json/tokens/tokens.js'
import type { Cursor } from './cursor.js'
import { isSyntaxFailure, scannerOver, type Read } from './entry.js'

/** The offsets of the backslashes in a record's drive paths. Throws as the parser does. */
function backslashesOfPaths(cursor: Cursor, scanner: Scanner): Set<number> {
  const offsets = new Set<number>()
  const onRepair = (from: string, start: number): void => {
    for (let at = start; from === '\\' && at < scanner.pos; at++)
      if (scanner.bytes[at] === Ascii.Backslash) offsets.add(at)
  }
  scanner.hasSurrogates = cursor.transcoder.hasLoneSurrogates
  new Parser(new Tokens(scanner, cursor.recordRepairs, onRepair, true), new Reading()).value(cursor.maxDepth)
  return offsets
}

function withDoubled(bytes: Uint8Array, offsets: Set<number>): Uint8Array {
  const doubled = new Uint8Array(bytes.length + offsets.size).fill(Ascii.Backslash)
  for (let from = 0, to = 0; from < bytes.length; to += offsets.has(from++) ? 2 : 1) doubled[to] = bytes[from]
  return doubled
}

/** `read`, which from the first record with a lone backslash on reads each as a part of such a text. */
export function rememberingLoneBackslashes<A>(cursor: Cursor, read: Read<A>): Read<A> {
  let hasSeenOne = false
  return (bytes) => {
    if (!bytes.includes(Ascii.Backslash)) return read(bytes)
    if (hasLoneBackslash(byteText(bytes))) {
      const result = read(bytes)
      hasSeenOne ||= !isSyntaxFailure(result)
      return result
    }
    if (!hasSeenOne) return read(bytes)
    const scanner = scannerOver(bytes)
    let offsets: Set<number>
    try {
      offsets = backslashesOfPaths(cursor, scanner)
    } catch (error) {
      const isRefused = error instanceof Malformed && error.flaw && !error.flaw.kind
      return isRefused ? left(diagnose(scanner, error, Boolean(cursor.options.hidesValues))) : read(bytes)
    }
    const result = read(withDoubled(bytes, offsets))
    if (offsets.size > 0 && !isSyntaxFailure(result)) cursor.noteRepair('\\')
    return result
  }
}
