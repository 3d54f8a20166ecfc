/** What has been seen at a place, as bits. They only ever get set, so merging two places is an OR. */
export const Seen = {
  Null: 1,
  True: 2,
  False: 4,
  /** A number without quotes. */
  Bare: 8,
  /** A number in quotes. */
  Quoted: 0x10,
  Zero: 0x20,
  One: 0x40,
  /** A number other than 0 and 1. */
  Count: 0x80,
  /** A number written with a point or an exponent. */
  Point: 0x100,
  QuotedPoint: 0x200,
  Fraction: 0x400,
  /** A whole number beyond ±(2^53−1). */
  Big: 0x800,
  /** A whole number too long to be an id. */
  Huge: 0x1000,
  /** A number that a double would change. */
  Inexact: 0x2000,
  /** A bare number that no numeric codec takes. */
  TooLong: 0x4000,
  /** A string that jbool reads and that is no number. */
  Word: 0x8000,
  /** A string that is nothing else. */
  Text: 0x10000,
  /** Digits that are text because the places beside them hold text. */
  AmongText: 0x20000,
  /** A string that holds a JSON list or object. */
  Embedded: 0x40000,
  Date: 0x80000,
  /** A date, set or unset, in a string that is no number. */
  DateText: 0x100000,
  /** PHP's DateTime object. */
  DateObject: 0x200000,
  UnsetDate: 0x400000,
  NoZone: 0x800000,
  SubMillisecond: 0x1000000,
  /** A string or number that is neither a date nor a placeholder. */
  NotDate: 0x2000000,
  EmptyList: 0x4000000,
  EmptyObject: 0x8000000,
  /** A list or object, outside any string. */
  Container: 0x10000000,
  /** An object with only index keys, some too large for a list with gaps. */
  IdKeys: 0x20000000,
  /** A date whose offset is not that of UTC. */
  Offset: 0x40000000,
} as const

export const EMPTY: number = Seen.EmptyList | Seen.EmptyObject

export const NUMBER: number = Seen.Bare | Seen.Quoted
export const NON_NUMERIC_STRING: number = Seen.Text | Seen.DateText | Seen.Word | Seen.Embedded

/** Values that are no placeholder. `false` may be one. */
export const SCALAR_VALUE: number = NUMBER | NON_NUMERIC_STRING | Seen.True | Seen.DateObject
