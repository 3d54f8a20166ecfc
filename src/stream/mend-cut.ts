// The repair `truncated`, for a record that the end of its line or of the source has cut.
import { cut } from '../../codecs/core/issue.js'
import { Reading } from '../../codecs/core/reading.js'
import { parseDocument } from '../json/document.js'
import { Parser } from '../json/parser.js'
import { textBetween } from '../json/position.js'
import { Tokens } from '../json/tokens/tokens.js'
import type { Repair } from '../json/tokens/repairs.js'
import type { Cursor } from './cursor.js'
import { entryOf, scannerOver, type Entry, type Read } from './entry.js'

/** Collects the closing brackets that are missing at the scanner's cut. */
class ClosingTokens extends Tokens {
  readonly missing: number[] = []

  override enter(close: number): boolean {
    if (this.scanner.pos + 1 >= this.scanner.cutAt) this.missing.push(close)
    return super.enter(close)
  }

  override nextEntry(close: number): boolean {
    if (this.scanner.pos >= this.scanner.cutAt) this.missing.push(close)
    return super.nextEntry(close)
  }
}

/** The whole part of a record with its brackets closed, and the text after it. Undefined where no part is whole. */
function closed(cursor: Cursor, bytes: Uint8Array): [Uint8Array, dropped: string] | undefined {
  const scanner = scannerOver(bytes)
  scanner.hasSurrogates = cursor.transcoder.hasLoneSurrogates
  const repairs: Repair[] = [...(cursor.recordRepairs as Repair[]), 'truncated']
  try {
    scanner.pos = parseDocument(scanner, new Reading(1, cursor.maxDepth), repairs, true).start
  } catch {
    return undefined
  }
  const { cutAt, end } = scanner
  // A bare number is valid JSON, however many digits it has lost.
  if (cutAt > end) return undefined
  const tokens = new ClosingTokens(scanner, repairs)
  new Parser(tokens, new Reading()).value(cursor.maxDepth)
  const whole = new Uint8Array(cutAt + tokens.missing.length)
  whole.set(bytes.subarray(0, cutAt))
  whole.set(tokens.missing, cutAt)
  return [whole, textBetween(scanner, cutAt, end)]
}

/** Takes an entry that failed for being cut short. Gives undefined where it is only the unfinished end of a list. */
export function mendCut<A>(cursor: Cursor, entry: Entry<A>, read: Read<A>): Entry<A> | undefined {
  const { bytes } = entry
  const [whole, dropped] = (bytes && closed(cursor, bytes)) ?? []
  if (whole) {
    cursor.noteRepair(cut(dropped!))
    return { ...entry, result: entryOf(cursor, read(whole), bytes, entry).result }
  }
  if (!cursor.hasReachedList) return entry
  const rest = bytes ?? entry.excerpt?.bytes
  cursor.noteRepair(rest ? cut(textBetween(scannerOver(rest), 0, rest.length)) : '')
  return undefined
}
