import { isKeepable } from '../../../codecs/containers/read-struct.js'
import { gapOf } from '../../../codecs/core/gap.js'
import { CONTESTED, MAX_REMEMBERED_KEYS } from '../../../codecs/core/key-matcher.js'
import { setOwn } from '../../../codecs/core/members.js'
import type { StructField, StructShape } from '../../../codecs/core/node.js'
import { FAILED, Reading } from '../../../codecs/core/reading.js'
import { IS_NOT_PLAIN, ownProperty } from '../own-property.js'
import { each } from '../program.js'
import { structResult } from '../results.js'
import { ENTER_OBJECT, type ValueEmitter } from './emitter.js'

/** Gives a test for whether an object has a key that is no field's wire key and that `matters`. */
function keySearch({ fields }: StructShape, matters: (key: string) => boolean): (input: object) => boolean {
  const wireKeys = new Set(fields.map(({ keys }) => keys[0]))
  /** The key that was last found harmless at each position. Most objects repeat them. */
  const harmless: string[] = []
  return (input) => {
    let position = 0
    for (const key in input) {
      if (position >= harmless.length || key !== harmless[position]) {
        if (!wireKeys.has(key) && matters(key)) return true
        if (position < MAX_REMEMBERED_KEYS && key.length < 100) harmless[position] = key
      }
      position++
    }
    return false
  }
}

/** Gives a function that puts an object's values in the order of the fields, whatever their keys' spelling. */
function valuePicker({ matcher }: StructShape): (input: object) => unknown[] | undefined {
  return (input) => {
    const { keyOf } = matcher.match(Object.keys(input))
    const values = Object.values(input)
    return keyOf.includes(CONTESTED) ? undefined : keyOf.map((at) => (at < 0 ? undefined : values[at]))
  }
}

/** Gives a function that adds to a tolerant struct's result the keys that no field takes. */
function keeper(
  shape: StructShape,
): (input: Record<string, unknown>, result: Record<string, unknown>, room: number) => void {
  return (input, result, room) => {
    for (const key in input) {
      if (!isKeepable(shape, key)) continue
      const item = input[key]
      const kept = typeof item === 'string' ? item : shape.keep!.read(item, new Reading(1, room))
      if (kept !== undefined) setOwn(result, key, kept)
    }
  }
}

/** Other spellings of a key matter only where the wire key is missing, so they are looked for only then. */
function otherKeys(shape: StructShape, { program }: ValueEmitter): string {
  const { fields, matcher, unknown } = shape
  const hasOtherSpelling = keySearch(shape, (key) => matcher.candidates(key).length > 0)
  if (unknown !== 'strip') {
    const isForTheRule = unknown === 'log' ? ` && ${program.constant(hasOtherSpelling)}(input)` : ''
    return `
      const hasOthers = ${program.constant(keySearch(shape, () => true))}(input)
      if (hasOthers${isForTheRule}) return`
  }
  return `
    if ((${each(fields, (_, index) => `x${index} === undefined || `, '')} false) && ${program.constant(hasOtherSpelling)}(input)) {
      const picked = ${program.constant(valuePicker(shape))}(input)
      if (picked === undefined) return
      ${each(fields, (_, index) => `x${index} = picked[${index}]`)}
    }`
}

export function structBody(shape: StructShape, emitter: ValueEmitter): string {
  const { program } = emitter
  const { fields } = shape
  const readOne = ({ node }: StructField, index: number): string => {
    const gap = gapOf(node)
    // An empty object that lacks a field may yet be a placeholder, which is the rule's to say.
    return `
      let v${index}
      ${gap === FAILED ? '' : `if (x${index} === undefined) v${index} = ${gap}; else`} ${emitter.read(node, `x${index}`, `v${index}`)}
      if (v${index} === FAILED) return x${index} === undefined ? undefined : FAILED`
  }
  return `
    ${ENTER_OBJECT}
    ${each(fields, ({ keys }, index) => `let x${index} = ${ownProperty(program, keys[0])}`)}
    if (${IS_NOT_PLAIN}) return
    ${otherKeys(shape, emitter)}
    ${shape.needsKey ? `if (${each(fields, (_, index) => `x${index} === undefined`, ' && ')}) return` : ''}
    ${each(fields, readOne)}
    const result = ${structResult(program, fields)}
    ${shape.unknown === 'log' ? `if (hasOthers) ${program.constant(keeper(shape))}(input, result, room)` : ''}
    return result`
}
