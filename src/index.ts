export { Decimal } from './decimal.js'

export type { Codec } from '../codecs/core/codec.js'
export { ExactNumber } from '../codecs/core/exact-number.js'
export type { Issue, IssueCode } from '../codecs/core/issue.js'
export type { JsonValue } from '../codecs/core/json-value.js'
export type { CoercionRule } from '../codecs/core/note.js'

export * from './decode/library.js'
export { mapCodec } from '../codecs/definition/map-codec.js'
export { definitionOf, type CodecDefinition } from './decode/definition-of.js'

export { disableCompilation } from './compile/policy.js'
export { decodeJson, parseJson } from './decode/decode-json.js'
export { decodeValue } from './decode/decode-value.js'
export { encodeJson } from './decode/encode-json.js'
export type { JsonInput } from './json/bytes/encoding.js'
export type { JsonOptions, ValueOptions } from './decode/options.js'
export type { Repair } from './json/tokens/repairs.js'
export { stringifyJson, type WriteOptions } from './json/stringify-json.js'

export type {
  AbortFailure,
  DecodeFailure,
  Failure,
  HttpFailure,
  JsonFailure,
  LimitFailure,
  NetworkFailure,
  RequestFailure,
  SyntaxFailure,
  TimeoutFailure,
  UpstreamFailure,
} from './failure/failure.js'
export { formatFailure } from './decode/format-failure.js'
export { issuesOf } from './failure/issues-of.js'
export { FailureError, orThrow } from './failure/or-throw.js'

export type { Coercion } from './log/coercion.js'
export {
  coercionLog,
  type CoercionLog,
  type CoercionLogOptions,
  type CoercionRow,
} from './log/coercion-log.js'

export { decodeResponse, type ResponseFailure } from './http/decode-response.js'

export {
  decodeStream,
  type StreamFailure,
  type StreamOptions,
  type StreamSource,
} from './stream/decode-stream.js'
export { encodeStream, type EncodeStreamOptions } from './stream/encode-stream.js'
