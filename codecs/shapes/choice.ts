import { Ascii } from '../core/ascii.js'
import type { Scanning } from '../core/attempt.js'
import type { ScalarShape } from '../core/node.js'

export const CHOICE_SLOTS = 64

/** For a `KeyTable`: choices are known by their bytes, as keys are. */
export function meaningAmong(choices: readonly string[]): (text: string) => number {
  const known = new Set(choices)
  return (text) => Number(known.has(text))
}

export function takeChoice<S extends Scanning>(
  scanner: S,
  table: { read(scanner: S): { readonly name: string; readonly meaning: number } },
): string | undefined {
  if (scanner.bytes[scanner.pos] !== Ascii.Quote) return undefined
  const { name, meaning } = table.read(scanner)
  return meaning ? name : undefined
}

export const choiceShape = (choices: readonly string[]): ScalarShape => ({
  kind: 'scalar',
  takes: 'choice',
  choices,
  fromText({ keyTable }) {
    const table = keyTable(CHOICE_SLOTS, meaningAmong(choices))
    return (scanner) => takeChoice(scanner, table)
  },
})
