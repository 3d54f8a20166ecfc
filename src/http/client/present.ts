// A client's failure names its call, and shows nothing of the query, the headers or the credentials.
import { factsOf } from '../../../codecs/core/facts-of.js'
import { knowsKey } from '../../../codecs/core/facts.js'
import { reachableFrom } from '../../../codecs/core/graph.js'
import { cut, printable, SECRET } from '../../../codecs/core/issue.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { textOf } from '../../../codecs/core/numeral.js'
import { tried } from '../../../codecs/core/thrown.js'
import { decodeFailure, type Failure } from '../../failure/failure.js'
import { asShown, shownPaths } from '../../failure/guarded.js'
import type { AnyCall } from './client-types.js'
import { hiderOf, secretValues } from './hide.js'
import type { Outgoing } from './request/outgoing.js'
import type { Route } from './route.js'

const PUBLIC_HEADERS = /^(?:accept|content-type|content-length)$/

/** A parameter with no value is a flag, or else a key. */
const LONGEST_FLAG = 12

function basicCredentials(value: string): string[] {
  const decoded = /^Basic /i.test(value) && tried(() => atob(value.slice(6)), value)
  if (typeof decoded !== 'string') return []
  const text = new TextDecoder().decode(Uint8Array.from(decoded, (byte) => byte.charCodeAt(0)))
  return [text, ...text.split(':')]
}

function sentValues({ url, headers }: Outgoing): string[] {
  const inQuery = [...new URL(url).searchParams].flatMap(([name, value]) => [
    value || (name.length > LONGEST_FLAG ? name : ''),
    ...value.split(','),
  ])
  const inHeaders = [...headers].flatMap(([name, value]) =>
    PUBLIC_HEADERS.test(name) ? [] : [...value.split(/[\s;,"]+|=(?=[^=])/), ...basicCredentials(value)],
  )
  return [...inQuery, ...inHeaders]
}

/** Where nothing could be written, the reason may still quote what was given. */
const givenValues = ({ query, extraQuery, headerParams }: AnyCall): string[] =>
  [query, extraQuery, headerParams].flatMap((part) =>
    Object.values(part ?? {})
      .flat()
      .flatMap((value) => textOf(value) ?? []),
  )

/** `address` is the call's URL with no query and no credentials. */
export function presenter(
  { endpoint }: Route,
  method: string,
  address: string,
  call: AnyCall,
  outgoing: Outgoing | undefined,
): <F extends Failure>(failure: F) => F {
  const known = [
    () => (outgoing ? sentValues(outgoing) : givenValues(call)),
    () => secretValues(endpoint.body, call.body),
  ]
  const hide = hiderOf(
    known
      .map((gather) => tried(gather, undefined))
      .filter(Array.isArray)
      .flat(),
  )
  // `action=query` does not make a secret of the field `query`.
  const isField = (key: string): boolean =>
    endpoint.stream?.at?.includes(key) ||
    [...reachableFrom(nodeOf(endpoint.response))].some((node) => knowsKey(factsOf(node), key))
  const hideKey = (key: string): string => (hide(`"${key}"`) === `"${key}"` || isField(key) ? key : SECRET)

  function messageOf(failure: Failure): string {
    if (failure._tag !== 'DecodeFailure') return hide(failure.message)
    // In place, since an issue is known by its identity to be of a codec with a secret.
    for (const issue of failure.issues) {
      issue.message = hide(issue.message)
      shownPaths.set(
        issue,
        issue.path.map((key) => (typeof key === 'string' ? hideKey(key) : key)),
      )
    }
    return decodeFailure(failure.issues.map(asShown)).message
  }

  return (failure) => ({
    ...failure,
    message: `${method} ${printable(cut(address, 300))}: ${messageOf(failure)}`,
  })
}
