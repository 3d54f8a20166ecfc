// A client's failure names its call, and shows nothing of the query, the headers or the credentials.
import { factsOf } from '../../../codecs/core/facts-of.js'
import { knowsKey } from '../../../codecs/core/facts.js'
import { reachableFrom } from '../../../codecs/core/graph.js'
import { cut, printable, SECRET } from '../../../codecs/core/issue.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { decodeFailure, type Failure } from '../../failure/failure.js'
import { asShown, shownPaths } from '../../failure/guarded.js'
import { responseCodecsOf } from './by-status.js'
import { secretsOfCall, shownQuery } from './call-secrets.js'
import type { AnyCall } from './client-types.js'
import { hiderOf } from './hide.js'
import type { Route } from './route.js'
import type { Transcript } from './transcript.js'

const DRIFT_HINT =
  ' (if the API has drifted from its document, tolerantEndpoints() keeps the fields that fit, and `io-ts-lenient drift` corrects the document)'

/** `address` is the call's URL with no query and no credentials. */
export function presenter(
  route: Route,
  method: string,
  address: string,
  call: AnyCall,
  transcript: Transcript,
): <F extends Failure>(failure: F) => F {
  const { endpoint } = route
  const hide = hiderOf(secretsOfCall(route, call, transcript))
  const { hookSegments } = transcript
  // A link to a page may repeat what the hook put into the path.
  const path = address.replace(/(?<=\/)[^/]+/g, (segment) =>
    hookSegments.includes(segment) ? SECRET : segment,
  )
  const shownAddress = printable(cut(path + hide(shownQuery(route, call, transcript)), 300))
  // `action=query` does not make a secret of the field `query`.
  const isField = (key: string): boolean =>
    endpoint.stream?.at?.includes(key) ||
    responseCodecsOf(endpoint).some((codec) =>
      [...reachableFrom(nodeOf(codec))].some((node) => knowsKey(factsOf(node), key)),
    )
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
    return decodeFailure(failure.issues.map(asShown)).message + (endpoint.generated ? DRIFT_HINT : '')
  }

  return (failure) => ({
    ...failure,
    message: `${method} ${shownAddress}: ${messageOf(failure)}`,
  })
}
