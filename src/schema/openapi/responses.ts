// What comes back: for each status, how its body is read.
import { STATUS_KEY } from '../../http/client/by-status.js'
import type { Endpoint } from '../../http/client/client-types.js'
import { stringifyJson } from '../../json/stringify-json.js'
import { ANY, type Plan } from '../../plan/plan.js'
import { child, children, keyOf, keywordsOf, pointerOf, type Located } from '../document.js'
import { unionOf } from '../unions.js'
import type { Api, Operation } from './api.js'
import { layoutOf } from './layouts.js'
import { headerOf, isFile, isTextType, jsonAmong, mediaOf, type Medium } from './media.js'
import { isStreamType, streamOf } from './streams.js'

/** One entry of an operation's `responses`. */
interface Answer {
  /** Such as `200`, `2XX` or `DEFAULT`. */
  readonly status: string
  readonly media: readonly Medium[]
}

/** How a body is read. With no `plan`, it is not. */
export interface Reading {
  readonly plan?: Plan
  readonly responseAs?: Endpoint['responseAs']
  readonly stream?: Endpoint['stream']
  /** Those of the JSON that `plan` reads. */
  readonly schemas: readonly Located[]
}

export interface Readings {
  /** By status or range, as the document has them. */
  readonly declared: Readonly<Record<string, Reading>>
  /** For any other status. */
  readonly other: Reading
}

export interface Received {
  readonly successes: Readings
  readonly errors: Readings
  /** True where the document has a `default` for errors. */
  readonly hasDefault: boolean
  readonly accept: string | undefined
}

const NOTHING: Reading = { schemas: [] }
const TEXT: Reading = { plan: { kind: 'lenientString' }, responseAs: 'text', schemas: [] }
const BYTES: Reading = { plan: { kind: 'blob' }, responseAs: 'bytes', schemas: [] }
const UNKNOWN: Reading = { plan: { kind: 'optional', inner: ANY }, schemas: [] }
/** Frameworks answer with a plain "OK" where the handler sends no more than a status. */
const UNKNOWN_OR_TEXT: Reading = { ...UNKNOWN, responseAs: 'json-or-text' }

/** With no success of its own, an operation has its `default` for that. */
function answersOf(api: Api, operation: Operation): Record<'successes' | 'errors' | 'redirects', Answer[]> {
  const all = children(child(operation.at, 'responses')).map((at) => ({
    at,
    status: keyOf(at).toUpperCase(),
  }))
  const matching = (pattern: RegExp): Answer[] =>
    all
      .filter(({ status }) => pattern.test(status) && (status === 'DEFAULT' || STATUS_KEY.test(status)))
      .map(({ at, status }) => ({ status, media: mediaOf(api, operation, api.followed(at), 'produces') }))
  const own = matching(/^2/)
  return own.length > 0
    ? { successes: own, errors: matching(/^[45D]/), redirects: [] }
    : { successes: matching(/^D/), errors: matching(/^[45]/), redirects: matching(/^30[1237]/) }
}

/** Equal for two media that are read alike. */
function identityOf(api: Api, { type, schema, at }: Medium): string {
  const isReference = Object.keys(keywordsOf(schema)).join() === '$ref'
  const target = isReference && api.source.references.targetOf(schema)
  // The first key of a path names the file, on which a `$ref` inside depends.
  const file = /^(?:paths|components|responses)$/.test(String(at.path[0])) ? '' : at.path[0]
  const items = isStreamType(type) ? [type, keywordsOf(at).itemSchema ?? null] : []
  return stringifyJson([target ? pointerOf(target) : [file, schema.value ?? null], ...items])
}

/** Gives one reading for the answers whose media are alike. `pick` finds the medium that has a schema to plan. */
function plannedReadings(
  api: Api,
  operation: Operation,
  name: string,
  answers: readonly Answer[],
  pick: (answer: Answer) => Medium | undefined,
): Map<Answer, Reading> {
  const picked = answers.flatMap((answer) => {
    const medium = pick(answer)
    return medium ? { answer, medium, identity: identityOf(api, medium) } : []
  })
  // The bare name of a response is that of the whole result's type, which other answers would widen.
  const isAlone =
    new Set(picked.map(({ identity }) => identity)).size === 1 &&
    (name === 'error' || picked.length === answers.length)
  const byIdentity = new Map<string, Reading>()
  function read({ status }: Answer, medium: Medium): Reading {
    const own = isAlone || status === 'DEFAULT' ? name : `${name} ${status}`
    if (isStreamType(medium.type)) {
      const { plan, ...how } = streamOf(api, operation, medium)
      return { ...how, plan: api.part(operation, own, plan), schemas: [] }
    }
    const { schema } = medium
    const plan = api.part(operation, own, (context) => api.plan('response', schema, context))
    return { plan, schemas: schema.value === undefined ? [] : [schema] }
  }
  return new Map(
    picked.map(({ answer, medium, identity }) => {
      const known = byIdentity.get(identity) ?? read(answer, medium)
      byIdentity.set(identity, known)
      // Each status keeps its own schema, which is where a correction belongs.
      return [answer, { ...known, schemas: known.schemas.map(() => medium.schema) }]
    }),
  )
}

/** A status that the document does not list is read by the schema that fits best. */
function bestFitOf(
  api: Api,
  operation: Operation,
  name: string,
  readings: readonly Reading[],
): Reading | undefined {
  const plans = [...new Set(readings.map(({ plan }) => plan!))]
  if (plans.length === 0) return undefined
  const plan = plans.length === 1 ? plans[0] : api.part(operation, name, () => unionOf(plans, false))
  const { responseAs } = readings.find((each) => each.responseAs) ?? {}
  return { plan, ...(responseAs && { responseAs }), schemas: readings.flatMap(({ schemas }) => schemas) }
}

const declaredOf = (
  answers: readonly Answer[],
  readingOf: (answer: Answer) => Reading,
): Readings['declared'] =>
  Object.fromEntries(
    answers.filter(({ status }) => status !== 'DEFAULT').map((each) => [each.status, readingOf(each)]),
  )

function planErrors(api: Api, operation: Operation, answers: readonly Answer[]): Readings {
  const planned = plannedReadings(api, operation, 'error', answers, ({ media }) => {
    const json = jsonAmong(api, media)
    return json?.schema.value === undefined ? undefined : json
  })
  const usual = answers.find(({ status }) => status === 'DEFAULT')
  const other = usual ? planned.get(usual) : bestFitOf(api, operation, 'error', [...planned.values()])
  return {
    declared: declaredOf(answers, (answer) => planned.get(answer) ?? NOTHING),
    other: other ?? NOTHING,
  }
}

/** The medium of an answer that is read whole. */
const wholeAmong = (api: Api, media: readonly Medium[]): Medium | undefined =>
  jsonAmong(api, media) ?? media.find(({ type }) => !isStreamType(type)) ?? media[0]

const unparsed = (api: Api, medium: Medium | undefined): Reading =>
  !medium ? NOTHING : isTextType(medium.type) && !isFile(api, medium) ? TEXT : BYTES

/** True for a string that may come as it is, with no quotes. */
function mayBePlainText(api: Api, { media }: Answer): boolean {
  const { parts, forms } = layoutOf(api, [jsonAmong(api, media)!.schema])
  return (
    media.some(({ type }) => /^(?:text\/(?:plain|\*)|\*\/\*)\s*(?:;|$)/i.test(type)) &&
    forms.size === 1 &&
    parts.some((part) => [keywordsOf(part).type].flat().includes('string'))
  )
}

/** Undefined where the client's default serves. */
function acceptOf(types: readonly string[]): string | undefined {
  const accept = [...new Set(types.map((type) => headerOf(type) ?? 'application/json'))].join(', ')
  return accept === 'application/json' || accept === '' ? undefined : accept
}

export interface Responses {
  /** Undefined where every success streams. */
  readonly whole: Received | undefined
  readonly streamed: Received | undefined
}

export function planResponses(api: Api, operation: Operation, isHead: boolean): Responses {
  const answers = answersOf(api, operation)
  const successes = isHead ? [] : answers.successes
  const shared = {
    errors: planErrors(api, operation, answers.errors),
    hasDefault: answers.errors.some(({ status }) => status === 'DEFAULT'),
  }
  const json = plannedReadings(api, operation, 'response', successes, ({ media }) => jsonAmong(api, media))
  for (const [answer, reading] of json)
    if (mayBePlainText(api, answer)) json.set(answer, { ...reading, responseAs: 'json-or-text' })
  const wholeOf = (answer: Answer): Reading =>
    json.get(answer) ?? unparsed(api, wholeAmong(api, answer.media))
  const streamAmong = ({ media }: Answer): Medium | undefined => media.find(({ type }) => isStreamType(type))
  const withContent = successes.filter(({ media }) => media.length > 0)
  const streamsOnly =
    withContent.length > 0 && withContent.every(({ media }) => media.every(({ type }) => isStreamType(type)))

  function planWhole(): Received {
    const mayHaveBody = successes.some(({ status }) => status !== '204' && status !== '205')
    const unknown = mayHaveBody ? UNKNOWN_OR_TEXT : UNKNOWN
    // Where no success has a schema, a body that comes is better read than lost. A redirect leads to a download.
    if (withContent.length === 0)
      return {
        ...shared,
        accept: undefined,
        successes: { declared: {}, other: answers.redirects.length > 0 ? BYTES : unknown },
      }
    const other = bestFitOf(api, operation, 'other response', [...json.values()]) ?? wholeOf(withContent[0])
    const asked = withContent
      .map((answer) => ({ isJson: json.has(answer), type: wholeAmong(api, answer.media)!.type }))
      .filter(({ isJson, type }) => isJson || (headerOf(type) && !isStreamType(type)))
    // Asked for JSON alone, Spring labels a bare string as that.
    const isAnyType = other.responseAs === 'json-or-text' && asked.every(({ type }) => type === '*/*')
    return {
      ...shared,
      successes: { declared: declaredOf(successes, wholeOf), other },
      accept: other === BYTES ? undefined : isAnyType ? '*/*' : acceptOf(asked.map(({ type }) => type)),
    }
  }

  function planStreamed(): Received | undefined {
    const streams = plannedReadings(
      api,
      operation,
      streamsOnly ? 'response' : 'stream response',
      successes,
      streamAmong,
    )
    const [other] = streams.values()
    if (!other) return undefined
    return {
      ...shared,
      successes: {
        declared: declaredOf(successes, (answer) => streams.get(answer) ?? wholeOf(answer)),
        other,
      },
      accept: acceptOf([...streams.keys()].map((answer) => streamAmong(answer)!.type)),
    }
  }

  return { whole: streamsOnly ? undefined : planWhole(), streamed: planStreamed() }
}

/** The statuses that need an entry of their own, since their range or `other` would read them differently. */
export const exceptionsOf = ({ declared, other }: Readings): [status: string, reading: Reading][] =>
  Object.entries(declared).filter(([status, reading]) => {
    const range = `${status[0]}XX`
    const otherwise = status === range ? other : (declared[range] ?? other)
    return (
      reading.plan !== otherwise.plan ||
      reading.responseAs !== otherwise.responseAs ||
      reading.stream !== otherwise.stream
    )
  })
