// The operations of an OpenAPI or Swagger document, as a table for `createClient`.
import { describe } from '../../../codecs/core/issue.js'
import { isObject } from '../../../codecs/core/members.js'
import { escaped } from '../../../codecs/core/spellings.js'
import { isSendableMethod } from '../../http/client/check-settings.js'
import type { QueryStyle } from '../../http/client/client-types.js'
import { referencesOf, type Entry, type Expression, type NamedPlan, type Plan } from '../../plan/plan.js'
import { data, expressionOf } from '../../plan/source/expression.js'
import type { ModuleOptions } from '../../plan/source/write-module.js'
import { wordsOf } from '../../plan/words.js'
import { child, children, InvalidSchema, keyOf, keywordsOf, type Located } from '../document.js'
import { describeIn } from '../translation.js'
import type { Api, Operation } from './api.js'
import { planBody } from './bodies.js'
import { parametersOf, placedIn, planFields } from './parameters.js'
import { planPath } from './path.js'
import { planQuery } from './query.js'
import { exceptionsOf, planResponses, type Received } from './responses.js'
import { serverOf, usageOf } from './usage.js'

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options', 'trace', 'query']

/** OpenAPI says to ignore these, and `fetch` sets the last. */
const NO_HEADER_PARAMS = /^(?:accept|content-type|authorization|content-length)$/i

export interface Found extends Operation {
  /** As it is sent. */
  readonly method: string
  readonly template: string
  readonly item: Located
}

/** `GET /pets/{id}` gives `getPetsById`. */
function madeId(method: string, template: string): string {
  const words = wordsOf(template.replace(/\{/g, ' by '))
  return method.toLowerCase() + words.map((word) => word[0].toUpperCase() + word.slice(1)).join('')
}

/** Runs one step, and gives nothing but a warning where the document is at fault. */
function unlessOdd<A>(api: Api, step: () => A, operation?: Located): A | undefined {
  try {
    return step()
  } catch (error) {
    if (!(error instanceof InvalidSchema)) throw error
    // A shared component would not tell which operation it costs.
    const isElsewhere = operation?.path.some((key, index) => key !== error.path[index])
    api.source.translation.warn(
      isElsewhere ? operation! : { value: null, path: error.path },
      { notes: [] },
      `The operation is left out: ${error.message}`,
    )
    return undefined
  }
}

const methodsOf = (item: Located): [method: string, operation: Located][] => [
  ...children(item)
    .filter((each) => METHODS.includes(keyOf(each)))
    .map((each): [string, Located] => [keyOf(each).toUpperCase(), each]),
  ...children(child(item, 'additionalOperations')).map((each): [string, Located] => [keyOf(each), each]),
]

export function operationsOf(api: Api): Found[] {
  const items = children(child(api.root, 'paths')).filter((each) => !keyOf(each).startsWith('x-'))
  const found = items.flatMap((written) => {
    const item = unlessOdd(api, () => api.followed(written))
    return (item ? methodsOf(item) : []).flatMap(([method, each]) => {
      const at = unlessOdd(api, () => api.followed(each))
      return at
        ? {
            at,
            item: item!,
            method,
            template: keyOf(written),
            given: keywordsOf(at).operationId,
          }
        : []
    })
  })
  const taken = new Set(found.map(({ given }) => given))
  const used = new Set<string>()
  return found.map(({ given, ...rest }) => {
    const stem = typeof given === 'string' && given !== '' ? given : madeId(rest.method, rest.template)
    let id = stem
    for (let number = 2; used.has(id) || (id !== given && taken.has(id)); number++) id = `${stem}${number}`
    used.add(id)
    const operation: Found = { ...rest, id, notes: [] }
    if (stem === given && id !== stem)
      api.warn(operation, `The id ${describe(stem)} is taken, so this is ${describe(id)}`, 'id')
    return operation
  })
}

function chosenOf(operations: readonly Found[], only: readonly string[]): Found[] {
  const wanted = only.flatMap((each) => (operations.some(({ id }) => id === each) ? each : each.split(',')))
  const patterns = wanted.map((each) => {
    const pattern = new RegExp(`^${each.split('*').map(escaped).join('.*')}$`, 's')
    if (operations.some(({ id }) => pattern.test(id))) return pattern
    throw new InvalidSchema(['paths'], `no operation has the id ${describe(each)}`)
  })
  return operations.filter(({ id }) => only.length === 0 || patterns.some((pattern) => pattern.test(id)))
}

/** The entries of an endpoint. A plan among them becomes its codec. */
interface Draft {
  readonly plain: object
  readonly plans: Record<string, Plan | undefined>
  readonly byStatus: readonly (Pick<Draft, 'plans' | 'more'> & { readonly status: string })[]
  readonly more: object
}

const unlessEmpty = <A extends object>(value: A | undefined): A | undefined =>
  value && Object.keys(value).length > 0 ? value : undefined

const tidied = (style: QueryStyle | undefined): QueryStyle | undefined =>
  style && { ...style, keys: unlessEmpty(style.keys) }

/** The endpoint that reads the response whole, and the one that streams it. An operation has one of them, or both. */
function draftsOf(api: Api, operation: Found): Draft[] {
  const { at, item, method, template, notes } = operation
  if (!isSendableMethod(method))
    throw new InvalidSchema(
      at.path,
      isSendableMethod(method.toUpperCase())
        ? `its method ${describe(method)} is not in capitals`
        : `fetch cannot send a ${method}`,
    )
  if (!isObject(at.value) || !template.startsWith('/'))
    throw new InvalidSchema(at.path, 'it is no operation under a path that starts with "/"')
  const { summary, description, deprecated } = keywordsOf(at)
  for (const text of [summary, description]) describeIn(notes, text)
  if (deprecated === true) notes.push('Deprecated.')
  const server = serverOf(at) ?? serverOf(item)
  if (server !== undefined && server !== serverOf(api.root))
    api.warn(
      operation,
      `It has its own server, so call it through a client whose baseUrl is ${describe(server)}`,
      'server',
    )

  const parameters = parametersOf(api, [item, at])
  if (placedIn(parameters, 'cookie').length > 0)
    api.warn(operation, 'Not typed: parameters in a cookie; pass a Cookie header')
  const headerParameters = placedIn(parameters, 'header').filter(
    (each) => !NO_HEADER_PARAMS.test(String(keywordsOf(each).name)),
  )
  const path = planPath(api, operation, template, parameters)
  const query = planQuery(api, operation, parameters)
  const headers = planFields(api, operation, 'headers', headerParameters)
  const headerKeys = unlessEmpty(headers?.style.keys)
  const sent = planBody(api, operation, method, parameters)
  const draftOf = ({ successes, errors, accept }: Received): Draft => ({
    plain: { method, path: path.path },
    plans: {
      pathParams: path.plan,
      query: query?.plan,
      headerParams: headers?.plan,
      body: sent?.body,
      response: successes.other.plan,
      error: errors.other.plan,
    },
    byStatus: [
      ...exceptionsOf(successes).map(([status, { plan, responseAs, stream }]) => ({
        status,
        plans: { response: plan },
        more: { responseAs, stream },
      })),
      ...exceptionsOf(errors).map(([status, { plan }]) => ({ status, plans: { error: plan }, more: {} })),
    ],
    more: {
      queryAs: query?.as,
      bodyAs: sent?.bodyAs,
      responseAs: successes.other.responseAs,
      stream: successes.other.stream,
      errorOnSuccess: errors.other.plan && false,
      headers: (accept ?? sent?.contentType) && { Accept: accept, 'Content-Type': sent?.contentType },
      pathStyle: unlessEmpty(path.style),
      queryStyle: tidied(query?.style),
      headerStyle: headerKeys && { keys: headerKeys },
      bodyStyle: tidied(sent?.style),
      generated: true,
    },
  })
  const { whole, streamed } = planResponses(api, operation, method === 'HEAD')
  return [whole, streamed].flatMap((received) => (received ? draftOf(received) : []))
}

/** The operation under a second key, which no other has. */
function streamingTwin(operation: Found, taken: Set<string>): Found {
  let id = `${operation.id}Stream`
  for (let number = 2; taken.has(id); number++) id = `${operation.id}Stream${number}`
  taken.add(id)
  const note = `As ${describe(operation.id)}, but record by record. The request may have to ask for that too.`
  return { ...operation, id, notes: [note] }
}

const entriesOf = (value: object): readonly Entry[] => (data(value) as { entries: readonly Entry[] }).entries

const objectOf = (entries: readonly Entry[], isBlock: boolean): Expression => ({
  kind: 'object',
  entries,
  isBlock,
})

/** `only` holds operation ids, in which `*` stands for any text. */
export function tableOf(
  api: Api,
  only: readonly string[],
  isTolerant = false,
): NonNullable<ModuleOptions['table']> {
  const operations = operationsOf(api)
  const taken = new Set(operations.map(({ id }) => id))
  const planned = chosenOf(operations, only).flatMap((operation) =>
    (unlessOdd(api, () => draftsOf(api, operation), operation.at) ?? []).map((draft, index) => ({
      ...draft,
      operation: index === 0 ? operation : streamingTwin(operation, taken),
    })),
  )
  if (planned.length === 0) {
    const [reason] = api.source.translation.warnings
    throw new InvalidSchema(
      ['paths'],
      reason
        ? `no operation can be used (${reason})`
        : 'the document has no operations (for its schemas alone, use --from json-schema)',
    )
  }
  api.complete()
  const uses: NamedPlan[] = []
  const codecsOf = (plans: Draft['plans']): Entry[] =>
    Object.entries(plans).flatMap(([key, plan]) => {
      if (!plan) return []
      uses.push(...referencesOf(plan))
      return { key, value: expressionOf(plan, new Set()) }
    })
  const entries = planned.map(({ operation: { id, notes }, plain, plans, byStatus, more }): Entry => {
    const codecs = codecsOf(plans)
    const statuses = byStatus.map((each) => ({
      key: each.status,
      value: objectOf([...codecsOf(each.plans), ...entriesOf(each.more)], false),
    }))
    if (statuses.length > 0) codecs.push({ key: 'byStatus', value: objectOf(statuses, false) })
    return { key: id, notes, value: objectOf([...entriesOf(plain), ...codecs, ...entriesOf(more)], true) }
  })
  return { value: { kind: 'object', isBlock: true, entries }, uses, notes: usageOf(api.root, isTolerant) }
}
