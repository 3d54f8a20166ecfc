import type * as t from 'io-ts'
import { isPlaceholder } from '../absence/absence.js'
import { callTo } from '../core/call.js'
import { defineWrapper, type Codec } from '../core/codec.js'
import { JSON_NUMBER, type ExactNumber } from '../core/exact-number.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { orString } from '../core/json-schema.js'
import type { Node } from '../core/node.js'
import { nodeOf } from '../core/node-of.js'
import { numeralOf, printsBack, textOf } from '../core/numeral.js'
import { FAILED, type Reading } from '../core/reading.js'
import { tried } from '../core/thrown.js'

export type Quoted<O> = O extends number | boolean | bigint | ExactNumber ? string : O

/** `"19.90"` is the form of `"19.9"`, as the bare `19.90` is of `19.9`. */
function isSameForm(input: unknown, written: unknown): boolean {
  if (input === written) return true
  const isFraction = typeof input === 'string' && JSON_NUMBER.test(input) && /\.\d+$/.test(input)
  return isFraction && printsBack(numeralOf(input)!, written)
}

/** A codec such as `t.number` takes no string, and what is written for it must still read back. */
function readUnquoting(inner: Node, input: unknown, reading: Reading): unknown {
  const faultCount = reading.faults.length
  const value = inner.read(input, reading)
  if (value !== FAILED || typeof input !== 'string' || reading.faults[faultCount].code !== 'type')
    return value
  const bare = input === 'true' || (input !== 'false' && Number(input))
  if (Number.isNaN(bare) || (String(bare) !== input && input !== '-0')) return value
  const unquoted = tried(inner.read, bare)
  if (unquoted !== FAILED) reading.faults.length = faultCount
  return unquoted
}

/**
 * Decodes as `codec` does, and encodes its number or boolean as a string.
 *
 * @example
 * encodeJson(quoted(lenientBigInt), 9007199254740993n) // => '"9007199254740993"'
 */
export function quoted<A, O>(codec: t.Type<A, O, unknown>): Codec<A, Quoted<O>> {
  const inner = nodeOf(codec)
  /** Someone else's codec may have a spelling of its own, in which the text is another number. */
  const isMisread = (text: string, encoded: unknown): boolean => {
    const value = tried(inner.read, text)
    return value !== FAILED && String(codec.encode(value as A)) !== String(encoded)
  }
  const encode = (value: A): Quoted<O> => {
    const encoded = codec.encode(value)
    if (typeof encoded === 'string') return encoded as Quoted<O>
    const text = Object.is(encoded, -0)
      ? '-0'
      : typeof encoded === 'boolean'
        ? String(encoded)
        : textOf(encoded)
    const { quote, isOpaque } = factsOf(inner)
    const spelled = text !== undefined && quote ? quote(text) : text
    return (
      spelled === undefined || (isOpaque && isMisread(spelled, encoded)) ? encoded : spelled
    ) as Quoted<O>
  }
  return defineWrapper<A, Quoted<O>>(inner, {
    call: callTo({ quoted }, [codec]),
    read(input, reading) {
      // What `codec` says of a placeholder word holds here too.
      const isScalar =
        typeof input === 'string'
          ? !isPlaceholder(input)
          : typeof input === 'boolean' || textOf(input) !== undefined
      const undo = reading.watched && isScalar ? reading.checkpoint() : undefined
      const value = readUnquoting(inner, input, reading) as A
      if (value === FAILED || !undo) return value
      // Only the log asks, so what a user's `encode` throws must not change the result.
      const written = tried(() => encode(value), value)
      if (typeof written !== 'string') return value
      // Here the string is the clean form, so what `codec` reported is the wrong way round.
      undo()
      return isSameForm(input, written) ? value : reading.coerced(value, input)
    },
    encode,
    schema(writer, context) {
      const isUnquotedHere = [1, true].some(
        (bare) => tried(inner.read, bare) !== FAILED && tried(inner.read, `${bare}`) === FAILED,
      )
      return (isUnquotedHere ? orString(inner) : inner.schema)(writer, context)
    },
    facts: ({ reads }) => ({ reads: reads | Kind.String }),
    shape: { kind: 'quoted', inner, through: (route, isWatched) => (isWatched ? undefined : route) },
  })
}
