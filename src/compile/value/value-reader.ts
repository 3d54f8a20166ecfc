import { gapOf } from '../../../codecs/core/gap.js'
import { reachableFrom } from '../../../codecs/core/graph.js'
import type { CoreShape, Node } from '../../../codecs/core/node.js'
import { FAILED, Reading } from '../../../codecs/core/reading.js'
import { routeOf } from '../../../codecs/core/route.js'
import { isPrototypeClean } from '../own-property.js'
import { Compiled, sizeOfValue } from '../policy.js'
import { NestedProgram } from '../program.js'
import type { ValueEmitter } from './emitter.js'
import { listBody } from './list.js'
import { recordBody } from './record.js'
import { scalarAttempt } from './scalar.js'
import { splitBody } from './split.js'
import { structBody } from './struct.js'
import { taggedBody } from './tagged.js'
import { tupleBody } from './tuple.js'

type ValueReader = (input: unknown, room: number) => unknown

/** For each kind of container, the body of its function. */
const BODIES = {
  struct: structBody,
  list: listBody,
  record: recordBody,
  tuple: tupleBody,
  tagged: taggedBody,
  split: splitBody,
}

class Emitter implements ValueEmitter {
  readonly program = new NestedProgram('input, room')

  attempt(node: Node, source: string): string | undefined {
    const route = routeOf(node)
    const attempt = route && this.#attemptCore(route.core, route.shape, source)
    return attempt && route.steps.reduce((code, step) => `${this.program.constant(step)}(${code})`, attempt)
  }

  #attemptCore(node: Node, shape: CoreShape, source: string): string | undefined {
    if (shape.kind === 'scalar') return scalarAttempt(shape, source, this)
    if (shape.kind === 'token' || shape.kind === 'select') return undefined
    // A bad item is read again by the rule. Under recursion that would happen at every level.
    if (shape.kind === 'list' && shape.readOrSkip && reachableFrom(shape.item).has(node)) return undefined
    return `${this.program.functionFor(node, () => BODIES[shape.kind](shape as never, this))}(${source}, room)`
  }

  /** A `rule` other than the node's own gets the values that the attempt refuses, too. */
  read(node: Node, source: string, target: string, rule = node.read): string {
    const { program } = this
    const onNull = gapOf(node, true)
    return `${onNull === FAILED ? '' : `if (${source} === null) ${target} = ${onNull}; else`} {
      ${target} = ${this.attempt(node, source)}
      if (${target} === undefined${rule === node.read ? '' : ` || ${target} === FAILED`}) {
        ${target} = ${program.constant(rule)}(${source}, new ${program.constant(Reading)}(1, room))
      }
    }`
  }
}

const readers = /* @__PURE__ */ new Compiled((node): ValueReader | undefined => {
  const emitter = new Emitter()
  if (!emitter.attempt(node, 'input')) return undefined
  return emitter.program.link(`let v; ${emitter.read(node, 'input', 'v')}; return v`)
})

/** Gives the value, or FAILED where the plain reader must give it or find out what is wrong. */
export function readCompiledValue(node: Node, input: unknown, maxDepth: number): unknown {
  const reader = readers.get(node, input, sizeOfValue)
  try {
    return reader && isPrototypeClean() ? reader(input, maxDepth) : FAILED
  } catch {
    return FAILED
  }
}
