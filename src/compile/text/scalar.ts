import type { ScalarShape } from '../../../codecs/core/node.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { KeyTable } from '../../json/tokens/key-table.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { TextEmitter } from './emitter.js'
import { noted, takeBoolean, takeInteger, takeString } from './shortcuts.js'

/** Choices are known by their bytes, as keys are. */
export function choiceReader(choices: readonly string[]): (scanner: Scanner) => string | undefined {
  const known = new Set(choices)
  const table = new KeyTable(64, (text) => Number(known.has(text)))
  return (scanner) => {
    if (scanner.bytes[scanner.pos] !== Ascii.Quote) return undefined
    const { name, meaning } = table.read(scanner)
    return meaning ? name : undefined
  }
}

const SHORTCUTS: Record<string, unknown> = { string: takeString, integer: takeInteger, boolean: takeBoolean }

export function scalarAttempt({ takes, choices = [], fromText }: ScalarShape, emitter: TextEmitter): string {
  const { program, isWatched } = emitter
  if (takes === 'choice') return `${program.constant(choiceReader(choices))}(s)`
  const attempt = fromText?.(emitter) ?? `${program.constant(SHORTCUTS[takes])}(s)`
  return isWatched ? `${program.constant(noted)}(${attempt}, s, start, c.reading)` : attempt
}
