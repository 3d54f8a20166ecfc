import { wordsSchema, type JsonSchema } from './json-schema.js'
import { canonical, NUMERIC_PATTERN, numeralOf, textOf } from './numeral.js'

export type Spelling = string | number | bigint | boolean

/** Stands for a spelling that leads to two different values. */
export const AMBIGUOUS: unique symbol = /* @__PURE__ */ Symbol('ambiguous')

export const fold = (text: string): string => text.trim().toLowerCase()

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
