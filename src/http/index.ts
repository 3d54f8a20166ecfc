export { blob } from '../../codecs/scalars/blob.js'
export type { Client, ClientOptions, Endpoint, QueryStyle, RetryOptions } from './client/client-types.js'
export { createClient } from './client/create-client.js'
export { paginate, type PaginateOptions } from './client/paginate.js'
export { withResponse, type Responded } from './client/with-response.js'

export { decodeRequest } from './server/decode-request.js'
export { jsonResponse } from './server/json-response.js'
export { problemResponse } from './server/problem-response.js'
