import type { Node, StructField, StructShape } from '../../../codecs/core/node.js'
import { inWrittenOrder } from '../direct-shape.js'
import { IS_NOT_PLAIN, ownProperty } from '../own-property.js'
import { each, literal } from '../program.js'
import type { WriteEmitter } from './emitter.js'
import { writeValue } from './write-value.js'

function omitting({ node, omits }: StructField): (value: unknown) => string | undefined {
  return (value) => {
    const encoded: unknown = node.codec.encode(value)
    return omits!(encoded) ? undefined : writeValue(encoded)
  }
}

export function structBody(node: Node, shape: StructShape, emitter: WriteEmitter): string {
  const { program } = emitter
  const fields = inWrittenOrder(shape.fields)
  const member = (field: StructField, index: number): string => {
    if (field.readOnly) return ''
    const label = `${JSON.stringify(field.keys[0])}:`
    const item = field.omits
      ? `${program.constant(omitting(field))}(x${index})`
      : emitter.write(field.node, `x${index}`)
    return `
      if (${field.node.writesGaps ? '' : `x${index} !== undefined && `}(item = ${item}) !== undefined) {
        text = text === undefined ? ${literal(`{${label}`)} + item : text + ${literal(`,${label}`)} + item
      }`
  }
  const plainly = `return ${emitter.writePlainly(node, 'input')}`
  const names = program.constant(new Set(fields.map(({ name }) => name)))
  return `
    ${each(fields, ({ name }, index) => `const x${index} = ${ownProperty(program, name)}`)}
    if (${IS_NOT_PLAIN}) ${plainly}
    ${shape.keep ? `for (const key in input) if (!${names}.has(key)) ${plainly}` : ''}
    let text, item
    ${each(fields, member)}
    return text === undefined ? '{}' : text + '}'`
}
