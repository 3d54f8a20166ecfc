export type { Client, ClientOptions, Endpoint, RetryOptions } from './client-types.js'
export { createClient } from './create-client.js'

export { decodeRequest } from './decode-request.js'
export { jsonResponse } from './json-response.js'
export { problemResponse } from './problem-response.js'
