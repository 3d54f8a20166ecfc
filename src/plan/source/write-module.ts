import type { Definition } from '../plan.js'
import { commentLines, docComment } from './escape.js'
import { exportsOf, expressionOf, type Expression } from './expression.js'
import { Layout, WIDTH, type Spot } from './layout.js'
import { namesOf } from './names.js'
import { orderOf } from './order.js'
import { TypeWriter } from './write-type.js'

function importLine(values: ReadonlySet<string>, types: ReadonlySet<string>): string {
  const names = [
    ...[...values].sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1)),
    ...[...types].filter((name) => !values.has(name)).map((name) => `type ${name}`),
  ]
  const flat = `import { ${names.join(', ')} } from 'io-ts-lenient'`
  const broken = `import {\n${names.map((name) => `  ${name},\n`).join('')}} from 'io-ts-lenient'`
  return `${flat.length <= WIDTH ? flat : broken}\n`
}

const PURE = '/* @__PURE__ */'

function lazyConstant(head: string, maker: string, name: string, body: Expression, layout: Layout): string {
  const opening = `${maker}('${name}', () =>`
  const inline = layout.print(body, { indent: '', before: head.length + opening.length + 2, after: 1 })
  if (!inline.includes('\n')) return `${head} ${opening} ${inline})`
  if (head.length + opening.length < WIDTH) {
    return `${head} ${opening}\n  ${layout.print(body, { indent: '  ', before: 0, after: 1 })},\n)`
  }
  const short = layout.print(body, { indent: '  ', before: 6, after: 1 })
  const arrow = short.includes('\n')
    ? `\n    ${layout.print(body, { indent: '    ', before: 0, after: 1 })}`
    : ` ${short}`
  return `${head} ${maker}(\n  '${name}',\n  () =>${arrow},\n)`
}

/** A bundler drops a call that is marked as pure, but keeps the calls in its arguments. A function hides those. */
function pureConstant(name: string, body: Expression, layout: Layout, cast = ''): string {
  const head = `export const ${name} = ${PURE} (() =>`
  const print = (spot: Spot): string =>
    cast ? `(${layout.print(body, spot)})${cast}` : layout.print(body, spot)
  const inline = print({ indent: '', before: head.length + 1, after: 3 })
  return inline.includes('\n')
    ? `${head}\n  ${print({ indent: '  ', before: 0, after: 3 })})()`
    : `${head} ${inline})()`
}

export interface ModuleOptions {
  /** For what a published schema gives: doc comments, and constants that a bundler can leave out. */
  readonly isLibrary?: boolean
  /** A table of endpoints, whose codecs are among the roots or are reached from `uses`. */
  readonly table?: {
    readonly value: Expression
    readonly uses: readonly Definition[]
    readonly notes: readonly string[]
  }
}

/** A TypeScript module that exports each definition that `roots` lead to, as a codec and as a type. */
export function writeModule(
  roots: readonly Definition[],
  { isLibrary = false, table }: ModuleOptions = {},
): string {
  const { definitions, circular, lazy } = orderOf([...roots, ...(table?.uses ?? [])])
  const names = namesOf(roots, definitions)
  const nameOf = (definition: Definition): string => names.get(definition)!
  const layout = new Layout(nameOf, isLibrary ? docComment : commentLines)
  const types = new TypeWriter(nameOf)
  const imports = new Set<string>(table && exportsOf(table.value))

  function constantOf(definition: Definition): string {
    const name = nameOf(definition)
    const expression = expressionOf(definition.plan, lazy)
    for (const used of exportsOf(expression)) imports.add(used)
    if (lazy.has(definition)) {
      const [type, maker] = isLibrary ? ['Codec', `${PURE} recursive`] : ['t.Type', 't.recursion']
      return lazyConstant(
        `export const ${name}: ${type}<${name}, unknown> =`,
        maker,
        name,
        expression,
        layout,
      )
    }
    return isLibrary && expression.kind === 'call'
      ? pureConstant(name, expression, layout)
      : layout.assigned(`export const ${name} =`, expression, '', '')
  }

  const blocks = definitions.map((definition) => {
    const name = nameOf(definition)
    const type = circular.has(definition)
      ? types.declaration(name, definition.plan)
      : `export type ${name} = t.TypeOf<typeof ${name}>\n`
    return `${layout.comment(definition.notes, '', WIDTH)}${constantOf(definition)}\n${type}`
  })
  if (table)
    blocks.push(
      `${layout.comment(table.notes, '', WIDTH)}${pureConstant('endpoints', table.value, layout, ' as const')}\n`,
    )
  // Where codecs refer to each other in a circle, nothing else shows which of them reads the whole.
  else if (lazy.size > 0 && roots.length === 1) blocks.push(`export default ${nameOf(roots[0])}\n`)
  if (isLibrary && lazy.size > 0) {
    imports.add('recursive')
    types.imports.add('Codec')
  }
  const usesTypeOf = definitions.length > circular.size
  const ioTs = lazy.size > 0 && !isLibrary ? '' : 'type '
  const head = usesTypeOf || !ioTs ? `import ${ioTs}* as t from 'io-ts'\n` : ''
  return [head + importLine(imports, types.imports), ...blocks].join('\n')
}
