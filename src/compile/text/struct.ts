import { readField, readUnknown } from '../../../codecs/containers/read-struct.js'
import { opening } from '../../../codecs/core/emitter.js'
import { CONTESTED, UNKNOWN } from '../../../codecs/core/key-matcher.js'
import { setOwn } from '../../../codecs/core/members.js'
import type { StructField, StructShape } from '../../../codecs/core/node.js'
import { compilation } from '../policy.js'
import { each, literal } from '../program.js'
import { structResult } from '../results.js'
import { gapOf } from '../wrappers.js'
import type { TextEmitter } from './emitter.js'
import { KeySequence } from './key-sequence.js'
import { wideReader } from './wide-struct.js'

/** Unknown keys are searched for a repeat one by one, so an object with more goes to the rule. */
const MAX_OTHER_KEYS = 128

function presentField(field: StructField, target: string, emitter: TextEmitter): string {
  const { program, isWatched } = emitter
  if (isWatched && field.secret) {
    return `${target} = ${program.constant(readField)}(${program.constant(field)}, key.name, c.parse(room), c.reading)`
  }
  const noteKey = `if (key.name !== ${literal(field.keys[0])}) c.reading.noteAt(key.name, 'loose_key', key.name)`
  return `${isWatched ? noteKey : ''}\n${emitter.read(field.node, target, 'key.name')}`
}

/** A constant will do where the log need not hear of the gap. */
function missingField(field: StructField, { program, isWatched }: TextEmitter): string {
  const gap = gapOf(field.node)
  if (gap === 'undefined' || (gap && !isWatched)) return gap
  return `${program.constant(readField)}(${program.constant(field)}, ${literal(field.keys[0])}, undefined, c.reading)`
}

/** `others` holds the unknown keys so far, and `rest` each key that is kept, with its value behind it. */
function unknownKey(shape: StructShape, { program, isWatched }: TextEmitter): string {
  if (shape.unknown === 'strip' && !isWatched) return 'skipValue(s, room)'
  return `
    if (others?.length > ${MAX_OTHER_KEYS} || others?.includes(key.name)) return
    const kept = ${program.constant(readUnknown)}(${program.constant(shape)}, key.name, c.parse(room), c.reading)
    if (kept === FAILED) return kept
    ;(others ??= []).push(key.name)
    if (kept !== undefined) (rest ??= []).push(key.name, kept)`
}

/** A field that has not come yet holds FAILED. One that comes twice, under any keys, is the rule's to settle. */
export function structBody(shape: StructShape, emitter: TextEmitter): string {
  const { program } = emitter
  const { fields, matcher } = shape
  const keys = new KeySequence((name) => {
    const candidates = matcher.candidates(name)
    return candidates.length > 1 ? CONTESTED : (candidates[0] ?? UNKNOWN)
  }, fields.length)
  if (fields.length > compilation.wide && !emitter.isWatched) {
    const readers = fields.map(({ node }) =>
      program.functionFor(node.read, () => `let v; ${emitter.read(node, 'v', '')}; return v`),
    )
    return `${opening('{')}
      return ${program.constant(wideReader(shape, keys))}(${program.declare(`[${readers}]`)}, s, c, room)`
  }
  const [atUnknownKey = unknownKey(shape, emitter), atEnd = ''] = shape.code?.(emitter) ?? []
  const present = (field: StructField, index: number): string => `
    case ${index}:
      if (v${index} !== FAILED) return
      ${presentField(field, `v${index}`, emitter)}
      if (v${index} === FAILED) return FAILED
      break`
  return `
    ${opening('{')}
    let others, rest${each(fields, (_, index) => `, v${index} = FAILED`, '')}
    for (let key = ${program.constant(keys.start)}; (key = ${program.constant(keys)}.after(s, key)) !== undefined; ) {
      switch (key.meaning) {
        ${each(fields, present)}
        case ${CONTESTED}: return
        default: ${atUnknownKey}
      }
    }
    ${atEnd}
    ${each(fields, (field, index) => `if (v${index} === FAILED && (v${index} = ${missingField(field, emitter)}) === FAILED) return`)}
    const result = ${structResult(program, fields)}
    for (let index = 0; index < rest?.length; index += 2) ${program.constant(setOwn)}(result, rest[index], rest[index + 1])
    return result`
}
