import { ExactNumber } from './exact-number.js'

/**
 * An object's keys and values, in the order sent. The parser gives objects in this form,
 * because a JavaScript object would sort its integer keys.
 */
export class Members {
  constructor(
    readonly keys: readonly string[],
    readonly values: readonly unknown[],
  ) {}
}

/** True for what JSON would call an object: not a list, a date, a map or an exact number. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    !(value instanceof ExactNumber) &&
    Object.prototype.toString.call(value) === '[object Object]'
  )
}

export const isContainer = (value: unknown): boolean => Array.isArray(value) || isObject(value)

export function membersOf(input: unknown): Members | undefined {
  if (input instanceof Members) return input
  return isObject(input) ? new Members(Object.keys(input), Object.values(input)) : undefined
}

/** True for `[]` and `{}`, which PHP does not tell apart. */
export function isEmptyContainer(input: unknown): boolean {
  return (Array.isArray(input) ? input : membersOf(input)?.keys)?.length === 0
}

export const INDEX_KEY = /^(?:0|[1-9]\d*)$/

/** True for the object that PHP makes of a list with gaps. */
export const hasIndexKeys = ({ keys }: Members): boolean => keys.every((key) => INDEX_KEY.test(key))

/** True for what may be an envelope or a list with gaps, and so no item itself. */
export const looksLikeWrapping = (members: Members): boolean =>
  members.keys.length > 0 && (hasIndexKeys(members) || members.values.some(isContainer))

/** Reads a key as data: a class's getter counts, and what all objects inherit (`toString`) does not. */
export function getOwn(source: Record<string, unknown>, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(source, key) ? undefined : source[key]
}

/** Writes a key as data: plain assignment to `__proto__` would change the prototype. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  // For a key such as "1000", V8 would make room for a thousand items. A huge index makes it use a table.
  if (key.length < 5 && key.charCodeAt(0) <= 57 && Number(key) > 50 && !(2 ** 31 in target)) {
    target[2 ** 31] = 0
    delete target[2 ** 31]
  }
  if (key !== '__proto__') target[key] = value
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true })
}
