import { ExactNumber } from '../../codecs/core/exact-number.js'
import { SECRET } from '../../codecs/core/issue.js'
import { narrowed, readJsonValue } from '../../codecs/core/json-value.js'
import { isEmptyContainer } from '../../codecs/core/members.js'
import { FAILED, Reading, type CoercionRule, type Note } from '../../codecs/core/reading.js'

/** One value that did not arrive in the form that `encodeJson` would write. */
export interface Coercion {
  readonly path: (string | number)[]
  readonly rule: CoercionRule
  /** What arrived: the value, the key for `loose_key`, or `undefined` where nothing did. */
  readonly from: unknown
  /** The name of the endpoint, where a client made the call. */
  readonly endpoint?: string
}

/** Whatever no field has read, and whatever holds other values, may hold a secret. */
function mayHoldSecret({ rule, from }: Note): boolean {
  if (rule === 'unknown_key' || rule === 'skipped_item' || rule === 'duplicate_key') return true
  if (typeof from !== 'object' || from === null || from instanceof ExactNumber) return false
  return !isEmptyContainer(from)
}

function shown(note: Note, { hasSecrets, bridge }: Reading): unknown {
  const { from } = note
  if (from !== undefined && (note.secret || (hasSecrets && mayHoldSecret(note)))) return SECRET
  if (typeof from !== 'object' || from === null) return from
  if (from instanceof ExactNumber) return narrowed(from)
  // Without a bridge no text was parsed, and the value is the caller's own.
  if (!bridge) return from
  const value = readJsonValue(from, new Reading(1, Infinity))
  return value === FAILED ? from : value
}

/** Hands the notes of a finished reading to the listener. */
export function deliver(reading: Reading, listener: ((coercion: Coercion) => void) | undefined): void {
  if (!listener) return
  for (const note of reading.notes!)
    listener({ path: note.path, rule: note.rule, from: shown(note, reading) })
}
