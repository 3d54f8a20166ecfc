// What the client that is generated from a document makes of a recorded response.
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { isTooDeep } from '../../../codecs/core/thrown.js'
import { createNamedPlan, type Plan } from '../../plan/plan.js'
import { copyOf, InvalidSchema, type Located } from '../../schema/document.js'
import { openApi, type SchemaOptions } from '../../schema/from-schema.js'
import type { Api } from '../../schema/openapi/api.js'
import { answersOf, planResponses, type Answer } from '../../schema/openapi/bodies.js'
import type { Found } from '../../schema/openapi/endpoints.js'
import type { Recording } from '../traffic/har.js'
import { Router } from '../traffic/router.js'
import { Codecs } from './codecs.js'
import { hasDrift, type Departure } from './departure.js'
import { Inspector } from './inspector.js'
import { distanceOf, leastBy } from './unions.js'

export type Skipped = 'noOperation' | 'noSchema' | 'noJsonBody'

export interface Comparison {
  readonly operation: Found
  readonly status: number
  readonly departures: readonly Departure[]
}

/** The client reads every success with one codec, and every error with another. */
interface Outcome {
  readonly whole: Plan | undefined
  readonly answers: readonly { readonly status: string; readonly body?: { plan: Plan; schema: Located } }[]
}

export class Contract {
  readonly api: Api
  private readonly router: Router
  private readonly codecs = new Codecs()
  private readonly outcomes = new Map<Found, Record<'success' | 'error', Outcome> | undefined>()

  /** Throws `InvalidSchema` for what is no OpenAPI document. */
  constructor(document: JsonValue, folder: SchemaOptions['folder']) {
    this.api = openApi({ value: copyOf(document), path: [] }, { folder })
    this.router = new Router(this.api)
  }

  compare(recording: Recording): Comparison | Skipped {
    const { method, url, status } = recording
    const operations = this.router.match(method, url)
    if (operations.length === 0) return 'noOperation'
    const body = recording.body()
    if (body === undefined) return 'noJsonBody'
    const comparisons = operations.flatMap((operation) => {
      const departures = this.inspect(operation, status, body)
      return departures ? { operation, status, departures } : []
    })
    return leastBy(comparisons, ({ departures }) => distanceOf(departures)) ?? 'noSchema'
  }

  /** Undefined where the document has no JSON schema for the status. */
  private inspect(operation: Found, status: number, body: unknown): Departure[] | undefined {
    const isSuccess = status >= 200 && status < 300
    if (!isSuccess && status < 400) return undefined
    if (!this.outcomes.has(operation)) this.outcomes.set(operation, this.plan(operation))
    const { whole, answers = [] } = this.outcomes.get(operation)?.[isSuccess ? 'success' : 'error'] ?? {}
    const own = [String(status), `${String(status)[0]}XX`, 'DEFAULT']
      .map((wanted) => answers.find((each) => each.status.toUpperCase() === wanted))
      .find(Boolean)
    const bodies = answers.flatMap((each) => each.body ?? [])
    // An error that fits no schema is an `HttpFailure`, which is right for a status that has none.
    if (!whole || bodies.length === 0 || (!isSuccess && !own?.body)) return undefined
    const unreadable: Departure[] = [{ kind: 'unreadable', path: [], schemas: [] }]
    try {
      const { isLossy, isRespelled } = this.codecs.judge(whole, body)
      if (!isLossy && !isRespelled) return []
      const inspector = new Inspector(this.codecs)
      const inspect = ({ plan, schema }: (typeof bodies)[number]): Departure[] =>
        inspector.inspect(whole.kind === 'optional' ? { kind: 'optional', inner: plan } : plan, body, [
          schema,
        ])
      const meant = own?.body ? inspect(own.body) : leastBy(bodies.map(inspect), (each) => distanceOf(each))!
      if (!isLossy) return hasDrift(meant) ? [] : meant
      return hasDrift(meant) ? meant : (bodies.map(inspect).find(hasDrift) ?? unreadable)
    } catch (error) {
      if (isTooDeep(error)) return unreadable
      throw error
    }
  }

  /** Only the operations that have traffic are planned. Undefined for one that the client leaves out. */
  private plan(operation: Found): Record<'success' | 'error', Outcome> | undefined {
    const { api } = this
    const isHead = operation.method === 'head'
    const planned = ({ status, json }: Answer): Outcome['answers'][number] => {
      if (json?.schema.value === undefined) return { status }
      const plan = api.plan('response', json.schema, { name: '', parent: createNamedPlan(''), notes: [] })
      return { status, body: { plan, schema: json.schema } }
    }
    try {
      const { response, error } = planResponses(api, operation, isHead)
      const { successes, errors } = answersOf(api, operation, isHead)
      return {
        success: { whole: response, answers: successes.map(planned) },
        error: { whole: error, answers: errors.map(planned) },
      }
    } catch (error) {
      if (error instanceof InvalidSchema) return undefined
      throw error
    } finally {
      api.complete()
    }
  }
}
