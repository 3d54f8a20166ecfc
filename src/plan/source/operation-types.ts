// The types of each operation's call and response, by name.
import type { Entry, Expression, NamedPlan } from '../plan.js'
import { propertyName } from './escape.js'
import { typeName } from './names.js'
import { WIDTH } from './printer.js'

const entriesOf = (expression: Expression): readonly Entry[] =>
  expression.kind === 'object' ? expression.entries : []

/** The codec that reads every success, if one does. */
function responseOf({ value }: Entry): NamedPlan | undefined {
  const valueAt = (name: string): Expression | undefined =>
    entriesOf(value).find(({ key }) => key === name)?.value
  const [response, byStatus] = [valueAt('response'), valueAt('byStatus')]
  const hasOthers = byStatus && entriesOf(byStatus).some(({ key }) => key.startsWith('2'))
  return response?.kind === 'ref' && !hasOthers ? response.to : undefined
}

/** By operation, the codec of its response where that has the name which the type is to have. */
export function namedResponses(
  table: Expression,
  names: ReadonlyMap<NamedPlan, string>,
): Map<string, NamedPlan> {
  return new Map(
    entriesOf(table).flatMap((entry) => {
      const response = responseOf(entry)
      return response && names.get(response) === typeName(`${entry.key} response`)
        ? [[entry.key, response]]
        : []
    }),
  )
}

function alias(name: string, helper: string, id: string): string {
  const key = propertyName(id)
  const endpoint = key === id ? `typeof endpoints.${id}` : `(typeof endpoints)[${key}]`
  const head = `export type ${name} = ${helper}<`
  if (head.length + endpoint.length < WIDTH) return `${head}${endpoint}>\n`
  return `${head}\n  ${endpoint}\n>\n`
}

/** The declarations, and the helpers that they use. Those in `named` have the type of their response already. */
export function operationTypes(
  table: Expression,
  names: ReadonlyMap<NamedPlan, string>,
  named: ReadonlyMap<string, NamedPlan>,
): { source: string; helpers: Set<string> } {
  const taken = new Set(names.values())
  const helpers = new Set<string>()
  const lines = entriesOf(table).flatMap(({ key: id }) =>
    (named.has(id) ? ['Call'] : ['Call', 'Response']).map((part) => {
      const wanted = typeName(`${id} ${part}`)
      // An id with no Latin letter would leave the name of a built-in.
      const stem = wanted === part ? `Operation${part}` : wanted
      let name = stem
      for (let number = 2; taken.has(name); number++) name = `${stem}${number}`
      taken.add(name)
      helpers.add(`${part}Of`)
      return alias(name, `${part}Of`, id)
    }),
  )
  return { source: lines.join(''), helpers }
}
