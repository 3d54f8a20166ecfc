// What the client that is generated from a document makes of a recorded response.
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { isTooDeep } from '../../../codecs/core/thrown.js'
import { entryFor } from '../../http/client/by-status.js'
import { createNamedPlan, type Plan } from '../../plan/plan.js'
import { copyOf, InvalidSchema, type Located } from '../../schema/document.js'
import { openApi, type SchemaOptions } from '../../schema/from-schema.js'
import type { Api } from '../../schema/openapi/api.js'
import type { Found } from '../../schema/openapi/endpoints.js'
import { planResponses, type Reading, type Received } from '../../schema/openapi/responses.js'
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

export class Contract {
  readonly api: Api
  private readonly router: Router
  private readonly codecs = new Codecs()
  private readonly plans = new Map<Located, Plan>()
  private readonly received = new Map<Found, Received | undefined>()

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

  /** The reading that the client has for the status. Undefined for an error that the document does not foresee. */
  private readingOf(operation: Found, status: number): Reading | undefined {
    if (!this.received.has(operation)) this.received.set(operation, this.plan(operation))
    const received = this.received.get(operation)
    if (!received) return undefined
    const { successes, errors, hasDefault } = received
    if (status >= 200 && status < 300) return entryFor(successes.declared, status) ?? successes.other
    if (status < 400) return undefined
    // An error that fits no schema is an `HttpFailure`, which is right for a status that has none.
    return entryFor(errors.declared, status) ?? (hasDefault ? errors.other : undefined)
  }

  /** Undefined where the document has no JSON schema for the status. */
  private inspect(operation: Found, status: number, body: unknown): Departure[] | undefined {
    const { plan: whole, schemas = [] } = this.readingOf(operation, status) ?? {}
    if (!whole || schemas.length === 0) return undefined
    const unreadable: Departure[] = [{ kind: 'unreadable', path: [], schemas: [] }]
    try {
      const { isLossy, isRespelled } = this.codecs.judge(whole, body)
      if (!isLossy && !isRespelled) return []
      const inspector = new Inspector(this.codecs)
      const found = schemas.map((schema) => inspector.inspect(this.planOf(schema), body, [schema]))
      const meant = leastBy(found, (each) => distanceOf(each))!
      if (!isLossy) return hasDrift(meant) ? [] : meant
      return hasDrift(meant) ? meant : (found.find(hasDrift) ?? unreadable)
    } catch (error) {
      if (isTooDeep(error)) return unreadable
      throw error
    }
  }

  /** Statuses with equal schemas share a plan in the client. One of its own leads a correction to the right schema. */
  private planOf(schema: Located): Plan {
    let plan = this.plans.get(schema)
    if (!plan) {
      plan = this.api.plan('response', schema, { name: '', parent: createNamedPlan(''), notes: [] })
      this.plans.set(schema, plan)
      this.api.complete()
    }
    return plan
  }

  /** Only the operations that have traffic are planned. Undefined where the responses are at fault. */
  private plan(operation: Found): Received | undefined {
    try {
      const { whole, streamed } = planResponses(this.api, operation, operation.method === 'HEAD')
      return whole ?? streamed
    } catch (error) {
      if (error instanceof InvalidSchema) return undefined
      throw error
    } finally {
      this.api.complete()
    }
  }
}
