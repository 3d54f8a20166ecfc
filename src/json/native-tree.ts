// The parser's tree by way of `JSON.parse`, which is fast from the first call, long before our own code is optimised.
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { INDEX_KEY, Members } from '../../codecs/core/members.js'
import { utf8Text } from './bytes/ascii-text.js'
import type { Scanner } from './tokens/scanner.js'

/** The numbers that `readNumber` keeps as text: those with an exponent or a trailing zero, minus zero, the tiny and the long. */
const LITERAL =
  /([:,[]\s*)(?=[\d-])(-?\d[\d.]*[eE][\d+-]+|-?\d+\.\d*0|-0|-?0\.0{6}\d+|-?[\d.]{16,})(?=\s*[,\]}])/g

/** A literal goes through as a string that starts with this. Inside another string, it breaks the syntax. */
const MARK = '\\u0000'

/** Deeper text is left to the parser. */
const SHALLOW = 32

let containers = 0

/** Makes the values of one container into the parser's, in place. It throws where they might differ. */
function adopt(values: unknown[], room: number): unknown[] {
  containers++
  if (room < 0) throw room
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    if (typeof value === 'string') {
      if (value[0] === '\0') values[index] = new ExactNumber(value.slice(1))
    } else if (Array.isArray(value)) adopt(value, room - 1)
    else if (typeof value === 'object' && value !== null) {
      const keys = Object.keys(value)
      // An object has its integer keys first, and sorted.
      if (INDEX_KEY.test(keys[0])) throw keys
      values[index] = new Members(keys, adopt(Object.values(value), room - 1))
    }
  }
  return values
}

/** The tree of a list or an object, unless only the parser can judge the text. It does not tell of repeated keys. */
export function nativeTree({ text, bytes, start, end }: Scanner, maxDepth: number): unknown {
  const json = text ?? utf8Text(bytes, start, end)
  if (json.includes(MARK) || json.includes('\ufffd')) return undefined
  containers = 0
  try {
    // A literal is checked here, since a repeated key may replace it.
    const marked = json.replace(LITERAL, (_, lead, literal) => `${lead}"${MARK}${new ExactNumber(literal)}"`)
    const [tree] = adopt([JSON.parse(marked)], SHALLOW)
    // What a repeated key has replaced is known only by its brackets.
    const mayHideDepth = json.split('{').length + json.split('[').length - containers > maxDepth - SHALLOW
    return typeof tree === 'object' && !mayHideDepth ? tree : undefined
  } catch {
    return undefined
  }
}
