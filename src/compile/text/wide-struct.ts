// Objects hold few of the fields of a very wide struct, and a function with code for each is too large for V8
// to optimise. So this one looks its fields up, and takes time only for those that came or must be filled.
import { readField, readUnknown } from '../../../codecs/containers/read-struct.js'
import { CONTESTED } from '../../../codecs/core/key-matcher.js'
import { setOwn } from '../../../codecs/core/members.js'
import type { StructShape } from '../../../codecs/core/node.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { skipValue } from '../../json/skip.js'
import { gapOf } from '../wrappers.js'
import type { TextReader } from './emitter.js'
import type { KeySequence } from './key-sequence.js'

export type WideReader = (readers: readonly TextReader[], ...parameters: Parameters<TextReader>) => unknown

/** For where nobody listens. It takes a reader for each field. */
export function wideReader(shape: StructShape, keys: KeySequence): WideReader {
  const { fields } = shape
  const needed = [...fields.keys()].filter((index) => gapOf(fields[index].node) !== 'undefined')
  return (readers, scanner, cursor, room) => {
    // By the index of the field. Unknown keys follow, in the order sent.
    const values = new Map<number, unknown>()
    const others = new Map<string, unknown>()
    for (let key = keys.after(scanner, keys.start); key; key = keys.after(scanner, key)) {
      const { meaning: index, name } = key
      if (index === CONTESTED || values.has(index) || others.has(name)) return undefined
      let value
      if (index >= 0) values.set(index, (value = readers[index](scanner, cursor, room)))
      else if (shape.unknown === 'strip') skipValue(scanner, room)
      else others.set(name, (value = readUnknown(shape, name, cursor.parse(room), cursor.reading)))
      if (value === FAILED) return value
    }
    if (shape.needsKey && values.size === 0) return undefined
    for (const index of needed) {
      const field = fields[index]
      if (!values.has(index)) values.set(index, readField(field, field.keys[0], undefined, cursor.reading))
      if (values.get(index) === FAILED) return undefined
    }
    const result = {}
    const keep = (value: unknown, name: string): unknown => value === undefined || setOwn(result, name, value)
    for (const index of [...values.keys()].sort((a, b) => a - b)) keep(values.get(index), fields[index].name)
    others.forEach(keep)
    return result
  }
}
