import { ExactNumber } from './exact-number.js'
import { factsOf } from './facts-of.js'
import type { Node } from './node.js'
import { textOf } from './numeral.js'
import { FAILED } from './reading.js'
import { tried } from './thrown.js'

const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (a instanceof ExactNumber && b instanceof ExactNumber && a.literal === b.literal)

/** The string from which `node` reads what it has encoded as `encoded`, where there is one. */
export function textFor(node: Node, encoded: unknown): string | undefined {
  if (typeof encoded === 'string') return encoded
  const plain = Object.is(encoded, -0)
    ? '-0'
    : typeof encoded === 'boolean'
      ? String(encoded)
      : textOf(encoded)
  const text = plain === undefined ? '' : (factsOf(node).quote?.(plain) ?? plain)
  const again = tried((input, reading) => {
    const value = node.read(input, reading)
    return value === FAILED ? FAILED : node.codec.encode(value)
  }, text)
  return isSame(again, encoded) ? text : undefined
}
