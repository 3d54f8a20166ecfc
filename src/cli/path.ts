import { InvalidArgumentError } from 'commander'
import { stepsOf } from '../clean/parse-path.js'
import type { Declaration } from '../infer/evidence/declarations.js'
import { DECLARED_KINDS } from '../plan/cleaning.js'
import { listed } from '../plan/words.js'
import type { Step } from '../stream/path.js'

export function parsePath(text: string, isStarAnyKey = false): Step[] {
  const steps = stepsOf(text, isStarAnyKey)
  if (!steps) throw new InvalidArgumentError('Give a path such as data.items, rows[*].price or ["a.b"].')
  return steps
}

/** A place in the record, as the summary prints it. */
function parsePlace(text: string): Step[] {
  if (text === '') throw new InvalidArgumentError('Give a path such as price or rows[*].price.')
  return parsePath(text, true)
}

export const parseKeep = (text: string, earlier: Declaration[] = []): Declaration[] => [
  ...earlier,
  { path: parsePlace(text), as: 'keep' },
]

export const parseExplode = (text: string, earlier: Step[][] = []): Step[][] => {
  if (text === '') throw new InvalidArgumentError('Give the path of a list, such as lines or order.lines.')
  return [...earlier, parsePath(text)]
}

export function parseAs(text: string, earlier: Declaration[] = []): Declaration[] {
  const at = text.lastIndexOf('=')
  const as = DECLARED_KINDS.find((kind) => at >= 0 && kind === text.slice(at + 1))
  if (!as)
    throw new InvalidArgumentError(`Give PATH=KIND, where the kind is ${listed(DECLARED_KINDS, 'or')}.`)
  return [...earlier, { path: parsePlace(text.slice(0, at)), as }]
}

/** The path ends at the first `=` that stands in no quoted key, so the word may have one. */
export function parseNullAt(text: string, earlier: Declaration[] = []): Declaration[] {
  const [, path, word] = /^((?:\["(?:[^"\\]|\\.)*"\]|(?!\[")[^=])*)=(.*)$/s.exec(text) ?? []
  if (path === undefined) throw new InvalidArgumentError('Give PATH=WORD, such as stock=unknown.')
  return [...earlier, { path: parsePlace(path), as: 'null', word }]
}

/** Splits `file.ts#Export`. */
export function parseCodecFlag(flag: string): { file: string; name: string | undefined } {
  const [, file = flag, name] = /^(.+)#([\p{ID_Continue}$]+)$/u.exec(flag) ?? []
  return { file, name }
}
