import { Ascii } from '../core/ascii.js'
import type { ScalarShape } from '../core/node.js'
import type { Scanning } from './scanning.js'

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
  fromText({ program }) {
    const table = program.declare(`new KeyTable(${CHOICE_SLOTS}, ${program.constant(meaningAmong(choices))})`)
    return `${program.constant(takeChoice)}(s, ${table})`
  },
})
