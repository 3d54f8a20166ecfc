import { isEmptyContainer, isObject } from '../core/members.js'

export const NO_VALUE = 'if it means "no value", use nullable()'

/** Marks alone, or what spreadsheets and languages print for nothing. */
const PLACEHOLDER = /^[\p{P}\s]{0,4}(n\W?an?|null|none)?\W?$/iu

/** The remedy for what no codec of a single value reads: a placeholder, or something around the value. */
export function scalarHint(input: unknown): string | undefined {
  if (typeof input === 'string') return PLACEHOLDER.test(input) ? `${NO_VALUE} with also` : undefined
  const wrapper = Array.isArray(input) ? input.length === 1 && 'single' : isObject(input) && 'wrapped'
  return wrapper && !isEmptyContainer(input) ? `if a value in it is meant, use ${wrapper}()` : undefined
}
