import type { Definition } from '../plan.js'
import { commentLines } from './escape.js'
import { exportsOf, expressionOf, type Expression } from './expression.js'
import { Layout, WIDTH } from './layout.js'
import { namesOf } from './names.js'
import { orderOf } from './order.js'
import { TypeWriter } from './write-type.js'

function importLines(values: ReadonlySet<string>, types: ReadonlySet<string>, recurs: boolean): string {
  const names = [
    ...[...values].sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1)),
    ...[...types].filter((name) => !values.has(name)).map((name) => `type ${name}`),
  ]
  const flat = `import { ${names.join(', ')} } from 'io-ts-lenient'`
  const broken = `import {\n${names.map((name) => `  ${name},\n`).join('')}} from 'io-ts-lenient'`
  return `import ${recurs ? '' : 'type '}* as t from 'io-ts'\n${flat.length <= WIDTH ? flat : broken}\n`
}

function lazyConstant(name: string, body: Expression, layout: Layout): string {
  const head = `export const ${name}: t.Type<${name}, unknown> =`
  const opening = `t.recursion('${name}', () =>`
  const inline = layout.print(body, { indent: '', before: head.length + opening.length + 2, after: 1 })
  if (!inline.includes('\n')) return `${head} ${opening} ${inline})`
  if (head.length + opening.length < WIDTH) {
    return `${head} ${opening}\n  ${layout.print(body, { indent: '  ', before: 0, after: 1 })},\n)`
  }
  const short = layout.print(body, { indent: '  ', before: 6, after: 1 })
  const arrow = short.includes('\n')
    ? `\n    ${layout.print(body, { indent: '    ', before: 0, after: 1 })}`
    : ` ${short}`
  return `${head} t.recursion(\n  '${name}',\n  () =>${arrow},\n)`
}

/** A TypeScript module that exports each definition that `roots` lead to, as a codec and as a type. */
export function writeModule(roots: readonly Definition[]): string {
  const { definitions, circular, lazy } = orderOf(roots)
  const names = namesOf(roots, definitions)
  const nameOf = (definition: Definition): string => names.get(definition)!
  const layout = new Layout(nameOf)
  const types = new TypeWriter(nameOf)
  const imports = new Set<string>()
  const blocks = definitions.map((definition) => {
    const name = nameOf(definition)
    const expression = expressionOf(definition.plan, lazy)
    for (const used of exportsOf(expression)) imports.add(used)
    const constant = lazy.has(definition)
      ? lazyConstant(name, expression, layout)
      : layout.assigned(`export const ${name} =`, expression, '', '')
    const type = circular.has(definition)
      ? types.declaration(name, definition.plan)
      : `export type ${name} = t.TypeOf<typeof ${name}>\n`
    return `${commentLines(definition.notes, '', WIDTH)}${constant}\n${type}`
  })
  // Where codecs refer to each other in a circle, nothing else shows which of them reads the whole.
  if (lazy.size > 0 && roots.length === 1) blocks.push(`export default ${nameOf(roots[0])}\n`)
  return [importLines(imports, types.imports, lazy.size > 0), ...blocks].join('\n')
}
