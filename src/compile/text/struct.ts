// At first, one piece of code reads all structs by looking their fields up, so it is soon optimised however
// many there are. A struct that has read enough objects gets code of its own.
import { isKeepable, readField, readUnknown } from '../../../codecs/containers/read-struct.js'
import { gapOf } from '../../../codecs/core/gap.js'
import { CONTESTED, UNKNOWN } from '../../../codecs/core/key-matcher.js'
import { setOwn } from '../../../codecs/core/members.js'
import type { Node, StructShape } from '../../../codecs/core/node.js'
import { FAILED, isFailed } from '../../../codecs/core/reading.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { skipValue } from '../../json/skip.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { compilation, generated, isHot } from '../policy.js'
import { each, Program } from '../program.js'
import { structResult } from '../results.js'
import type { Cursor, TextReader } from './cursor.js'
import { KeySequence } from './key-sequence.js'
import type { Slot } from './slot.js'

/** The keys that no field takes, each with its value behind it. */
type Others = unknown[]

/** Where a log listens, these are searched for a repeat one by one, so an object with more goes to the rule. */
const MAX_OTHERS = 256

/** Such keys are counted, since a union asks whether its member has met one. */
function skipOther(scanner: Scanner, cursor: Cursor, room: number): undefined {
  cursor.reading.stripped++
  skipValue(scanner, room)
}

function withOthers(result: Record<string, unknown>, others: Others | undefined): object {
  for (let at = 0; others && at < others.length; at += 2)
    if (others[at + 1] !== undefined) setOwn(result, others[at] as string, others[at + 1])
  return result
}

export function structAttempt(
  shape: StructShape,
  slotOf: (node: Node) => Slot,
  isWatched: boolean,
): TextReader {
  const { fields, matcher, needsKey, kept = shape.rest } = shape
  const keys = new KeySequence((name) => {
    const candidates = matcher.candidates(name)
    return candidates.length > 1 ? CONTESTED : (candidates[0] ?? UNKNOWN)
  }, fields.length)
  const slots = fields.map(({ node }) => slotOf(node))
  const keptSlot = !isWatched && kept && slotOf(kept)
  const gaps = fields.map(({ node }) => gapOf(node, false, isWatched))
  /** A field that has not come yet holds FAILED. */
  const blank = fields.map((): unknown => FAILED)
  /** Objects hold few of the fields of a very wide struct. It looks only at those that came, and at these. */
  const needed =
    fields.length > compilation.wide
      ? [...fields.keys()].filter((index) => gaps[index] !== undefined)
      : undefined

  /** Only the rule tells the log of another spelling, and hides a secret from it. */
  const readPresent = (
    scanner: Scanner,
    cursor: Cursor,
    room: number,
    index: number,
    key: string,
  ): unknown =>
    isWatched && (fields[index].secret || key !== fields[index].keys[0])
      ? readField(fields[index], key, cursor.parse(room, 1), cursor.reading)
      : slots[index].read(scanner, cursor, room, key)

  const readMissing = (index: number, { reading }: Cursor): unknown =>
    readField(fields[index], fields[index].keys[0], undefined, reading)

  /** Gives `others` with this key, or FAILED where the rule must decide. */
  function takeOther(
    scanner: Scanner,
    cursor: Cursor,
    room: number,
    key: string,
    others?: Others,
  ): Others | undefined | typeof FAILED {
    cursor.reading.stripped++
    const mayRepeat = isWatched && others && (others.length > MAX_OTHERS || others.includes(key))
    const value =
      keptSlot && isKeepable(shape, key)
        ? keptSlot.read(scanner, cursor, room)
        : readUnknown(shape, key, cursor.parse(room, 1), cursor.reading)
    ;(others ??= []).push(key, value)
    // Of a repeated key the last value wins, which one that is left out could not do here.
    return mayRepeat || isFailed(value) || (value === undefined && !isWatched) ? FAILED : others
  }

  const readOther = !isWatched && shape.unknown === 'strip' ? skipOther : takeOther

  /** A field that comes twice, under any keys, is the rule's to settle. */
  const lookUp: TextReader = (scanner, cursor, room) => {
    const values = blank.slice()
    const came = needed?.slice()
    let others: ReturnType<typeof takeOther>
    let isBlank = needsKey
    for (let key = keys.after(scanner, keys.start); key; key = keys.after(scanner, key)) {
      const { meaning: index, name } = key
      if (index === UNKNOWN) {
        if (isFailed((others = readOther(scanner, cursor, room, name, others as Others)))) return undefined
        continue
      }
      if (index === CONTESTED || !isFailed(values[index])) return undefined
      if (isFailed((values[index] = readPresent(scanner, cursor, room, index, name)))) return FAILED
      came?.push(index)
      isBlank = false
    }
    if (isBlank) return undefined
    const result = {}
    came?.sort((a, b) => a - b)
    for (let at = 0; at < (came ?? values).length; at++) {
      const index = came ? came[at] : at
      let value = values[index]
      if (
        isFailed(value) &&
        isFailed((value = gaps[index])) &&
        isFailed((value = readMissing(index, cursor)))
      )
        return undefined
      if (value !== undefined) setOwn(result, fields[index].name, value)
    }
    return withOthers(result, others as Others)
  }

  /** The steps of `lookUp`, with a variable for each field. */
  function writeOut(): TextReader {
    const program = new Program('s, c, room')
    const name = (value: unknown): string => program.constant(value)
    const present = (slot: Slot, index: number): string =>
      `case ${index}: if (v${index} !== FAILED) return; v${index} = ` +
      (isWatched
        ? `${name(readPresent)}(s, c, room, ${index}, key.name); `
        : `${name(slot.attempt)}(s, c, room); if (v${index} === undefined) v${index} = ${name(slot)}.byRule(s, c, room, start); `) +
      `if (v${index} === FAILED) return FAILED; break`
    const missing = (gap: unknown, index: number): string =>
      `if (v${index} === FAILED && (v${index} = ${isFailed(gap) ? `${name(readMissing)}(${index}, c)` : gap}) === FAILED) return`
    return program.link(
      `let others, isBlank = ${needsKey}${each(slots, (_, index) => `, v${index} = FAILED`, '')}; ` +
        `for (let key = ${name(keys.start)}; key = ${name(keys)}.after(s, key); ) { const start = s.pos; isBlank &&= key.meaning < 0; ` +
        `switch (key.meaning) { ${each(slots, present)}; case ${CONTESTED}: return; ` +
        `default: if ((others = ${name(readOther)}(s, c, room, key.name, others)) === FAILED) return } } ` +
        `if (isBlank) return; ${each(gaps, missing)}; return ${name(withOthers)}(${structResult(program, fields)}, others)`,
    )
  }

  let read = lookUp
  let count = 0
  return (scanner, cursor, room) => {
    if (scanner.bytes[scanner.pos] !== Ascii.OpenBrace || room <= 0) return undefined
    // A function with code for each field of a wide struct would be too large for V8 to optimise.
    if (!needed && isHot(count++)) read = generated(writeOut) ?? lookUp
    return read(scanner, cursor, room - 1)
  }
}
