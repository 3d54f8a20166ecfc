import { SECRET } from '../../codecs/core/issue.js'
import { readJsonValue, type JsonValue } from '../../codecs/core/json-value.js'
import type { CoercionRule } from '../../codecs/core/note.js'
import { FAILED, Reading } from '../../codecs/core/reading.js'

/** One value that did not arrive in the form that `encodeJson` would write. */
export interface Coercion {
  readonly path: (string | number)[]
  readonly rule: CoercionRule
  /** What arrived: the value, the key for `loose_key`, or `undefined` where nothing did. */
  readonly from: unknown
  /** The name of the endpoint, where a client made the call. */
  readonly endpoint?: string
}

/** The paths of the coercions in which a fallback has replaced the value. A copy of a coercion has the same path. */
export const fallbacks: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/** Hands the notes of a finished reading to the listener. */
export function deliver(
  { notes, secrets }: Reading,
  listener: ((coercion: Coercion) => void) | undefined,
): void {
  if (!listener) return
  let copies: Map<unknown, JsonValue> | undefined
  for (const note of notes!) {
    let { from } = note
    if (from !== undefined && (note.secret || secrets?.mayShowIn(note))) from = SECRET
    else if (typeof from === 'object' && note.isParsed) {
      // Nested notes share what they have in common, or each level would copy all below it.
      const value = readJsonValue(from, new Reading(1, Infinity), (copies ??= new Map()))
      if (value !== FAILED) from = value
    }
    if (note.isFallback) fallbacks.add(note.path)
    listener({ path: note.path, rule: note.rule, from })
  }
}
