// Every key, value and description from outside passes through here on its way into source.

/** What would end a line, drive a terminal, reorder the text around it or not survive UTF-8. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu

/** ASCII and the letters of common scripts, which every version of the language allows in a name. */
const IDENTIFIER = /^(?!\d)[\w$À-ÖØ-öø-ɏΑ-ΡΣ-ώЀ-ҁぁ-ゖァ-ヺ一-龥가-힣]+$/

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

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

export function commentLines(notes: readonly string[], indent: string, width: number): string {
  let text = ''
  for (const note of new Set(notes)) {
    // `@ts-expect-error`, `prettier-ignore` and the like give orders when they open a comment.
    const guard = (word: string): string =>
      /^(?:[@#/]|(?:prettier|eslint)-)/.test(word) ? `\\${word}` : word
    let line = ''
    for (const word of printable(note).split(/\s+/).filter(Boolean)) {
      if (line && indent.length + line.length + word.length + 4 > width) {
        text += `${indent}// ${line}\n`
        line = ''
      }
      line += line ? ` ${word}` : guard(word)
    }
    if (line) text += `${indent}// ${line}\n`
  }
  return text
}
