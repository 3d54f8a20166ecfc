import type { ScalarShape } from '../../../codecs/core/shape.js'
import { Ascii } from '../../json/ascii.js'
import { KeyTable } from '../../json/key-table.js'
import type { Scanner } from '../../json/scanner.js'
import { readString } from '../../json/string-token.js'
import type { TextEmitter } from './emitter.js'
import { takeBoolean, takeNumber } from './shortcuts.js'

/** Choices are known by their bytes, as keys are. */
function choiceReader(choices: readonly string[]): (scanner: Scanner) => string | undefined {
  const known = new Set(choices)
  const table = new KeyTable(64, (text) => Number(known.has(text)))
  return (scanner) => {
    const { name, meaning } = table.read(scanner)
    return meaning ? name : undefined
  }
}

/** Where the log listens, only clean spellings are taken, and the rule reports the rest. */
export function scalarAttempt(
  { takes, choices = [] }: ScalarShape,
  { program, isWatched }: TextEmitter,
): string {
  if (takes === 'boolean') return `${program.constant(takeBoolean)}(s, ${!isWatched})`
  if (takes === 'integer' || takes === 'number') {
    return `${program.constant(takeNumber)}(s, ${!isWatched}, ${takes === 'number'})`
  }
  const read = program.constant(takes === 'string' ? readString : choiceReader(choices))
  return `(s.bytes[s.pos] === ${Ascii.Quote} ? ${read}(s) : undefined)`
}
