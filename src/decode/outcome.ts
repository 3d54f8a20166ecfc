// The start and the end of a reading, for text and for values alike.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED, MAX_DEPTH, MAX_ISSUES, Reading } from '../../codecs/core/reading.js'
import { concealed, guard } from '../../codecs/core/secrets.js'
import { failThrown, isTooDeep } from '../../codecs/core/thrown.js'
import {
  decodeFailure,
  left,
  right,
  tooDeep,
  type DecodeFailure,
  type LimitFailure,
} from '../failure/failure.js'
import { guardedIssues } from '../failure/guarded.js'
import { distinctIssues } from '../failure/issues-of.js'
import { deliver } from '../log/coercion.js'
import { discardTest } from '../log/discarded-branches.js'
import type { ValueOptions } from './options.js'

export function startReading(
  node: Node,
  { maxIssues, maxDepth, onCoercion, newNotes }: ValueOptions,
): Reading {
  const reading = new Reading(Math.max(maxIssues ?? MAX_ISSUES, 1), maxDepth ?? MAX_DEPTH)
  if (onCoercion) {
    reading.notes = newNotes?.() ?? []
    reading.watched = true
    guard?.(node, undefined, reading)
    reading.isDiscarded = discardTest(reading)
  }
  return reading
}

/** Runs the codec's own rule on the whole input. This defines the right result. */
export function readPlainly(
  node: Node,
  input: unknown,
  reading: Reading,
  options: ValueOptions,
): Either<DecodeFailure | LimitFailure, unknown> {
  let value: unknown = FAILED
  try {
    if (!reading.full) value = node.read(input, reading)
  } catch (error) {
    if (isTooDeep(error)) return left(tooDeep(reading.maxDepth))
    // A getter or a default's function threw.
    failThrown(error, 'a value that can be read', input, reading)
  }
  deliver(reading, options.onCoercion)
  if (reading.faults.length === 0) return right(value)
  guard?.(node, undefined, reading)
  const issues = distinctIssues(concealed(reading.faults.slice(0, reading.maxIssues), reading))
  if (reading.secrets) for (const issue of issues) guardedIssues.add(issue)
  return left(decodeFailure(issues))
}
