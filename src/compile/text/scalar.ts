import type { ScalarShape } from '../../../codecs/core/node.js'
import { CHOICE_SLOTS, meaningAmong, takeChoice } from '../../../codecs/shapes/choice.js'
import { KeyTable } from '../../json/tokens/key-table.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { TextEmitter } from './emitter.js'
import { noted, takeBoolean, takeInteger, takeString } from './shortcuts.js'

export function choiceReader(choices: readonly string[]): (scanner: Scanner) => string | undefined {
  const table = new KeyTable(CHOICE_SLOTS, meaningAmong(choices))
  return (scanner) => takeChoice(scanner, table)
}

const SHORTCUTS: Record<string, unknown> = { string: takeString, integer: takeInteger, boolean: takeBoolean }

export function scalarAttempt({ takes, fromText }: ScalarShape, emitter: TextEmitter): string {
  const { program, isWatched } = emitter
  const attempt = fromText?.(emitter) ?? `${program.constant(SHORTCUTS[takes])}(s)`
  return isWatched ? `${program.constant(noted)}(${attempt}, s, start, c.reading)` : attempt
}
