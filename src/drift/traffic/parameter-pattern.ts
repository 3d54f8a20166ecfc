// What a path parameter can be in a URL, by its type and its enum.
import { escaped } from '../../../codecs/core/spellings.js'
import { child, children, keywordsOf, pointerOf, type Located } from '../../schema/document.js'
import type { References } from '../../schema/references.js'
import { CHOICE_KEYWORDS } from '../../schema/tags.js'

const ANY_TEXT = '[^/]+'

const OF_TYPE = new Map([
  ['integer', '[+-]?\\d+'],
  ['number', '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?'],
  ['boolean', '[Tt]rue|[Ff]alse|[01]'],
])

function alternativesOf(references: References, schema: Located, seen: readonly string[]): string[] {
  if (seen.includes(pointerOf(schema))) return []
  const parts = references.expand([schema])
  const keywords = parts.map(keywordsOf)
  const values = keywords
    .map((each) => (each.const === undefined ? each.enum : [each.const]))
    .find(Array.isArray)
  if (values?.length) return values.map((value) => escaped(String(value).replaceAll('/', '%2F')))
  const branches = parts.flatMap((part) => CHOICE_KEYWORDS.flatMap((key) => children(child(part, key))))
  if (branches.length > 0)
    return branches.flatMap((branch) => alternativesOf(references, branch, [...seen, pointerOf(schema)]))
  return [keywords.findLast(({ type }) => type !== undefined)?.type]
    .flat()
    .filter((type) => type !== 'null')
    .map((type) => OF_TYPE.get(String(type)) ?? ANY_TEXT)
}

/** The source of a regular expression, for text within one segment. */
export function patternOf(references: References, parameter: Located | undefined): string {
  if (!parameter) return ANY_TEXT
  const { schema, style = 'simple' } = keywordsOf(parameter)
  if (style !== 'simple') return ANY_TEXT
  // In Swagger 2, a parameter is its own schema.
  const all = alternativesOf(references, schema === undefined ? parameter : child(parameter, 'schema'), [])
  return all.length === 0 || all.includes(ANY_TEXT) ? ANY_TEXT : `(?:${all.join('|')})`
}
