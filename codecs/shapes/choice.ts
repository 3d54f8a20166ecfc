import { Ascii } from '../core/ascii.js'
import type { Scanning, TextCompiler } from '../core/attempt.js'
import type { Node, ScalarShape } from '../core/node.js'

/** Choices are known by their bytes, as keys are. */
export function choiceAttempt(
  choices: readonly string[],
  commonKeys: TextCompiler<Node>['commonKeys'],
): (scanner: Scanning) => string | undefined {
  const known = new Set(choices)
  return (scanner) => {
    if (scanner.bytes[scanner.pos] !== Ascii.Quote) return undefined
    const { name } = commonKeys.read(scanner)
    return known.has(name) ? name : undefined
  }
}

export const choiceShape = (choices: readonly string[]): ScalarShape => ({
  kind: 'scalar',
  takes: 'choice',
  choices,
  fromText: ({ commonKeys }) => choiceAttempt(choices, commonKeys),
})
