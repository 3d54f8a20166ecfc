// Generated code makes its results without object and list literals. V8 watches each literal, and once a
// large result has outlived a collection it puts that literal's objects straight into the old generation.
// For results that are used and dropped, as most are, that doubles the time of a whole reading.
import { INDEX_KEY, setOwn } from '../../codecs/core/members.js'
import type { StructField } from '../../codecs/core/node.js'
import { each, literal, type Program, valueNames } from './program.js'

/** An expression for an ordinary object of the values. One that is undefined leaves its key out. */
export function structResult(program: Program, fields: readonly StructField[]): string {
  const store = ({ name }: StructField, index: number): string =>
    `if (v${index} !== undefined) ` +
    (name === '__proto__'
      ? `${program.constant(setOwn)}(this, ${literal(name)}, v${index})`
      : `this[${literal(name)}] = v${index}`)
  // Named so, and with that prototype, it leaves no trace in a debugger either.
  const constructor = `function Object(${valueNames(fields)}) {${each(fields, store)}}`
  const made = `new ${program.declare(`Object.assign(${constructor}, { prototype: Object.prototype })`)}(${valueNames(fields)})`
  if (!fields.some(({ name }) => INDEX_KEY.test(name))) return made
  // Keys such as years go into a table, which grows slowly. A literal has it ready.
  const members = each(
    fields,
    ({ name }, index) => `${name === '__proto__' ? `[${literal(name)}]` : literal(name)}: v${index}`,
    ',',
  )
  return `[${valueNames(fields)}].includes(undefined) ? ${made} : {${members}}`
}
