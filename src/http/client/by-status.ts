// Which of an endpoint's codecs read a response.
import type * as t from 'io-ts'
import { anyJson } from '../../../codecs/scalars/any-json.js'
import type { Endpoint, StatusReading } from './client-types.js'

export const STATUS_KEY = /^[2-5](?:\d\d|XX)$/

/** The entry of the status itself, or else that of its range. */
export const entryFor = <A>(
  byStatus: Readonly<Record<string, A>> | undefined,
  status: number,
): A | undefined => byStatus?.[status] ?? byStatus?.[`${Math.floor(status / 100)}XX`]

/** How the body of a success is read. As `'nothing'`, it is passed over. */
export interface SuccessReading {
  readonly codec: t.Mixed
  readonly as: Endpoint['responseAs'] | 'nothing'
  readonly stream: StatusReading['stream']
}

export function successReading(endpoint: Endpoint, status: number): SuccessReading {
  const { response, responseAs, stream } = entryFor(endpoint.byStatus, status) ?? endpoint
  return { codec: response ?? anyJson, as: response ? responseAs : 'nothing', stream }
}

export function errorCodecOf(endpoint: Endpoint, { ok, status }: Response): t.Mixed | undefined {
  if (ok) return endpoint.errorOnSuccess === false ? undefined : endpoint.error
  return (entryFor(endpoint.byStatus, status) ?? endpoint).error
}

/** Those of every status. */
export const responseCodecsOf = (endpoint: Endpoint): t.Mixed[] =>
  [endpoint, ...Object.values(endpoint.byStatus ?? {})].flatMap(({ response }) => response ?? [])
