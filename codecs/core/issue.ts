import { isEmptyContainer, isObject } from './members.js'

export type Key = string | number

export type IssueCode =
  | 'type'
  | 'missing'
  | 'format'
  | 'precision'
  | 'range'
  | 'ambiguous'
  | 'unknown_key'
  | 'duplicate_key'
  | 'check'

/** One thing that is wrong with one value. */
export interface Issue {
  /** Wire keys and list indexes, from the root. */
  path: (string | number)[]
  code: IssueCode
  message: string
  /** From 1, when read from text. */
  line?: number
  column?: number
}

/**
 * The remedy, shown in brackets. Text never quotes the input. A function may name a key of it, and is called only
 * if the fault is shown and is of no secret.
 */
export type Hint = string | undefined | (() => string | undefined)

/** An issue before it is put into words: most faults are dropped by a union or an absence wrapper. */
export interface Fault {
  path: Key[]
  code: IssueCode
  expected: string
  input: unknown
  hint?: Hint
  /** What a user's own function said, which may quote the input. */
  cause?: string | undefined
  /** Stands in place of "expected …, got …". */
  message?: string
  secret: boolean
  /** The input is one of the spellings of "no date". */
  unset?: boolean
}

export const SECRET = '[secret]'

/** Shortens text to at most `length` characters. */
export function cut(text: string, length = 80): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text
}

/** One UTF-16 code unit, as JSON and JavaScript escape it. */
export const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Escapes what could steer a terminal or reorder a line, and halves of surrogate pairs. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, escapeUnit)
}

/** Shows a value in a message. Containers are only named: they may be huge, cyclic or hold a secret. */
export function describe(input: unknown): string {
  if (input === undefined) return 'nothing'
  if (typeof input === 'string') return cut(printable(JSON.stringify(cut(input))))
  if (typeof input === 'function') return 'a function'
  try {
    if (Array.isArray(input)) return input.length ? `a list of ${input.length}` : '[]'
    if (isObject(input)) return isEmptyContainer(input) ? '{}' : 'an object'
    return cut(printable(String((input instanceof Date && input.toJSON()) || input)))
  } catch {
    // A getter or a proxy threw.
    return 'an object'
  }
}

export function formatKey(key: Key): string {
  return typeof key === 'string' && /^[A-Za-z_$][\w$]{0,79}$/.test(key) ? `.${key}` : `[${describe(key)}]`
}

/** `$.data[3].price` */
export function formatPath(path: readonly Key[]): string {
  return `$${path.map(formatKey).join('')}`
}

export function issueOf({ path, code, expected, input, hint, cause, message, secret }: Fault): Issue {
  const got = secret && input !== undefined ? SECRET : describe(input)
  const remark = [typeof hint === 'function' ? !secret && hint() : hint, !secret && cause]
    .filter(Boolean)
    .join(': ')
  const words = message ?? `expected ${expected}, got ${got}${remark && ` (${remark})`}`
  return { path, code, message: printable(words) }
}
