import { inAnyCase, type JsonSchema } from './json-schema.js'
import { canonical, NUMERIC_PATTERN, numeralOf, textOf } from './numeral.js'

export type Spelling = string | number | bigint | boolean

/** Stands for a spelling that leads to two different values. */
export const AMBIGUOUS: unique symbol = /* @__PURE__ */ Symbol('ambiguous')

export const fold = (text: string): string => text.trim().toLowerCase()

export const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** Strings that are one of `words` once folded. */
export function wordsSchema(words: readonly string[]): JsonSchema {
  // Beyond ASCII, a letter's cases do not pair off. The Kelvin sign is the one that folds into it.
  if (words.some((word) => /[^ -~]/.test(word))) return { type: 'string' }
  const choices = words.map((word) => inAnyCase(escaped(fold(word))).replaceAll('[kK]', '[kK\u212a]'))
  // Space is matched once around a blank word, or a long blank string would take quadratic time.
  return {
    type: 'string',
    pattern: `^\\s*(?:${choices.map((choice) => choice && `${choice}\\s*`).join('|')})$`,
  }
}

/** What a `spellingTable` of these spellings can find. */
export function spellingSchemas(spellings: readonly Spelling[]): JsonSchema[] {
  const words = spellings.map(String)
  const numbers = words.filter(numeralOf).map(Number).filter(Number.isFinite)
  const bare = [...new Set(numbers), ...[true, false].filter((value) => words.map(fold).includes(`${value}`))]
  const hasNumber = spellings.some((spelling) => typeof spelling === 'number' || typeof spelling === 'bigint')
  return [
    ...(bare.length > 0 ? [{ enum: bare }] : []),
    ...(words.length > 0 ? [wordsSchema(words)] : []),
    ...(hasNumber ? [{ type: 'string', pattern: NUMERIC_PATTERN }] : []),
  ]
}

/**
 * Builds a look-up that does not care whether a value came quoted or bare. A listed number matches by
 * value (`1.0` is 1); a listed string matches by text (`7` is not `"007"`), exactly or after `loosen`.
 */
export function spellingTable<V>(
  entries: readonly (readonly [Spelling, V])[],
  loosen: (text: string) => string,
): (input: unknown) => V | typeof AMBIGUOUS | undefined {
  const exact = new Map<unknown, V>(entries)
  const texts = new Map<string, V | typeof AMBIGUOUS>()
  const numbers = new Map<string, V | typeof AMBIGUOUS>()
  for (const [spelling, value] of entries) {
    const numeral = typeof spelling === 'string' ? undefined : numeralOf(spelling)
    const table = numeral ? numbers : texts
    const key = numeral ? canonical(numeral) : loosen(String(spelling))
    table.set(key, table.has(key) && table.get(key) !== value ? AMBIGUOUS : value)
  }
  return (input) => {
    if (exact.has(input)) return exact.get(input)
    const text = typeof input === 'boolean' ? String(input) : textOf(input)
    if (text === undefined) return undefined
    const numeral = numbers.size > 0 ? numeralOf(text) : undefined
    return (numeral && numbers.get(canonical(numeral))) ?? texts.get(loosen(text))
  }
}
