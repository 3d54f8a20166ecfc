import { gapOf } from '../../../codecs/core/gap.js'
import type { Node, ScalarShape } from '../../../codecs/core/node.js'
import { writeString } from '../../json/stringify-json.js'
import { isPrototypeClean } from '../own-property.js'
import { Compiled, sizeOfValue } from '../policy.js'
import { NestedProgram } from '../program.js'
import type { WriteEmitter } from './emitter.js'
import { listBody } from './list.js'
import { recordBody } from './record.js'
import { structBody } from './struct.js'
import { tupleBody } from './tuple.js'
import { writeShortNumber, writeValue } from './write-value.js'

/** Gives what `stringifyJson` gives for the encoded value, or throws without naming a path. */
type Writer = (value: unknown) => string | undefined

class Emitter implements WriteEmitter {
  readonly program = new NestedProgram('input')

  writePlainly({ codec }: Node, source: string): string {
    return `${this.program.constant(writeValue)}(${this.program.constant(codec.encode)}(${source}))`
  }

  write(node: Node, source: string): string {
    const { shape } = node
    const call = (body: () => string): string => `${this.program.functionFor(node, body)}(${source})`
    switch (shape?.kind) {
      case 'scalar':
        return this.#writeScalar(node, shape, source)
      case 'struct':
        return call(() => structBody(node, shape, this))
      case 'list':
        return call(() => listBody(node, shape, this))
      case 'record':
        return call(() => recordBody(shape, this))
      case 'tuple':
        return call(() => tupleBody(node, shape, this))
      case 'lazy':
        return this.write(shape.resolve(), source)
      case 'absence': {
        const present = this.write(shape.inner, source)
        if (shape.gives === 'default') return present
        const gap =
          shape.gives === 'undefined'
            ? 'undefined'
            : gapOf(node, true) === null
              ? `'null'`
              : this.writePlainly(node, source)
        return `(${source} === ${shape.gives} ? ${gap} : ${present})`
      }
      case 'refined': {
        const { inner, undo } = shape
        if (!undo) return this.write(inner, source)
        return call(() => `const x = ${this.program.constant(undo)}(input); return ${this.write(inner, 'x')}`)
      }
      default:
        return this.writePlainly(node, source)
    }
  }

  #writeScalar(node: Node, { takes }: ScalarShape, source: string): string {
    const { program } = this
    const plainly = this.writePlainly(node, source)
    if (takes === 'boolean')
      return `(${source} === true ? 'true' : ${source} === false ? 'false' : ${plainly})`
    return takes === 'string' || takes === 'choice'
      ? `(typeof ${source} === 'string' ? ${program.constant(writeString)}(${source}) : ${plainly})`
      : `(Number.isFinite(${source}) ? ${program.constant(writeShortNumber)}(${source}) : ${plainly})`
  }
}

const writers = /* @__PURE__ */ new Compiled((node): Writer => {
  const emitter = new Emitter()
  return emitter.program.link(`return ${emitter.write(node, 'input')}`)
})

/** The JSON text, or undefined where the plain writer must give it or find out what is wrong. */
export function writeCompiled(node: Node, value: unknown): string | undefined {
  try {
    return isPrototypeClean() ? writers.get(node, value, sizeOfValue)?.(value) : undefined
  } catch {
    return undefined
  }
}
