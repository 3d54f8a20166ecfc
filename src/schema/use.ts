/**
 * What a plan is for, which settles what a schema leaves open.
 * - `any`: data that may go either way, so neither a `readOnly` nor a `writeOnly` field is required.
 * - `response`: what a server sends, which may have keys that its document forbids.
 * - `request`, `multipart`: what a client sends. In the second, a binary string is a file.
 * - `coercing`: the types alone, toward which a value is coerced before another library judges it.
 */
export type Use = 'any' | 'response' | 'request' | 'multipart' | 'coercing'

/** What an `int64` reads as. */
export type Int64 = 'number' | 'bigint'
