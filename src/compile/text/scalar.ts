import type { TextCompiler } from '../../../codecs/core/attempt.js'
import type { Node, ScalarShape } from '../../../codecs/core/node.js'
import { choiceAttempt } from '../../../codecs/shapes/choice.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { commonKeys } from '../../json/tokens/tokens.js'
import type { TextReader } from './cursor.js'
import { noted, takeBoolean, takeInteger, takeString } from './shortcuts.js'

export const choiceReader = (choices: readonly string[]): ((scanner: Scanner) => string | undefined) =>
  choiceAttempt(choices, commonKeys)

const SHORTCUTS: Record<string, TextReader> = {
  string: takeString,
  integer: takeInteger,
  boolean: takeBoolean,
}

export function scalarAttempt({ takes, fromText }: ScalarShape, compiler: TextCompiler<Node>): TextReader {
  const take: TextReader = fromText?.(compiler) ?? SHORTCUTS[takes]
  if (!compiler.isWatched) return take
  return (scanner, cursor, room) => {
    const start = scanner.pos
    return noted(take(scanner, cursor, room), scanner, start, cursor.reading)
  }
}
