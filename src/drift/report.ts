// The report file. Users store it: fields may be added, and any other change takes a new version.
import { stringifyJson } from '../json/stringify-json.js'
import type { Correction } from './correct/correct.js'
import type { Survey } from './survey.js'

export function reportOf({ counts, findings }: Survey, correction: Correction | undefined): string {
  const report = {
    version: 1,
    entries: counts,
    drift: findings.list(false),
    spellings: findings.list(true),
    overlay: correction
      ? { actions: correction.actions, left: correction.left, warnings: correction.warnings }
      : null,
  }
  return `${stringifyJson(report, { indent: 2 })}\n`
}
