export { Decimal } from './decimal.js'

export type { Codec } from '../codecs/core/codec.js'
export { ExactNumber } from '../codecs/core/exact-number.js'
export type { Issue, IssueCode } from '../codecs/core/issue.js'
export type { JsonValue } from '../codecs/core/json-value.js'
export type { CoercionRule } from '../codecs/core/reading.js'

export { anyJson } from '../codecs/scalars/any-json.js'
export { booleanOf, type BooleanSpellings } from '../codecs/scalars/boolean-of.js'
export { enumOf, type EnumCodec } from '../codecs/scalars/enum-of.js'
export { formatted, type NumberStyle } from '../codecs/scalars/formatted.js'
export { jbool } from '../codecs/scalars/jbool.js'
export { jsonNumber } from '../codecs/scalars/json-number.js'
export { lenientBigInt } from '../codecs/scalars/lenient-big-int.js'
export { lenientInt } from '../codecs/scalars/lenient-int.js'
export { lenientNumber } from '../codecs/scalars/lenient-number.js'
export { lenientString } from '../codecs/scalars/lenient-string.js'

export { dateOf, type DateOptions } from '../codecs/dates/date-of.js'
export { lenientDate } from '../codecs/dates/lenient-date.js'

export type { AbsenceOptions } from '../codecs/absence/absence.js'
export { nullable } from '../codecs/absence/nullable.js'
export { optional } from '../codecs/absence/optional.js'
export { withDefault } from '../codecs/absence/with-default.js'

export { array, type ArrayOptions } from '../codecs/structure/array.js'
export { check } from '../codecs/structure/check.js'
export { convert, type Conversion } from '../codecs/structure/convert.js'
export { delimited } from '../codecs/structure/delimited.js'
export { field, type Field, type FieldOptions } from '../codecs/structure/field.js'
export { oneOrMany } from '../codecs/structure/one-or-many.js'
export { quoted } from '../codecs/structure/quoted.js'
export { record } from '../codecs/structure/record.js'
export {
  email,
  max,
  maxLength,
  min,
  minLength,
  pattern,
  rule,
  url,
  type Rule,
} from '../codecs/structure/rules.js'
export { single } from '../codecs/structure/single.js'
export { struct, type Fields, type StructCodec, type StructOptions } from '../codecs/structure/struct.js'
export { tagged } from '../codecs/structure/tagged.js'
export { tuple } from '../codecs/structure/tuple.js'
export { union } from '../codecs/structure/union.js'
export { embeddedJson } from './json/embedded-json.js'

export { disableCompilation } from './compile/policy.js'
export { decodeJson, parseJson } from './json/decode-json.js'
export { decodeValue } from './json/decode-value.js'
export { encodeJson } from './json/encode-json.js'
export type { JsonInput } from './json/encoding.js'
export type { JsonOptions, Repair, ValueOptions } from './json/options.js'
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
export { formatFailure } from './failure/format-failure.js'
export { issuesOf } from './failure/issues-of.js'
export { orThrow } from './failure/or-throw.js'

export type { Coercion } from './log/coercion.js'
export { coercionLog, type CoercionLog, type CoercionRow } from './log/coercion-log.js'

export { decodeResponse, type ResponseFailure } from './http/decode-response.js'

export {
  decodeStream,
  type StreamFailure,
  type StreamOptions,
  type StreamSource,
} from './stream/decode-stream.js'
export { encodeStream, type EncodeStreamOptions } from './stream/encode-stream.js'
