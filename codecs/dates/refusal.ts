import type { IssueCode } from '../core/issue.js'

/** Why a value is no date. */
export interface Refusal {
  readonly code: IssueCode
  /** A function is given the name of the codec that takes the options. */
  readonly hint?: string | ((maker: string) => string)
}

export const hintOf = ({ hint }: Refusal, maker: string): string | undefined =>
  typeof hint === 'function' ? hint(maker) : hint

/** Milliseconds since 1970 in UTC, or the reason why there are none. */
export type Instant = number | Refusal

export const WRONG_TYPE: Refusal = { code: 'type' }
export const WRAPPED: Refusal = { code: 'type', hint: 'if one of its values is the date, use wrapped()' }
export const NEEDS_OBJECTS: Refusal = {
  code: 'type',
  hint: (maker) => `if it is an instant, use ${maker}({ objects: true })`,
}
export const UNREADABLE: Refusal = { code: 'format' }
export const UNKNOWN_SPELLING: Refusal = {
  code: 'format',
  hint: (maker) =>
    `if it is a date in digits, with months from 1, declare its spelling with ${maker}({ format })`,
}
export const MONTH_FROM_ZERO: Refusal = {
  code: 'format',
  hint: 'its month counts from 0, as in JavaScript: build the date with transform()',
}
export const IMPOSSIBLE: Refusal = { code: 'format', hint: 'there is no such day or time' }
export const OUT_OF_RANGE: Refusal = { code: 'range', hint: 'a Date cannot hold it' }
export const UNSET: Refusal = { code: 'format', hint: 'it stands for no date: use nullable() or optional()' }
export const NEEDS_UNIT: Refusal = {
  code: 'ambiguous',
  hint: (maker) =>
    `declare ${maker}({ unit }) if it is a Unix time, unit: 'excel' if a spreadsheet's serial, or ${maker}({ format }) if the digits of a date`,
}
export const NEEDS_ORDER: Refusal = {
  code: 'ambiguous',
  hint: (maker) => `declare ${maker}({ order: 'dmy' }) if the day comes first, or 'mdy' if the month`,
}
export const AGAINST_ORDER: Refusal = { code: 'format', hint: 'there is no such day in the declared order' }
export const NEEDS_ZONE: Refusal = {
  code: 'ambiguous',
  hint: (maker) => `several time zones use that abbreviation: name one with ${maker}({ zone })`,
}
export const UNKNOWN_ZONE: Refusal = { code: 'format', hint: 'its time zone or offset is unknown' }
export const NEEDS_DAY: Refusal = { code: 'format', hint: 'it names no day' }
export const NEEDS_DAY_ZONE: Refusal = {
  code: 'ambiguous',
  hint: 'the day of an instant depends on the place: name that with plainDateOf({ zone })',
}
