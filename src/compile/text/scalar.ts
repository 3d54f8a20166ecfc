import type { ScalarShape } from '../../../codecs/core/shape.js'
import { Ascii } from '../../json/ascii.js'
import { KeyTable } from '../../json/key-table.js'
import type { Scanner } from '../../json/scanner.js'
import type { TextEmitter } from './emitter.js'
import { takeBoolean, takeInteger, takeNumber, takeString } from './shortcuts.js'

/** Choices are known by their bytes, as keys are. */
function choiceReader(choices: readonly string[]): (scanner: Scanner) => string | undefined {
  const known = new Set(choices)
  const table = new KeyTable(64, (text) => Number(known.has(text)))
  return (scanner) => {
    if (scanner.bytes[scanner.pos] !== Ascii.Quote) return undefined
    const { name, meaning } = table.read(scanner)
    return meaning ? name : undefined
  }
}

/** Where the log listens, only clean spellings are taken, and the rule reports the rest. */
export function scalarAttempt(
  { takes, choices = [] }: ScalarShape,
  { program, isWatched }: TextEmitter,
): string {
  if (takes === 'choice') return `${program.constant(choiceReader(choices))}(s)`
  if (takes === 'number') return `${program.constant(takeNumber)}(s, ${!isWatched}, true)`
  const take = { string: takeString, integer: takeInteger, boolean: takeBoolean }[takes]
  return `${program.constant(take)}(s, ${!isWatched})`
}
