import type { ScalarShape } from '../../../codecs/core/node.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { KeyTable } from '../../json/tokens/key-table.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { TextEmitter } from './emitter.js'
import {
  EXACT_DIGITS,
  noted,
  ROUNDED_DIGITS,
  takeBoolean,
  takeInteger,
  takeNumber,
  takeString,
} from './shortcuts.js'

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

export function scalarAttempt(
  { takes, choices = [], neverRounds }: ScalarShape,
  { program, isWatched }: TextEmitter,
): string {
  if (takes === 'choice') return `${program.constant(choiceReader(choices))}(s)`
  const take = program.constant(
    { string: takeString, integer: takeInteger, number: takeNumber, boolean: takeBoolean }[takes],
  )
  // Whether rounding has changed a number, and so is to be reported, is the rule's to say.
  const attempt =
    takes === 'number'
      ? `${take}(s, ${isWatched || neverRounds ? EXACT_DIGITS : ROUNDED_DIGITS})`
      : `${take}(s)`
  return isWatched ? `${program.constant(noted)}(${attempt}, s, start, c.reading)` : attempt
}
