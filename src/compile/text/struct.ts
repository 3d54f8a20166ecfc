// One function reads all structs by looking their fields up, so it is soon optimised however many there are.
import { isKeepable, readField, readUnknown } from '../../../codecs/containers/read-struct.js'
import { CONTESTED, UNKNOWN } from '../../../codecs/core/key-matcher.js'
import { setOwn } from '../../../codecs/core/members.js'
import type { StructField, StructShape } from '../../../codecs/core/node.js'
import { FAILED, isFailed } from '../../../codecs/core/reading.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { skipValue } from '../../json/skip.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { compilation, generated } from '../policy.js'
import { each, Program } from '../program.js'
import { structResult } from '../results.js'
import type { Cursor, TextReader } from './cursor.js'
import { KeySequence } from './key-sequence.js'
import { takeNull } from './shortcuts.js'
import { gapValue, Slot, type Attempts } from './slot.js'

/** Where a log listens, unknown keys are searched for a repeat one by one, so an object with more goes to the rule. */
const MAX_OTHER_KEYS = 128

export class StructReader {
  readonly keys: KeySequence
  readonly slots: readonly Slot[]
  /** For each field, what it gives when it is missing. */
  readonly gaps: readonly unknown[]
  /** A field that has not come yet holds FAILED. */
  readonly #blank: readonly unknown[]
  /** Objects hold few of the fields of a very wide struct. It looks only at those that came, and at these. */
  readonly #needed: readonly number[] | undefined
  readonly #kept: Slot | undefined
  readonly #isWatched: boolean

  constructor(
    readonly shape: StructShape,
    attempts: Attempts,
  ) {
    const { fields, matcher, kept } = shape
    const { isWatched } = attempts
    this.#isWatched = isWatched
    this.keys = new KeySequence((name) => {
      const candidates = matcher.candidates(name)
      return candidates.length > 1 ? CONTESTED : (candidates[0] ?? UNKNOWN)
    }, fields.length)
    this.slots = fields.map(({ node }) => new Slot(attempts, node))
    this.gaps = fields.map(({ node }) => gapValue(node, isWatched))
    this.#blank = fields.map(() => FAILED)
    this.#needed = fields.length > compilation.wide ? [...fields.keys()].filter((index) => this.gaps[index] !== undefined) : undefined
    this.#kept = kept && !isWatched ? new Slot(attempts, kept) : undefined
  }

  /** A field that comes twice, under any keys, is the rule's to settle. */
  read(scanner: Scanner, cursor: Cursor, room: number): unknown {
    if (scanner.bytes[scanner.pos] !== Ascii.OpenBrace || room-- <= 0) return undefined
    const { keys, slots, gaps } = this
    const { fields, needsKey } = this.shape
    const values = this.#blank.slice()
    let others: unknown[] | undefined
    let isBlank = true
    const came: number[] | undefined = this.#needed?.slice()
    for (let key = keys.after(scanner, keys.start); key; key = keys.after(scanner, key)) {
      const { meaning: index, name } = key
      if (index === UNKNOWN) {
        if (!this.readOther(name, (others ??= []), scanner, cursor, room)) return undefined
        continue
      }
      if (index === CONTESTED || !isFailed(values[index])) return undefined
      const value = this.#isWatched
        ? this.#readWatched(index, name, scanner, cursor, room)
        : slots[index].read(scanner, cursor, room)
      if (isFailed(value)) return FAILED
      values[index] = value
      came?.push(index)
      isBlank = false
    }
    if (isBlank && needsKey) return undefined
    const result: Record<string, unknown> = {}
    came?.sort((a, b) => a - b)
    for (let at = 0; at < (came ?? values).length; at++) {
      const index = came ? came[at] : at
      let value = values[index]
      if (isFailed(value) && isFailed((value = gaps[index]))) value = readMissing(fields[index], cursor)
      if (isFailed(value)) return undefined
      if (value === undefined) continue
      const { name } = fields[index]
      if (name === '__proto__') setOwn(result, name, value)
      else result[name] = value
    }
    return others ? withOthers(result, others) : result
  }

  #readWatched(index: number, key: string, scanner: Scanner, cursor: Cursor, room: number): unknown {
    const field = this.shape.fields[index]
    if (field.secret) return readField(field, key, cursor.parse(room), cursor.reading)
    if (key !== field.keys[0]) cursor.reading.noteAt(key, 'loose_key', key)
    return this.slots[index].read(scanner, cursor, room, key)
  }

  /** Adds a key that no field takes to `others`, with its value behind it. False where the rule must decide. */
  readOther(key: string, others: unknown[], scanner: Scanner, cursor: Cursor, room: number): boolean {
    const { shape } = this
    if (this.#isWatched) {
      if (others.length > 2 * MAX_OTHER_KEYS || others.some((other, at) => at % 2 === 0 && other === key)) return false
    } else {
      cursor.reading.stripped++
      if (shape.unknown === 'strip') return skipValue(scanner, room), true
    }
    const value =
      this.#kept && isKeepable(shape, key)
        ? this.#kept.read(scanner, cursor, room)
        : readUnknown(shape, key, cursor.parse(room), cursor.reading)
    others.push(key, value)
    // Of a repeated key the last value wins, which one that is left out could not do here.
    return !isFailed(value) && (value !== undefined || this.#isWatched)
  }
}

const readMissing = (field: StructField, { reading }: Cursor): unknown =>
  readField(field, field.keys[0], undefined, reading)

function withOthers(result: Record<string, unknown>, others: readonly unknown[]): object {
  for (let at = 0; at < others.length; at += 2)
    if (others[at + 1] !== undefined) setOwn(result, others[at] as string, others[at + 1])
  return result
}

/** The same steps as `StructReader.read`, written out for one struct. */
function writtenOut(reader: StructReader): TextReader {
  const { shape, keys, slots, gaps } = reader
  const { fields } = shape
  const program = new Program('s, c, room')
  const name = (value: unknown): string => program.constant(value)
  const present = (slot: Slot, index: number, v = `v${index}`): string =>
    `case ${index}: if (${v} !== FAILED) return; ` +
    (slot.onNull === FAILED ? '' : `if (${name(takeNull)}(s)) { ${v} = ${slot.onNull}; break } `) +
    `if ((${v} = ${name(slot.attempt)}(s, c, room)) === undefined) ${v} = ${name(slot)}.byRule(c, room, start); ` +
    `if (${v} === FAILED) return FAILED; break`
  const missing = (gap: unknown, index: number): string =>
    `if (v${index} === FAILED` +
    (gap === FAILED
      ? ` && (v${index} = ${name(readMissing)}(${name(fields[index])}, c)) === FAILED) return`
      : `) v${index} = ${gap}`)
  return program.link(`
if (s.bytes[s.pos] !== ${Ascii.OpenBrace} || room-- <= 0) return
let others${each(fields, (_, index) => `, v${index} = FAILED`, '')}
for (let key = ${name(keys.start)}; (key = ${name(keys)}.after(s, key)) !== undefined; ) {
const start = s.pos
switch (key.meaning) {
${each(slots, (slot, index) => present(slot, index))}
case ${CONTESTED}: return
default: ${shape.unknown === 'strip' ? `c.reading.stripped++; ${name(skipValue)}(s, room)` : `if (!${name(reader)}.readOther(key.name, others ??= [], s, c, room)) return`}
}}
${shape.needsKey ? `if (${each(fields, (_, index) => `v${index} === FAILED`, ' && ')}) return` : ''}
${each(gaps, missing)}
const result = ${structResult(program, fields)}
return others ? ${name(withOthers)}(result, others) : result`)
}

const HOT = Number(process.env.HOT ?? 2000)
export function structAttempt(shape: StructShape, attempts: Attempts): TextReader {
  const reader = new StructReader(shape, attempts)
  let count = 0
  let own: TextReader | undefined
  return (scanner, cursor, room) => {
    if (own) return own(scanner, cursor, room)
    if (++count === (compilation.threshold ? HOT : 2) && !attempts.isWatched && shape.fields.length <= compilation.wide) own = generated(() => writtenOut(reader))
    return reader.read(scanner, cursor, room)
  }
}
