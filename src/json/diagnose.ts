// Makes the failure for a syntax error. A hint is a promise, so it names only repairs that have been tried on the text.
import { Reading } from '../../codecs/core/reading.js'
import type { Cause } from '../failure/cause.js'
import type { SyntaxFailure } from '../failure/failure.js'
import { GUARDED } from '../failure/guarded.js'
import { syntaxFailure } from '../failure/syntax-failure.js'
import { causeOfError, type Finding } from './cause-of-error.js'
import { parseDocument } from './document.js'
import { positionCounter } from './position.js'
import type { Repair } from './tokens/repairs.js'
import { Malformed, type Scanner } from './tokens/scanner.js'

/** What the repairs do that are more than a matter of spelling. */
const EFFECTS: Record<string, string | undefined> = {
  noise: 'drops it from around a document',
  nonFinite: 'makes it null',
  prose: 'takes the list or object, if the rest is only text',
  truncated: 'keeps the part that is whole',
  backslashes: 'keeps the backslash',
  invalidBytes: 'reads a stray byte as windows-1252',
}

export const effectOf = (repairs: readonly string[]): string =>
  repairs.flatMap((kind) => EFFECTS[kind] ?? []).join(' and ') || 'mends that'

export const withRemedy = (cause: Cause, repairs: readonly string[]): Cause => ({
  ...cause,
  repairs,
  hint: `repair: ['${repairs.join("', '")}'] ${effectOf(repairs)}${cause.hint ? `; ${cause.hint}` : ''}`,
})

/** Adds repairs, from `next` on, until the text is read. Where it stays broken, the cause gets no remedy. */
function withTriedRemedy(scanner: Scanner, [cause, next]: Finding): Cause {
  for (const repairs: Repair[] = []; next && !repairs.includes(next);) {
    repairs.push(next)
    try {
      parseDocument(scanner, new Reading(), repairs)
      return withRemedy(cause, repairs)
    } catch (error) {
      next = error instanceof Malformed && causeOfError(scanner, error)[1]
    }
  }
  return cause
}

export function diagnose(scanner: Scanner, error: Malformed, hidesValues: boolean): SyntaxFailure {
  const cause = withTriedRemedy(scanner, causeOfError(scanner, error, hidesValues))
  const position = positionCounter(scanner)(Math.min(error.offset, scanner.end))
  return Object.assign(syntaxFailure(cause, position), hidesValues && { [GUARDED]: true })
}
