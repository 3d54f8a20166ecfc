import type { Expression, NamedPlan } from '../plan.js'
import { commentLines, docComment } from './escape.js'
import { call, exportsOf, expressionOf, PURE } from './expression.js'
import { importLine, LIBRARY, NAMESPACE_IMPORT, pureFunctions } from './imports.js'
import { Printer, WIDTH } from './printer.js'
import { namesOf } from './names.js'
import { namedResponses, operationTypes } from './operation-types.js'
import { orderOf } from './order.js'
import { TypeWriter } from './write-type.js'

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
  const responses = table ? namedResponses(table.value, names) : new Map<string, NamedPlan>()
  // What has the name of an operation's response is to be what that operation gives.
  const tolerant = isTolerant ? tolerantRoots(table ? [...new Set(responses.values())] : roots, names) : []
  const namedPlans = [...strict, ...tolerant]
  const nameOf = (namedPlan: NamedPlan): string => names.get(namedPlan)!
  const printer = new Printer(nameOf, isLibrary ? docComment : commentLines)
  const types = new TypeWriter(nameOf)
  const values = new Set<string>()
  const functions = isLibrary ? new Set<string>() : values
  const use = (expression: Expression): void => {
    for (const { name, isCalled } of exportsOf(expression)) (isCalled ? functions : values).add(name)
  }

  function constantOf(namedPlan: NamedPlan): string {
    const name = nameOf(namedPlan)
    const expression = expressionOf(namedPlan.plan, lazy)
    use(expression)
    if (lazy.has(namedPlan)) {
      const [type, maker] = isLibrary ? ['Codec', 'recursive'] : ['t.Type', 't.recursion']
      return lazyConstant(
        `export const ${name}: ${type}<${name}, unknown> =`,
        maker,
        name,
        expression,
        printer,
      )
    }
    return printer.assigned(`export const ${name} =`, expression, '', '')
  }

  const blocks = namedPlans.map((namedPlan) => {
    const name = nameOf(namedPlan)
    const type = circular.has(namedPlan)
      ? types.declaration(name, namedPlan.plan)
      : `export type ${name} = t.TypeOf<typeof ${name}>\n`
    return `${printer.comment(namedPlan.notes, '', WIDTH)}${constantOf(namedPlan)}\n${type}`
  })
  let http = ''
  if (table) {
    use(table.value)
    const constant = isTolerant
      ? printer.assigned(`export const endpoints = ${PURE}`, call('tolerantEndpoints', table.value), '', '')
      : printer.assigned('export const endpoints =', table.value, '', ' as const')
    const { source, helpers } = operationTypes(table.value, names, responses)
    blocks.push(`${printer.comment(table.notes, '', WIDTH)}${constant}\n`, source)
    http = importLine(isTolerant ? ['tolerantEndpoints'] : [], helpers, `${LIBRARY}/http`)
  }
  // Where codecs refer to each other in a circle, nothing else shows which of them reads the whole.
  else if (lazy.size > 0 && roots.length === 1)
    blocks.push(`export default ${nameOf(tolerant[0] ?? roots[0])}\n`)
  if (isLibrary && lazy.size > 0) {
    functions.add('recursive')
    types.imports.add('Codec')
  }
  const usesTypeOf = namedPlans.length > circular.size
  const ioTs = lazy.size > 0 && !isLibrary ? '' : 'type '
  const head = usesTypeOf || !ioTs ? `import ${ioTs}* as t from 'io-ts'\n` : ''
  const marked = isLibrary && functions.size > 0 ? [pureFunctions(functions)] : []
  const library = (marked.length > 0 ? NAMESPACE_IMPORT : '') + importLine(values, types.imports, LIBRARY)
  return [head + library + http, ...marked, ...blocks].join('\n')
}
