import type { ScalarShape } from '../../../codecs/core/node.js'
import { shortNumber } from '../../../codecs/core/numeral.js'
import { each, literal } from '../program.js'
import type { ValueEmitter } from './emitter.js'

/** Beyond so many, a look-up is quicker than comparing. */
const MAX_COMPARED_CHOICES = 8

const takeString = (input: unknown): string | undefined =>
  Number.isSafeInteger(input) ? String(input) : undefined

function takeInteger(input: unknown): number | undefined {
  const value = typeof input === 'string' ? shortNumber(input) : input
  return Number.isSafeInteger(value) ? (value as number) + 0 : undefined
}

function takeNumber(input: unknown): number | undefined {
  const value = typeof input === 'string' ? shortNumber(input) : input
  return Number.isFinite(value) ? (value as number) : undefined
}

function takeBoolean(input: unknown): boolean | undefined {
  if (typeof input === 'number') return input === 1 ? true : input === 0 ? false : undefined
  if (typeof input !== 'string') return undefined
  return input === '1' || input === 'true' ? true : input === '0' || input === 'false' ? false : undefined
}

export function scalarAttempt(
  { takes, choices = [] }: ScalarShape,
  source: string,
  { program }: ValueEmitter,
): string {
  const is = (type: string): string => `typeof ${source} === '${type}'`
  if (takes === 'choice') {
    const isChoice =
      choices.length > MAX_COMPARED_CHOICES
        ? `${program.constant(new Set(choices))}.has(${source})`
        : `(${each(choices, (choice) => `${source} === ${literal(choice)} || `, '')} false)`
    return `(${is('string')} && ${isChoice} ? ${source} : undefined)`
  }
  // V8 inlines only so many calls, so a value of the right type needs none.
  const [isClean, take] = {
    string: [is('string'), takeString],
    integer: [`${is('number')} && ${source} > 0 && (${source} | 0) === ${source}`, takeInteger],
    number: [`Number.isFinite(${source})`, takeNumber],
    boolean: [is('boolean'), takeBoolean],
  }[takes] as [string, unknown]
  return `(${isClean} ? ${source} : ${program.constant(take)}(${source}))`
}
