// What a program hands over as a response.
import { demand } from '../../codecs/core/demand.js'

const isOfAxios = (value: unknown): boolean =>
  ['data', 'config', 'status'].every((key) => key in Object(value)) && !('ok' in Object(value))

/** Wrappers of `fetch` may throw on an error status, and hand the response over on the error. */
export function responseOn(error: unknown): Response {
  const response = (error as { response?: unknown } | undefined)?.response
  if (response instanceof Response) return response
  throw error
}

/** Throws a `TypeError` for anything but a response of `fetch`, or one like it. */
export function checkResponse(response: Response | undefined, complaint: string): void {
  demand(
    !isOfAxios(response),
    `${complaint}, but this is what axios gives (ask axios for responseType: 'arraybuffer', and hand its data to decodeJson)`,
  )
  demand(typeof response?.headers?.get === 'function', complaint)
  // Without `ok`, a success would be taken for an error status.
  demand(response.ok !== undefined || response.status >= 300, complaint)
}
