import type * as t from 'io-ts'
import { readOrUndo } from '../core/choice.js'
import { defineWrapper } from '../core/codec.js'
import { factsOf } from '../core/facts-of.js'
import { nodeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { fallbackShape } from '../shapes/fallback.js'
import { countKeys } from '../wrappers/union.js'

export interface Limits {
  /** False for an input on which both readings are sure to agree. Without it, none is. */
  readonly mayDiffer?: (input: unknown) => boolean
  /** False where forgiving has made something of an input that should be refused. */
  readonly accepts?: (input: unknown, value: unknown) => boolean
}

/**
 * A union, `nullable` or `orElse` acts on what its children refuse, so forgiving them would change what it
 * makes of good input. This forgives only once the strict reading has failed.
 */
export function strictFirst(
  original: t.Mixed,
  strict: () => Node,
  forgiving: () => Node,
  { mayDiffer, accepts }: Limits = {},
): t.Mixed {
  return defineWrapper(nodeOf(original), {
    is: (value) => forgiving().codec.is(value) || (!mayDiffer && strict().codec.is(value)),
    read(input, reading) {
      if (mayDiffer && !mayDiffer(input)) return forgiving().read(input, reading)
      const whole = readOrUndo(strict(), input, reading)
      if (whole !== FAILED) return whole
      const undo = reading.checkpoint()
      const value = forgiving().read(input, reading)
      if (value === FAILED || !accepts || accepts(input, value)) return value
      undo()
      return strict().read(input, reading)
    },
    encode(value) {
      if (mayDiffer || !strict().codec.is(value)) return forgiving().codec.encode(value)
      const whole = strict().codec.encode(value)
      if (typeof value !== 'object' || !forgiving().codec.is(value)) return whole
      // A small member of a union fits a larger one's value that lacks a field.
      const partial = forgiving().codec.encode(value)
      return countKeys(partial) > countKeys(whole) ? partial : whole
    },
    facts: () => factsOf(strict()),
    schema: (writer, context) =>
      writer.isInput
        ? { anyOf: [strict().schema(writer), forgiving().schema(writer)] }
        : forgiving().schema(writer, context),
    shape: fallbackShape(nodeOf(original), mayDiffer ? forgiving : strict),
  })
}
