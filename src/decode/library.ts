// Every codec, and all that builds one. Definitions, generated code and threads find them here by name.
export { anyJson } from '../../codecs/scalars/any-json.js'
export { blob } from '../../codecs/scalars/blob.js'
export { booleanOf, type BooleanSpellings } from '../../codecs/scalars/boolean-of.js'
export { constant } from '../../codecs/scalars/constant.js'
export { enumOf, type EnumCodec } from '../../codecs/scalars/enum-of.js'
export { formatted } from '../../codecs/wrappers/formatted.js'
export type { NumberStyle } from '../../codecs/wrappers/number-style.js'
export { jbool } from '../../codecs/scalars/jbool.js'
export { jsonNumber } from '../../codecs/scalars/json-number.js'
export { lenientBigInt } from '../../codecs/scalars/lenient-big-int.js'
export { lenientInt } from '../../codecs/scalars/lenient-int.js'
export { lenientNumber } from '../../codecs/scalars/lenient-number.js'
export { lenientString } from '../../codecs/scalars/lenient-string.js'
export { presenceFlag } from '../../codecs/scalars/presence-flag.js'
export { stringOf, type StringOptions } from '../../codecs/scalars/string-of.js'

export { dateOf } from '../../codecs/dates/date-of.js'
export { durationOf, type DurationOptions } from '../../codecs/dates/duration-of.js'
export { lenientDate } from '../../codecs/dates/lenient-date.js'
export { plainDate } from '../../codecs/dates/plain-date.js'
export { plainDateOf, type PlainDateOptions } from '../../codecs/dates/plain-date-of.js'
export type { DateOptions } from '../../codecs/dates/settings.js'

export type { AbsenceOptions } from '../../codecs/absence/absence.js'
export { nullable } from '../../codecs/absence/nullable.js'
export { optional } from '../../codecs/absence/optional.js'
export { orElse } from '../../codecs/absence/or-else.js'
export { withDefault } from '../../codecs/absence/with-default.js'

export { array, type ArrayOptions } from '../../codecs/containers/array.js'
export { check } from '../../codecs/checks/check.js'
export { convert, type Conversion } from '../../codecs/wrappers/convert.js'
export { delimited } from '../../codecs/containers/delimited.js'
export { discriminated, type DiscriminatedOptions } from '../../codecs/wrappers/discriminated.js'
export { expandable } from '../../codecs/wrappers/expandable.js'
export { extend } from '../../codecs/containers/extend.js'
export { field, type Field, type FieldOptions } from '../../codecs/containers/field.js'
export { omit } from '../../codecs/containers/omit.js'
export { oneOrMany } from '../../codecs/containers/one-or-many.js'
export { pairs, type PairsOptions } from '../../codecs/containers/pairs.js'
export { partial } from '../../codecs/containers/partial.js'
export { pick } from '../../codecs/containers/pick.js'
export { quoted } from '../../codecs/wrappers/quoted.js'
export { recursive } from '../../codecs/wrappers/recursive.js'
export { record } from '../../codecs/containers/record.js'
export {
  email,
  hasKeys,
  max,
  maxLength,
  min,
  minLength,
  pattern,
  rule,
  url,
  type Rule,
} from '../../codecs/checks/rules.js'
export { single } from '../../codecs/wrappers/single.js'
export { struct, type Fields, type StructCodec, type StructOptions } from '../../codecs/containers/struct.js'
export { table, type TableOptions } from '../../codecs/containers/table.js'
export { tagged } from '../../codecs/containers/tagged.js'
export { transform } from '../../codecs/wrappers/transform.js'
export { tuple } from '../../codecs/containers/tuple.js'
export { union, type UnionOptions } from '../../codecs/wrappers/union.js'
export { valuesOf } from '../../codecs/containers/values-of.js'
export { wrapped, type WrappedOptions } from '../../codecs/wrappers/wrapped.js'
export { embeddedJson } from './embedded-json.js'
export { tolerant } from '../../codecs/tolerant/tolerant.js'
export type { Mask, Tolerant } from '../../codecs/tolerant/types.js'
export { preserving, type PreservingOptions } from './preserving/preserving.js'
