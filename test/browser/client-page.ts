// Bundled and run in the browser by client.test.ts.
import * as L from 'io-ts-lenient'
import * as http from 'io-ts-lenient/http'

const callTo = (options, endpoint = {}) =>
  http.createClient(options, { it: { method: 'GET', path: '/', response: L.lenientInt, ...endpoint } }).it

const outcome = ({ left, right }) => (left ? `${left._tag}: ${left.message}` : right)

async function outcomes(results) {
  const all = []
  for await (const result of results) all.push(outcome(result))
  return all
}

Object.assign(globalThis, { L, http, callTo, outcome, outcomes })
