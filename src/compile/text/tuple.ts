import type { Node, TupleShape } from '../../../codecs/core/node.js'
import { skipValue } from '../../json/skip.js'
import { each } from '../program.js'
import { returnTuple } from '../results.js'
import { firstItem, nextItem } from './cursor.js'
import { opening, type TextEmitter } from './emitter.js'

/** A short list goes to the rule, and so does a long one where the log must hear of its extra items. */
export function tupleBody({ items }: TupleShape, emitter: TextEmitter): string {
  const { program, isWatched } = emitter
  const next = `${program.constant(nextItem)}(s)`
  const position = (item: Node, index: number): string => `
    if (!more) return
    let v${index}
    ${emitter.read(item, `v${index}`, String(index))}
    if (v${index} === FAILED) return FAILED
    more = ${next}`
  return `
    ${opening('[')}
    let more = ${program.constant(firstItem)}(s)
    ${each(items, position)}
    for (; more; more = ${next}) ${isWatched ? 'return' : `${program.constant(skipValue)}(s, room)`}
    ${returnTuple(emitter.program, items)}`
}
