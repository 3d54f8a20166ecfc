import { opening, type Emitter } from '../core/emitter.js'
import type { ListShape, Node } from '../core/node.js'
import type { Read } from '../core/reading.js'
import { firstItem, nextItem } from './items.js'

/** In place of a literal, for the reason that `src/compile/results.ts` gives. */
export const listOf = (...items: unknown[]): unknown[] => items

/** The first items wait in variables: a list made of them has their exact size, where `push` makes room for 17. */
function listBody(item: Node, readOrSkip: Read | undefined, emitter: Emitter<Node>): string {
  const { program } = emitter
  const list = program.constant(listOf)
  return `
    ${opening('[')}
    let count = 0, first, second, third, items
    for (let index = 0, more = ${program.constant(firstItem)}(s); more; index++, more = ${program.constant(nextItem)}(s)) {
      let v
      ${emitter.read(item, 'v', 'index', readOrSkip)}
      if (v === FAILED) ${readOrSkip ? 'continue' : 'return v'}
      if (++count > 4) items.push(v)
      else if (count === 1) first = v
      else if (count === 2) second = v
      else if (count === 3) third = v
      else items = ${list}(first, second, third, v)
    }
    if (count === 0) return ${list}()
    if (count === 1) return ${list}(first)
    if (count === 2) return ${list}(first, second)
    return items ?? ${list}(first, second, third)`
}

export const listShape = (item: Node, readOrSkip?: Read): ListShape => ({
  kind: 'list',
  item,
  readOrSkip,
  textBody: (emitter) => listBody(item, readOrSkip, emitter),
})
