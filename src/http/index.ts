export { blob } from '../../codecs/scalars/blob.js'
export type {
  CallOf,
  Client,
  ClientOptions,
  Endpoint,
  QueryStyle,
  ResponseOf,
  RetryOptions,
} from './client/client-types.js'
export { createClient } from './client/create-client.js'
export type { FetchOptions } from './client/fetch-types.js'
export type { PendingRequest, ResultEvent } from './client/hook-types.js'
export { paginate, type PaginateOptions } from './client/paginate.js'
export { tolerantEndpoints, type TolerantEndpoints } from './client/tolerant-endpoints.js'
export { withResponse, type Responded } from './client/with-response.js'

export { decodeRequest } from './server/decode-request.js'
export { jsonResponse } from './server/json-response.js'
export { problemResponse } from './server/problem-response.js'
