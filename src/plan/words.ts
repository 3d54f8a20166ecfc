import type { PlanContext } from './plan.js'

const WORD = /\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?\p{Ll}+\d*|\d+/gu

/** The words of a key in lower case: `userID`, `user_id` and `User-Id` have the same. */
export function wordsOf(key: string): string[] {
  return (key.match(WORD) ?? []).map((word) => word.toLowerCase())
}

function singular(name: string): string {
  if (/children$/i.test(name)) return name.slice(0, -3)
  if (/(?:ss|us|is|series|news|alias|[^s])$/i.test(name) || name.length < 4) return name
  if (/[^aeiou]ies$/.test(name) && !/(?:movie|cookie)s$/i.test(name)) return `${name.slice(0, -3)}y`
  return name.slice(0, /(?:ss|x|tch|sh|tus|alias)es$/i.test(name) ? -2 : -1)
}

/** What to call one item of the list that stands in this context. */
export function itemName({ name, parent }: PlanContext): string {
  const one = singular(name)
  return one === parent.hint || /^(?:data|result|list|value)$/i.test(name) ? `${name} item` : one
}

/** `a`, `a or b`, `a, b or c`. */
export function listed(phrases: readonly string[], conjunction: 'and' | 'or'): string {
  return phrases.length < 2
    ? phrases.join('')
    : `${phrases.slice(0, -1).join(', ')} ${conjunction} ${phrases.at(-1)}`
}
