// Every key, value and description from outside passes through here on its way into source.
import { escapeUnit } from '../../../codecs/core/issue.js'

/** What would end a line, drive a terminal, reorder the text around it or not survive UTF-8. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu

/** ASCII and the letters of common scripts, which every version of the language allows in a name. */
const IDENTIFIER = /^(?!\d)[\w$À-ÖØ-öø-ɏΑ-ΡΣ-ώЀ-ҁぁ-ゖァ-ヺ一-龥가-힣]+$/

/** Text that is safe in a line comment and on a terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => character.split('').map(escapeUnit).join(''))
}

/** In single quotes, unless double ones need fewer escapes. */
export function stringLiteral(text: string): string {
  const quote = text.split("'").length > text.split('"').length ? '"' : "'"
  return quote + printable(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)) + quote
}

export function propertyName(key: string): string {
  return IDENTIFIER.test(key) ? key : stringLiteral(key)
}

/** In an object literal, a plain `__proto__` would set the prototype. */
export function literalKey(key: string): string {
  return key === '__proto__' ? "['__proto__']" : propertyName(key)
}

function wrapped(note: string, width: number, guard: (word: string, isFirst: boolean) => string): string[] {
  const lines: string[] = []
  for (const word of printable(note).split(/\s+/).filter(Boolean)) {
    const more = guard(word, false)
    if (lines.length > 0 && lines.at(-1)!.length + more.length < width) lines[lines.length - 1] += ` ${more}`
    else lines.push(guard(word, true))
  }
  return lines
}

/** `@ts-expect-error`, `prettier-ignore` and the like give orders when they open a comment. */
const withoutOrder = (word: string, isFirst: boolean): string =>
  isFirst && /^(?:[@#/]|(?:prettier|eslint)-)/.test(word) ? `\\${word}` : word

export type Commenter = (notes: readonly string[], indent: string, width: number) => string

export const commentLines: Commenter = (notes, indent, width) =>
  [...new Set(notes)]
    .flatMap((note) => wrapped(note, width - indent.length - 3, withoutOrder))
    .map((line) => `${indent}// ${line}\n`)
    .join('')

/** A doc comment, which editors show. In it, an `@` anywhere would open a tag. */
export const docComment: Commenter = (notes, indent, width) => {
  const guard = (word: string, isFirst: boolean): string =>
    withoutOrder(word.replaceAll('*/', '*\\/').replace(/(?<!\w)@/g, '\\@'), isFirst)
  const lines = [...new Set(notes)].flatMap((note) => wrapped(note, width - indent.length - 7, guard))
  if (lines.length < 2) return lines.map((line) => `${indent}/** ${line} */\n`).join('')
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}\n`).join('')}${indent} */\n`
}
