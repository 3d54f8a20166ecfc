import { gapOf } from '../core/gap.js'
import { describe } from '../core/issue.js'
import { CONTESTED, type KeyMapping, UNKNOWN } from '../core/key-matcher.js'
import { isEmptyContainer, Members, membersOf, setOwn } from '../core/members.js'
import type { StructField, StructShape } from '../core/node.js'
import { type Failed, FAILED, isFailed, type Reading } from '../core/reading.js'

/** An object's members; PHP writes an empty map as `[]`. */
export function objectMembers(input: unknown): Members | undefined {
  return membersOf(input) ?? (isEmptyContainer(input) ? new Members([], []) : undefined)
}

/** A kept key may not take the place of a field, in the decoded value or on the wire. */
export function isKeepable({ taken, isRemoved }: StructShape, key: string): boolean {
  return !isRemoved?.(key) && !taken.has(key)
}

export function readField(field: StructField, key: string, input: unknown, reading: Reading): unknown {
  if (key !== field.keys[0]) reading.noteAt(key, 'loose_key', key)
  if (!field.secret) return reading.readAt(key, field.node, input, field)
  const { secret } = reading
  reading.secret = true
  const value = reading.readAt(key, field.node, input, field)
  reading.secret = secret
  return value
}

const lettersOf = (key: string): string => key.toLowerCase().replace(/[^\p{L}\d]/gu, '')

/** Where the field cannot do without its key, the hint names one that differs in case and marks alone. */
function readMissing(field: StructField, { keys, fieldOf }: KeyMapping, reading: Reading): unknown {
  const value = readField(field, field.keys[0], undefined, reading)
  if (!isFailed(value)) return value
  const hint = (): string | undefined => {
    const near = keys.find((key, index) => fieldOf[index] < 0 && lettersOf(key) === lettersOf(field.keys[0]))
    return near && `if ${describe(near)} is meant, name it with field()`
  }
  reading.faults.push({ ...reading.faults.pop()!, hint })
  return value
}

export function refuseContested({ keys: [key] }: StructField, reading: Reading): Failed {
  return reading.failKey(
    key,
    'ambiguous',
    'the keys match in more than one way (name the right one with field())',
  )
}

/** Gives the value to keep, undefined for none, or `FAILED`. */
export function readUnknown(shape: StructShape, key: string, input: unknown, reading: Reading): unknown {
  if (input === undefined) return undefined
  if (shape.unknown === 'reject') return reading.failKey(key, 'unknown_key', 'unknown key')
  if (shape.keep && isKeepable(shape, key)) return reading.readAt(key, shape.keep, input)
  reading.noteAt(key, 'unknown_key', input)
  return undefined
}

/** Reads keys in the order sent, so that issues come in that order, and builds in the order declared. */
export function readStruct(shape: StructShape, input: unknown, reading: Reading): object | Failed {
  const members = objectMembers(input)
  if (!members) return reading.fail('type', 'an object', input)
  reading.descend()
  if (Array.isArray(input)) reading.coerced(members, input)
  const { fields } = shape
  const mapping = shape.matcher.match(members.keys)
  const { keys, fieldOf, keyOf, isBlank } = mapping
  const faultCount = reading.faults.length
  // Where nobody listens, most values need no rule.
  const isQuiet = !reading.watched
  const values = members.values.slice()
  for (let index = 0; index < keys.length; index++) {
    const at = fieldOf[index]
    let value = values[index]
    if (at >= 0) {
      if (isQuiet && typeof value === fields[at].node.asIs) continue
      value = readField(fields[at], keys[index], value, reading)
    } else
      value =
        at === CONTESTED || (isQuiet && shape.unknown === 'strip')
          ? undefined
          : readUnknown(shape, keys[index], value, reading)
    if (isFailed(value) && reading.full) return FAILED
    values[index] = value
  }
  const result: Record<string, unknown> = {}
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index]
    const at = keyOf[index]
    if (at === UNKNOWN && isQuiet && gapOf(field.node) === undefined) continue
    const value =
      at >= 0
        ? values[at]
        : at === CONTESTED
          ? refuseContested(field, reading)
          : readMissing(field, mapping, reading)
    if (isFailed(value) && reading.full) return FAILED
    if (value !== undefined) setOwn(result, field.name, value)
  }
  if (shape.keep) {
    keys.forEach((key, index) => {
      if (fieldOf[index] < 0 && values[index] !== undefined) setOwn(result, key, values[index])
    })
  }
  if (reading.faults.length > faultCount) return FAILED
  if (isBlank && fields.length > 0 && !shape.rest) reading.missed = input
  return result
}
