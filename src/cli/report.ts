// The report file. Users store it: fields may be added, and any other change takes a new version.
import type { Findings } from '../clean/findings.js'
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

export function reportOf(
  codec: { file: string | undefined; source: string | undefined },
  files: readonly FileCounts[],
  { changes, left, warnings }: Findings,
): string {
  const report = {
    version: 1,
    records: totalOf(files),
    files: files.map((counts) => ({ file: counts.file, ...totalOf([counts]) })),
    coercions: changes.map(({ path, rule, count, before, after }) => ({
      path,
      rule,
      count,
      example: valueOf(before),
      after: valueOf(after),
    })),
    left: left.map(({ path, reason, remedy, count }) => ({ path, reason, remedy, count })),
    warnings,
    codec: { file: codec.file ?? null, source: codec.source ?? null },
  }
  return `${stringifyJson(report, { indent: 2 })}\n`
}
