import type { Expression, NamedPlan } from '../plan.js'
import { commentLines, docComment } from './escape.js'
import { call, exportsOf, expressionOf } from './expression.js'
import { Printer, WIDTH, type Spot } from './printer.js'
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

function lazyConstant(head: string, maker: string, name: string, body: Expression, printer: Printer): string {
  const opening = `${maker}('${name}', () =>`
  const inline = printer.print(body, { indent: '', before: head.length + opening.length + 2, after: 1 })
  if (!inline.includes('\n')) return `${head} ${opening} ${inline})`
  if (head.length + opening.length < WIDTH) {
    return `${head} ${opening}\n  ${printer.print(body, { indent: '  ', before: 0, after: 1 })},\n)`
  }
  const short = printer.print(body, { indent: '  ', before: 6, after: 1 })
  const arrow = short.includes('\n')
    ? `\n    ${printer.print(body, { indent: '    ', before: 0, after: 1 })}`
    : ` ${short}`
  return `${head} ${maker}(\n  '${name}',\n  () =>${arrow},\n)`
}

/** A bundler drops a call that is marked as pure, but keeps the calls in its arguments. A function hides those. */
function pureConstant(name: string, body: Expression, printer: Printer, cast = ''): string {
  const head = `export const ${name} = ${PURE} (() =>`
  const print = (spot: Spot): string =>
    cast ? `(${printer.print(body, spot)})${cast}` : printer.print(body, spot)
  const inline = print({ indent: '', before: head.length + 1, after: 3 })
  return inline.includes('\n')
    ? `${head}\n  ${print({ indent: '  ', before: 0, after: 3 })})()`
    : `${head} ${inline})()`
}

/** Each takes the name of its root, which stays under another. */
function tolerantRoots(roots: readonly NamedPlan[], names: Map<NamedPlan, string>): NamedPlan[] {
  const taken = new Set(names.values())
  return roots.map((to) => {
    const hint = names.get(to)!
    let strictName = `Strict${hint}`
    while (taken.has(strictName)) strictName += '_'
    taken.add(strictName)
    const plan = { kind: 'around', name: 'tolerant', inner: { kind: 'ref', to }, args: [] } as const
    const tolerant = { hint, plan, notes: [] }
    names.set(to, strictName).set(tolerant, hint)
    return tolerant
  })
}

export interface ModuleOptions {
  /** For what a published schema gives: doc comments, and constants that a bundler can leave out. */
  readonly isLibrary?: boolean
  /** Makes the table tolerant, or where there is none, each root. */
  readonly isTolerant?: boolean | undefined
  /** A table of endpoints, whose codecs are among the roots or are reached from `uses`. */
  readonly table?: {
    readonly value: Expression
    readonly uses: readonly NamedPlan[]
    readonly notes: readonly string[]
  }
}

/** A TypeScript module that exports each named plan that `roots` lead to, as a codec and as a type. */
export function writeModule(
  roots: readonly NamedPlan[],
  { isLibrary = false, isTolerant = false, table }: ModuleOptions = {},
): string {
  const { namedPlans: strict, circular, lazy } = orderOf([...roots, ...(table?.uses ?? [])])
  const names = namesOf(roots, strict)
  const tolerant = isTolerant && !table ? tolerantRoots(roots, names) : []
  const namedPlans = [...strict, ...tolerant]
  const nameOf = (namedPlan: NamedPlan): string => names.get(namedPlan)!
  const printer = new Printer(nameOf, isLibrary ? docComment : commentLines)
  const types = new TypeWriter(nameOf)
  const imports = new Set<string>(table && exportsOf(table.value))

  function constantOf(namedPlan: NamedPlan): string {
    const name = nameOf(namedPlan)
    const expression = expressionOf(namedPlan.plan, lazy)
    for (const used of exportsOf(expression)) imports.add(used)
    if (lazy.has(namedPlan)) {
      const [type, maker] = isLibrary ? ['Codec', `${PURE} recursive`] : ['t.Type', 't.recursion']
      return lazyConstant(
        `export const ${name}: ${type}<${name}, unknown> =`,
        maker,
        name,
        expression,
        printer,
      )
    }
    return isLibrary && expression.kind === 'call'
      ? pureConstant(name, expression, printer)
      : printer.assigned(`export const ${name} =`, expression, '', '')
  }

  const blocks = namedPlans.map((namedPlan) => {
    const name = nameOf(namedPlan)
    const type = circular.has(namedPlan)
      ? types.declaration(name, namedPlan.plan)
      : `export type ${name} = t.TypeOf<typeof ${name}>\n`
    return `${printer.comment(namedPlan.notes, '', WIDTH)}${constantOf(namedPlan)}\n${type}`
  })
  if (table) {
    const constant = isTolerant
      ? pureConstant('endpoints', call('tolerantEndpoints', table.value), printer)
      : pureConstant('endpoints', table.value, printer, ' as const')
    blocks.push(`${printer.comment(table.notes, '', WIDTH)}${constant}\n`)
  }
  // Where codecs refer to each other in a circle, nothing else shows which of them reads the whole.
  else if (lazy.size > 0 && roots.length === 1)
    blocks.push(`export default ${nameOf(tolerant[0] ?? roots[0])}\n`)
  if (isLibrary && lazy.size > 0) {
    imports.add('recursive')
    types.imports.add('Codec')
  }
  const usesTypeOf = namedPlans.length > circular.size
  const ioTs = lazy.size > 0 && !isLibrary ? '' : 'type '
  const head = usesTypeOf || !ioTs ? `import ${ioTs}* as t from 'io-ts'\n` : ''
  const http = table && isTolerant ? "import { tolerantEndpoints } from 'io-ts-lenient/http'\n" : ''
  return [head + importLine(imports, types.imports) + http, ...blocks].join('\n')
}
