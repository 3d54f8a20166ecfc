// What a run has changed and what it has left, by place. All of it is plain data.
import { cut, describe } from '../../codecs/core/issue.js'
import type { CoercionRule } from '../../codecs/core/note.js'
import { parseTree } from '../decode/parse-tree.js'
import { detached } from '../infer/evidence/detached.js'
import { stringifyJson } from '../json/stringify-json.js'
import type { Dirt } from '../plan/cleaning.js'

/** All changes of one kind at one place. The first is the example, as JSON text. */
export interface Change {
  readonly path: string
  readonly rule: CoercionRule
  /** Set where nothing proves the change. */
  readonly isGuess?: true
  count: number
  before?: string | undefined
  after?: string | undefined
}

/** A place that is left dirty. */
export interface DirtyRow {
  readonly path: string
  readonly kind: string
  readonly reason: string
  /** The flags that would clean it, as a shell takes them. */
  readonly remedy: string
  /** The same, for a page that has no flags. */
  readonly remedySteps: Dirt['remedy']
  count: number
}

export interface Findings {
  readonly changes: readonly Change[]
  readonly left: readonly DirtyRow[]
  readonly warnings: readonly string[]
}

export const shellWord = (word: string): string =>
  /^[\w.,:/=@%+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`

/** The row of all places beyond those that can be told apart. No flag takes it. */
export const OTHER_PATHS = '$..*'

/** The arguments that clean the place. */
function remedyAt(path: string, { remedy }: Dirt): string[] {
  if (path === OTHER_PATHS && remedy.some((word) => typeof word !== 'string')) return ['--codec']
  return remedy.flatMap((word) => {
    if (typeof word === 'string') return word
    return 'as' in word ? ['--as', `${path}=${word.as}`] : ['--null-at', `${path}=${word.nullAt}`]
  })
}

/** The arguments that take back a guess. */
export const undoAt = (path: string): string[] => (path === OTHER_PATHS ? ['--safe'] : ['--keep', path])

export function dirtyRowAt(path: string, dirt: Dirt): DirtyRow {
  const { kind, reason } = dirt
  return {
    path,
    kind,
    reason,
    remedy: remedyAt(path, dirt).map(shellWord).join(' '),
    remedySteps: dirt.remedy,
    count: 0,
  }
}

function summed<R extends { count: number }>(rows: readonly R[], keyOf: (row: R) => string): R[] {
  const sums = new Map<string, R>()
  for (const row of rows) {
    const known = sums.get(keyOf(row))
    if (known) known.count += row.count
    else if (row.count > 0) sums.set(keyOf(row), { ...row })
  }
  return [...sums.values()]
}

/** The findings of several runs, as one run over all their records would have had them. */
export const mergeFindings = (all: readonly Findings[]): Findings => ({
  changes: summed(
    all.flatMap(({ changes }) => changes),
    ({ path, rule, isGuess }) => `${rule} ${isGuess} ${path}`,
  ),
  left: summed(
    all.flatMap(({ left }) => left),
    ({ path, kind }) => `${kind} ${path}`,
  ),
  warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
})

const LONGEST_EXAMPLE = 100

/** JSON text for a value of the parser's tree, or for a few words about a large one. */
export function exampleText(tree: unknown): string {
  const text = stringifyJson(typeof tree === 'string' ? cut(tree) : tree)
  return detached(
    typeof tree === 'string' || text.length <= LONGEST_EXAMPLE ? text : JSON.stringify(describe(tree)),
  )
}

/** The same for a value in the text, which may need a repair. */
export function exampleAt(bytes: Uint8Array, start: number, end: number): string {
  const parsed = parseTree(bytes.subarray(start, end), {
    repair: true,
    encoding: 'utf-8',
    maxBytes: Infinity,
  })
  return exampleText(parsed._tag === 'Right' ? parsed.right.tree : '…')
}
