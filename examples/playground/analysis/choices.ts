// What the user has said about places, as the engine and the command take it.
import { shellWord } from '../../../src/clean/findings.js'
import { stepsOf } from '../../../src/clean/parse-path.js'
import type { Declaration } from '../../../src/infer/evidence/declarations.js'
import type { Choice, Job } from './report.js'

export const declarationsOf = (choices: readonly Choice[]): Declaration[] =>
  choices.map((choice) => ({ ...choice, path: stepsOf(choice.path, true)! }))

function argumentsOf(choice: Choice): string[] {
  if (choice.as === 'null') return ['--null-at', `${choice.path}=${choice.word}`]
  return choice.as === 'keep' ? ['--keep', choice.path] : ['--as', `${choice.path}=${choice.as}`]
}

/** The page keeps one list whole, as `--lines` does, so that its paths start at the list. */
export function commandOf(
  { repair, safe, thorough, choices = [] }: Job,
  file: string,
  isList: boolean,
): string {
  const switches = Object.entries({ lines: isList, repair, safe, thorough }).flatMap(([name, isOn]) =>
    isOn ? `--${name}` : [],
  )
  const name = file.startsWith('-') ? `./${file}` : file
  return ['io-ts-lenient', 'clean', name, ...switches, ...choices.flatMap(argumentsOf)]
    .map(shellWord)
    .join(' ')
}
