import { ExactNumber } from '../../codecs/core/exact-number.js'
import { SECRET } from '../../codecs/core/issue.js'
import { readJsonValue, type JsonValue } from '../../codecs/core/json-value.js'
import { isEmptyContainer } from '../../codecs/core/members.js'
import { FAILED, Reading, type CoercionRule, type Note } from '../../codecs/core/reading.js'
import type { Secrets } from '../../codecs/core/secrets.js'

/** One value that did not arrive in the form that `encodeJson` would write. */
export interface Coercion {
  readonly path: (string | number)[]
  readonly rule: CoercionRule
  /** What arrived: the value, the key for `loose_key`, or `undefined` where nothing did. */
  readonly from: unknown
  /** The name of the endpoint, where a client made the call. */
  readonly endpoint?: string
}

function mayShowSecret({ path, rule, from }: Note, secrets: Secrets): boolean {
  if (rule === 'loose_key') return false
  // Whatever no field has read, and whatever holds other values, may hold a secret.
  if (rule === 'unknown_key' || rule === 'skipped_item' || rule === 'duplicate_key') return true
  if (rule === 'repair' && isMoreThanMarks(from as string)) return true
  const isContainer = typeof from === 'object' && from !== null && !(from instanceof ExactNumber)
  return (isContainer && !isEmptyContainer(from)) || secrets.covers(path, from)
}

/** A repair's text is a comma or the like, or else a piece of the input. */
export const isMoreThanMarks = (text: string): boolean => text.length > 2

/** Hands the notes of a finished reading to the listener. */
export function deliver(
  { notes, secrets }: Reading,
  listener: ((coercion: Coercion) => void) | undefined,
): void {
  if (!listener) return
  let copies: Map<unknown, JsonValue> | undefined
  for (const note of notes!) {
    let { from } = note
    if (from !== undefined && (note.secret || (secrets && mayShowSecret(note, secrets)))) from = SECRET
    else if (typeof from === 'object' && (note.isParsed || from instanceof ExactNumber)) {
      // Nested notes share what they have in common, or each level would copy all below it.
      const value = readJsonValue(from, new Reading(1, Infinity), (copies ??= new Map()))
      if (value !== FAILED) from = value
    }
    listener({ path: note.path, rule: note.rule, from })
  }
}
