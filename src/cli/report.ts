// The report file. Users store it: fields may be added, and any other change takes a new version.
import { stringifyJson } from '../json/stringify-json.js'
import type { CoercionRow } from '../log/coercion-log.js'

export interface Tally {
  written: number
  rejected: number
}

export interface FileTally extends Tally {
  readonly file: string
}

export const sumOf = (tallies: readonly Tally[]): Tally => ({
  written: tallies.reduce((sum, { written }) => sum + written, 0),
  rejected: tallies.reduce((sum, { rejected }) => sum + rejected, 0),
})

const countsOf = ({ written, rejected }: Tally): object => ({ read: written + rejected, written, rejected })

export function reportOf(
  codec: { file: string | undefined; source: string | undefined },
  files: readonly FileTally[],
  coercions: readonly CoercionRow[],
): string {
  const report = {
    version: 1,
    records: countsOf(sumOf(files)),
    files: files.map((tally) => ({ file: tally.file, ...countsOf(tally) })),
    coercions: coercions.map(({ path, rule, count, example }) => ({ path, rule, count, example })),
    codec: { file: codec.file ?? null, source: codec.source ?? null },
  }
  return `${stringifyJson(report, { indent: 2 })}\n`
}
