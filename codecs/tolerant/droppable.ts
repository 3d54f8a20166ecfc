// The codecs that stand in a tolerant codec's fields, items and enums.
import type * as t from 'io-ts'
import { readOrUndo } from '../core/choice.js'
import { defineWrapper } from '../core/codec.js'
import { ExactNumber } from '../core/exact-number.js'
import { factsOf } from '../core/facts-of.js'
import { narrowed } from '../core/json-value.js'
import { lazyNode, nodeOf } from '../core/node-of.js'
import { isRounded } from '../core/numeral.js'
import { FAILED, type Reading } from '../core/reading.js'
import { refuseToWrite } from '../core/unwritable.js'
import { fallbackShape } from '../shapes/fallback.js'

/** A union's member is judged by its own keys, so what is lost further in only breaks a tie. */
const NESTED_LOSS = 1 / 1024

let gap: unknown

/** While `write` runs, an item that was dropped is written as `filler`. */
export function withGapsAs<A>(filler: unknown, write: () => A): A {
  const before = gap
  gap = filler
  try {
    return write()
  } finally {
    gap = before
  }
}

/** Logs that `input` is left out. */
export function drop(input: unknown, reading: Reading): undefined {
  if (!reading.watched) return
  reading.note(input === undefined ? 'missing' : 'dropped', input)
  if (input !== undefined) reading.stripped++
}

/**
 * Gives undefined for what is refused. An item keeps its place, so it cannot be left out in writing.
 * `rebuild` makes a codec that reads all that `original` does. Most fields never need it, so it is put off.
 */
export function droppable(original: t.Mixed, rebuild = (codec: t.Mixed) => codec, isItem = false): t.Mixed {
  const strict = nodeOf(original)
  const inner = lazyNode(() => rebuild(original))
  return defineWrapper(strict, {
    is: (value) => value === undefined || inner().codec.is(value),
    read(input, reading) {
      const { stripped } = reading
      const value = readOrUndo(inner(), input, reading)
      if (value === FAILED) return drop(input, reading)
      reading.stripped = stripped + (reading.stripped - stripped) * NESTED_LOSS
      return value
    },
    encode(value) {
      const { codec } = inner()
      if (value !== undefined || codec.is(value)) return codec.encode(value)
      if (!isItem) return undefined
      return gap !== undefined
        ? gap
        : refuseToWrite('tolerant() has dropped this item (preserving() writes it as it came)')
    },
    schema: (writer, context) =>
      writer.isInput
        ? {}
        : isItem
          ? { anyOf: [inner().schema(writer), { type: 'null' }] }
          : inner().schema(writer, context),
    facts: () => factsOf(inner()),
    asIs: strict.asIs,
    shape: fallbackShape(strict, inner),
  })
}

/** A tag may be missing, but one with another value names another member. */
export function omittable(codec: t.Mixed): t.Mixed {
  const [inner, missing] = [codec, droppable(codec)].map(nodeOf)
  return defineWrapper(missing, {
    read: (input, reading) => (input === undefined ? missing : inner).read(input, reading),
    shape: { kind: 'lazy', resolve: () => inner },
  })
}

/** A marked field must have a value, even where its codec is optional. */
export function required(codec: t.Mixed): t.Mixed {
  const inner = nodeOf(codec)
  return defineWrapper(inner, {
    is: (value) => value !== undefined && codec.is(value),
    read(input, reading) {
      const value = inner.read(input, reading)
      return value === undefined ? reading.fail('type', 'a value for this required field', input) : value
    },
    shape: { kind: 'lazy', resolve: () => inner },
  })
}

const isStringOrNumber = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value)

/** Keeps a string or number that the enum does not list. */
export function openEnum(codec: t.Mixed): t.Mixed {
  const inner = nodeOf(codec)
  return defineWrapper(inner, {
    is: isStringOrNumber,
    read(input, reading) {
      const sent = input instanceof ExactNumber ? narrowed(input) : input
      if (!isStringOrNumber(sent) || isRounded(input)) return inner.read(input, reading)
      const value = readOrUndo(inner, input, reading)
      if (value !== FAILED) return value
      if (reading.watched) reading.note('unknown_value', input)
      return sent
    },
    schema: (writer) => ({ anyOf: [inner.schema(writer), { type: 'string' }, { type: 'number' }] }),
    shape: { kind: 'lazy', resolve: () => inner },
  })
}
