export { decodeStream, type StreamFailure, type StreamOptions, type StreamSource } from './decode-stream.js'
export { encodeStream, type EncodeStreamOptions } from './encode-stream.js'
