// The query of an operation: its parameters, or the one that is the whole query string.
import { describe } from '../../../codecs/core/issue.js'
import type { Endpoint, QueryStyle } from '../../http/client/client-types.js'
import type { Plan } from '../../plan/plan.js'
import { InvalidSchema, keywordsOf, type Located } from '../document.js'
import { optionalUnless, type Api, type Operation } from './api.js'
import { formStyleOf } from './forms.js'
import { contentOf, isFormType, isJsonType } from './media.js'
import { checkText, placedIn, planFields } from './parameters.js'

export interface Query {
  readonly plan: Plan
  readonly as?: Endpoint['queryAs']
  readonly style?: QueryStyle
}

export function planQuery(api: Api, operation: Operation, parameters: readonly Located[]): Query | undefined {
  const [whole, ...others] = placedIn(parameters, 'querystring')
  const named = placedIn(parameters, 'query')
  if (!whole) return planFields(api, operation, 'query', named)
  if (others.length + named.length > 0)
    throw new InvalidSchema(whole.path, 'a querystring parameter must be the only one in the query')
  const { name, required } = keywordsOf(whole)
  const [medium] = contentOf(api, whole)
  if (!medium) throw new InvalidSchema(whole.path, `the querystring ${describe(name)} has no content`)
  const planned = (): Plan =>
    optionalUnless(
      required,
      api.part(operation, 'query', (context) => api.plan('request', medium.schema, context)),
    )
  if (isFormType(medium.type)) return { style: formStyleOf(api, operation, medium), plan: planned() }
  if (isJsonType(medium.type)) return { plan: planned(), as: 'json' }
  checkText(api, whole, medium)
  return { plan: optionalUnless(required, { kind: 'lenientString' }), as: 'text' }
}
