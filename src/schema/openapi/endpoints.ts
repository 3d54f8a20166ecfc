// The operations of an OpenAPI or Swagger document, as a table for `createClient`.
import { describe } from '../../../codecs/core/issue.js'
import { isObject } from '../../../codecs/core/members.js'
import { escaped } from '../../../codecs/core/spellings.js'
import { referencesOf, type Entry, type NamedPlan, type Plan } from '../../plan/plan.js'
import { data, expressionOf } from '../../plan/source/expression.js'
import type { ModuleOptions } from '../../plan/source/write-module.js'
import { wordsOf } from '../../plan/words.js'
import { child, children, InvalidSchema, keyOf, keywordsOf, type Located } from '../document.js'
import { describeIn } from '../translation.js'
import type { Api, Operation } from './api.js'
import { planBody, planResponses } from './bodies.js'
import { parametersOf, pathOf, placedIn, planParameters, type Styles } from './parameters.js'
import { serverOf, usageOf } from './usage.js'

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options', 'trace']

/** OpenAPI says to ignore these, and `fetch` sets the last. */
const NO_HEADER_PARAMS = /^(?:accept|content-type|authorization|content-length)$/i

export interface Found extends Operation {
  readonly method: string
  readonly template: string
  readonly item: Located
}

/** `GET /pets/{id}` gives `getPetsById`. */
function madeId(method: string, template: string): string {
  const words = wordsOf(template.replace(/\{/g, ' by '))
  return method + words.map((word) => word[0].toUpperCase() + word.slice(1)).join('')
}

/** Runs one step, and gives nothing but a warning where the document is at fault. */
function unlessOdd<A>(api: Api, step: () => A): A | undefined {
  try {
    return step()
  } catch (error) {
    if (!(error instanceof InvalidSchema)) throw error
    api.source.translation.warn(
      { value: null, path: error.path },
      { notes: [] },
      `The operation is left out: ${error.message}`,
    )
    return undefined
  }
}

export function operationsOf(api: Api): Found[] {
  const items = children(child(api.root, 'paths')).filter((each) => !keyOf(each).startsWith('x-'))
  const found = items.flatMap((written) => {
    const item = unlessOdd(api, () => api.followed(written))
    const own = item ? children(item).filter((each) => METHODS.includes(keyOf(each))) : []
    return own.flatMap((each) => {
      const at = unlessOdd(api, () => api.followed(each))
      return at
        ? {
            at,
            item: item!,
            method: keyOf(each),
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
function endpointOf(
  api: Api,
  operation: Found,
): { plans: Record<string, Plan | undefined>; plain: object; more: object } {
  const { at, item, template, notes } = operation
  const method = operation.method.toUpperCase()
  if (method === 'TRACE') throw new InvalidSchema(at.path, 'fetch cannot send a TRACE')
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
  const keys: Styles = {}
  const headerParameters = placedIn(parameters, 'header').filter(
    (each) => !NO_HEADER_PARAMS.test(String(keywordsOf(each).name)),
  )
  const query = planParameters(api, operation, 'query', placedIn(parameters, 'query'), keys)
  const headerParams = planParameters(api, operation, 'headers', headerParameters, {})
  let sent = planBody(api, operation, parameters, keys)
  if (sent && (method === 'GET' || method === 'HEAD')) {
    api.warn(operation, 'Not sent: the body, which fetch refuses for this method')
    sent = undefined
  }
  const { response, responseAs, accept, error } = planResponses(api, operation, method === 'HEAD')
  const hasFields = query ?? (sent?.bodyAs && sent.bodyAs !== 'raw')
  return {
    plain: { method, path: pathOf(template, parameters) },
    plans: { query, headerParams, body: sent?.body, response, error },
    more: {
      bodyAs: sent?.bodyAs,
      responseAs,
      errorOnSuccess: error && false,
      headers: (accept ?? sent?.contentType) && { Accept: accept, 'Content-Type': sent?.contentType },
      queryStyle: hasFields
        ? { lists: 'repeat', booleans: 'words', keys: Object.keys(keys).length > 0 ? keys : undefined }
        : undefined,
      generated: true,
    },
  }
}

const entriesOf = (value: object): readonly Entry[] => (data(value) as { entries: readonly Entry[] }).entries

/** `only` holds operation ids, in which `*` stands for any text. */
export function tableOf(
  api: Api,
  only: readonly string[],
  isTolerant = false,
): NonNullable<ModuleOptions['table']> {
  const operations = chosenOf(operationsOf(api), only)
  const planned = operations.flatMap((operation) => {
    const endpoint = unlessOdd(api, () => endpointOf(api, operation))
    return endpoint ? { ...endpoint, operation } : []
  })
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
  const entries = planned.map(({ operation: { id, notes }, plain, plans, more }): Entry => {
    const codecs = Object.entries(plans).flatMap(([key, plan]) => {
      if (!plan) return []
      uses.push(...referencesOf(plan))
      return { key, value: expressionOf(plan, new Set()) }
    })
    return {
      key: id,
      notes,
      value: { kind: 'object', isBlock: true, entries: [...entriesOf(plain), ...codecs, ...entriesOf(more)] },
    }
  })
  return { value: { kind: 'object', isBlock: true, entries }, uses, notes: usageOf(api.root, isTolerant) }
}
