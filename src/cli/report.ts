// The report file. Users store it: fields may be added, and any other change takes a new version.
import type { Change, Findings } from '../clean/findings.js'
import { parseTree } from '../decode/parse-tree.js'
import { orThrow } from '../failure/or-throw.js'
import { stringifyJson } from '../json/stringify-json.js'

export interface FileCounts {
  readonly file: string
  written: number
  rejected: number
}

export function totalOf(files: readonly FileCounts[]): Record<'read' | 'written' | 'rejected', number> {
  const written = files.reduce((sum, file) => sum + file.written, 0)
  const rejected = files.reduce((sum, file) => sum + file.rejected, 0)
  return { read: written + rejected, written, rejected }
}

/** With the digits and the key order of the text. */
const valueOf = (json: string | undefined): unknown => json && orThrow(parseTree(json)).tree

/** The report has one row for a path and a rule. That is a guess if any of its changes is, and then shows one. */
function rowsOf(changes: readonly Change[]): Change[] {
  const rows = new Map<string, Change>()
  for (const change of changes) {
    const key = `${change.rule} ${change.path}`
    const known = rows.get(key)
    rows.set(key, { ...(known?.isGuess ? known : change), count: change.count + (known?.count ?? 0) })
  }
  return [...rows.values()]
}

export function reportOf(
  codec: { file: string | undefined; source: string | undefined },
  files: readonly FileCounts[],
  { changes, left, warnings }: Findings,
): string {
  const report = {
    version: 1,
    records: totalOf(files),
    files: files.map((counts) => ({ file: counts.file, ...totalOf([counts]) })),
    coercions: rowsOf(changes).map(({ path, rule, count, before, after, isGuess }) => ({
      path,
      rule,
      count,
      example: valueOf(before),
      after: valueOf(after),
      guess: isGuess,
    })),
    left: left.map(({ path, reason, remedy, count }) => ({ path, reason, remedy, count })),
    warnings,
    codec: { file: codec.file ?? null, source: codec.source ?? null },
  }
  return `${stringifyJson(report, { indent: 2 })}\n`
}
