export { inferCodec } from './infer-codec.js'
export type { InferOptions, Inferred } from './inference.js'
