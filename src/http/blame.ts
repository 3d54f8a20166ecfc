// A failure to read an upstream's response has the same tags as one to read a caller's request.
import type { Failure } from '../failure/failure.js'

const ofResponses = /* @__PURE__ */ new WeakSet<Failure>()

/** A copy of a client's failure is still known by this. */
const CALL = /^[A-Z]+ https?:\/\//

export function blameUpstream<F extends Failure>(failure: F): F {
  ofResponses.add(failure)
  return failure
}

export const isOfUpstream = (failure: Failure): boolean =>
  ofResponses.has(failure) || CALL.test(failure.message)
