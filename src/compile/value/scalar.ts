import type { ScalarShape } from '../../../codecs/core/node.js'
import { shortNumber } from '../../../codecs/core/numeral.js'
import { each, literal } from '../program.js'
import type { ValueEmitter } from './emitter.js'

/** Beyond so many, the rule's own look-up is quicker than comparing. */
const MAX_COMPARED_CHOICES = 8

function takeInteger(input: unknown): number | undefined {
  const value = typeof input === 'string' ? shortNumber(input) : input
  return Number.isSafeInteger(value) ? (value as number) + 0 : undefined
}

function takeNumber(input: unknown): number | undefined {
  const value = typeof input === 'string' ? shortNumber(input) : input
  return Number.isFinite(value) ? (value as number) : undefined
}

function takeBoolean(input: unknown): boolean | undefined {
  if (typeof input === 'boolean') return input
  if (typeof input === 'number') return input === 1 ? true : input === 0 ? false : undefined
  if (typeof input !== 'string') return undefined
  return input === '1' || input === 'true' ? true : input === '0' || input === 'false' ? false : undefined
}

export function scalarAttempt(
  { takes, choices = [] }: ScalarShape,
  source: string,
  { program }: ValueEmitter,
): string {
  if (takes === 'string' || takes === 'choice') {
    const compared = choices.length > MAX_COMPARED_CHOICES ? [] : choices
    const isChoice = ` && (${each(compared, (choice) => `${source} === ${literal(choice)} || `, '')} false)`
    return `(typeof ${source} === 'string'${takes === 'choice' ? isChoice : ''} ? ${source} : undefined)`
  }
  const take = { integer: takeInteger, number: takeNumber, boolean: takeBoolean }[takes]
  return `${program.constant(take)}(${source})`
}
