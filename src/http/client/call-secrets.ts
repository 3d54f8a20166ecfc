// What a call has sent that no message may show.
import { SECRET } from '../../../codecs/core/issue.js'
import { looseForm } from '../../../codecs/core/key-matcher.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { textOf } from '../../../codecs/core/numeral.js'
import { secretsOf } from '../../../codecs/core/secrets.js'
import { tried } from '../../../codecs/core/thrown.js'
import type { AnyCall } from './client-types.js'
import { secretValues } from './hide.js'
import { entriesOf } from './request/headers.js'
import type { Outgoing } from './request/outgoing.js'
import type { Route } from './route.js'
import type { Transcript } from './transcript.js'
import { isAmong, parametersOf, type Parameter } from './urls.js'

const PUBLIC_HEADERS = /^(?:accept|content-type|content-length)$/

/** A parameter with no value is a flag, or else a key. */
const LONGEST_FLAG = 12

function basicCredentials(value: string): string[] {
  const decoded = /^Basic /i.test(value) && tried(() => atob(value.slice(6)), value)
  if (typeof decoded !== 'string') return []
  const text = new TextDecoder().decode(Uint8Array.from(decoded, (byte) => byte.charCodeAt(0)))
  return [text, ...text.split(':')]
}

const headerValues = ({ headers }: Outgoing): string[] =>
  entriesOf(headers).flatMap(([name, value = '']) =>
    PUBLIC_HEADERS.test(name) ? [] : [...value.split(/[\s;,"]+|=(?=[^=])/), ...basicCredentials(value)],
  )

const parameterValues = ([name, value]: Parameter): string[] => [
  value || (name.length > LONGEST_FLAG ? name : ''),
  ...value.split(','),
]

const queryOf = ({ url }: Outgoing): string => new URL(url).search.slice(1)

/** Under `redactQuery: false`, only those of `baseUrl` and those that hold a `secret` field are. */
function secretTest({ showsQuery, base, endpoint }: Route, call: AnyCall): (parameter: Parameter) => boolean {
  if (!showsQuery) return () => true
  const keys = endpoint.query ? secretsOf(nodeOf(endpoint.query)) : []
  const values = gathered(() => secretValues(endpoint.query, call.query))
  const ofBase = parametersOf(base.query)
  // A secret may also stand in an object that is written as JSON, or with commas.
  const partsOf = ([name, value]: Parameter): string[] => [
    ...name.split(/[[\]]/),
    ...value.split(/[",| =]/).slice(0, -1),
  ]
  return (parameter) =>
    isAmong(parameter, ofBase) ||
    values.includes(parameter[1]) ||
    partsOf(parameter).some((part) => keys.includes(looseForm(part)))
}

/** Where nothing could be written, the reason may still quote what was given. */
const givenValues = ({ showsQuery }: Route, { query, extraQuery, headerParams }: AnyCall): string[] =>
  (showsQuery ? [headerParams] : [query, extraQuery, headerParams]).flatMap((part) =>
    Object.values(part ?? {})
      .flat()
      .flatMap((value) => textOf(value) ?? []),
  )

/** What a program has given may be cyclic, or of any type. */
function gathered(gather: () => string[]): string[] {
  const values = tried(gather, undefined)
  return Array.isArray(values) ? values : []
}

export function secretsOfCall(route: Route, call: AnyCall, transcript: Transcript): string[] {
  const { requests, hookParameters, hookSegments } = transcript
  const [first] = requests
  return [
    () =>
      first
        ? parametersOf(queryOf(first)).filter(secretTest(route, call)).flatMap(parameterValues)
        : givenValues(route, call),
    ...requests.map((request) => () => headerValues(request)),
    () => [...hookParameters.flatMap(parameterValues), ...hookSegments],
    () => hookSegments.map(decodeURIComponent),
    () => secretValues(route.endpoint.query, call.query),
    () => secretValues(route.endpoint.body, call.body),
  ].flatMap(gathered)
}

/** The query with its `?`, where messages may show it. It is the call's own, from before `beforeRequest`. */
export function shownQuery(route: Route, call: AnyCall, { requests: [first] }: Transcript): string {
  if (!route.showsQuery || !first) return ''
  const { query, queryAs = 'form' } = route.endpoint
  // A query that is one value has no names by which a secret in it could be found.
  if (query && queryAs !== 'form' && secretsOf(nodeOf(query)).length > 0) return ''
  const isSecret = secretTest(route, call)
  const ofBase = parametersOf(route.base.query)
  const pairs = queryOf(first)
    .split('&')
    .flatMap((pair) => {
      const [parameter] = parametersOf(pair)
      if (!parameter || isAmong(parameter, ofBase)) return []
      return isSecret(parameter) ? `${pair.split('=', 1)[0]}=${SECRET}` : pair
    })
  return pairs.length > 0 ? `?${pairs.join('&')}` : ''
}
