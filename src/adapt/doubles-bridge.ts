// An io-ts codec may hold codecs of ours, at places that nobody can see. So its doubles must be able to turn
// back into the digits that were sent. Unlike `PlainBridge`, this leaves a number that no double holds exact.
import type * as t from 'io-ts'
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { isObject } from '../../codecs/core/members.js'
import type { Bridge, Handover } from '../../codecs/core/reading.js'
import { asDouble, mapLeaves } from './doubles.js'

export const holdsLongDouble = (value: unknown): boolean =>
  Array.isArray(value) || isObject(value)
    ? Object.values(value).some(holdsLongDouble)
    : asDouble(value) !== value

function handOver(sent: unknown): Handover {
  const originals = new Map<unknown, Record<string, unknown>>()
  /** For a number that a user's step has moved. A double that came in two spellings stands for itself. */
  const byDouble = new Map<unknown, unknown>()
  const plain = mapLeaves(
    sent,
    (leaf) => {
      const double = asDouble(leaf)
      if (typeof double === 'number')
        byDouble.set(double, String(byDouble.get(double) ?? leaf) === String(leaf) ? leaf : double)
      return double
    },
    (copy, original) => originals.set(copy, original as Record<string, unknown>),
  )

  function restore(leaf: unknown, parent?: unknown, key?: string): unknown {
    if (typeof leaf !== 'number') return leaf
    const original = originals.get(parent)?.[String(key)]
    const known = asDouble(original) === leaf ? original : byDouble.get(leaf)
    return known instanceof ExactNumber ? known : leaf
  }

  function takeBack(value: unknown, context: t.Context = []): unknown {
    if (typeof value !== 'number') return mapLeaves(value, restore)
    const at = context.findLastIndex(({ actual }) => typeof actual === 'object')
    return restore(value, context[at]?.actual, context[at + 1]?.key)
  }

  return { plain, takeBack }
}

export const doublesBridge: Bridge = { handOver }
