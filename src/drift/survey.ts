// Compares all of the traffic with a document.
import type { Contract, Skipped } from './compare/contract.js'
import { hasDrift } from './compare/departure.js'
import { SharedTags } from './compare/shared-tags.js'
import { Findings } from './findings.js'
import { Bases } from './traffic/bases.js'
import { OVERSIZE, type Recording } from './traffic/har.js'
import { Router, type Match } from './traffic/router.js'

/** Every entry is `compared`, or skipped for one reason. Those `drifted` and `guessed` are among the compared. */
export type Counts = Record<'read' | 'compared' | 'drifted' | 'guessed' | Skipped | typeof OVERSIZE, number>

export interface Survey {
  readonly contract: Contract
  readonly counts: Counts
  readonly findings: Findings
}

/** The traffic is read a second time where some of it has a base path that the document does not name. */
export async function survey(
  contract: Contract,
  traffic: () => AsyncIterable<Recording | typeof OVERSIZE>,
): Promise<Survey> {
  const counts = {
    read: 0,
    compared: 0,
    drifted: 0,
    guessed: 0,
    noOperation: 0,
    noSchema: 0,
    noJsonBody: 0,
    oversize: 0,
  }
  const findings = new Findings()
  const router = new Router(contract.api)
  const sharedTags = new SharedTags(contract.api)
  const bases = new Bases()

  function compare(recording: Recording, { isDeclared, operations }: Match): void {
    const comparison = contract.compare(recording)
    counts[typeof comparison === 'string' ? comparison : 'compared']++
    if (typeof comparison === 'string') return
    const isGuess = !isDeclared || operations.length > 1
    if (isGuess) counts.guessed++
    if (hasDrift(comparison.departures)) counts.drifted++
    findings.add({ ...comparison, departures: sharedTags.setApart(comparison.departures) }, isGuess)
  }

  const declared = new Set<string>()
  for await (const recording of traffic()) {
    counts.read++
    if (recording === OVERSIZE) {
      counts.oversize++
      continue
    }
    const match = router.locate(recording.method, recording.url)
    if (match) bases.add(match)
    if (match?.isDeclared) {
      declared.add(match.base)
      compare(recording, match)
    } else counts.noOperation++
  }
  const guessed = new Set([...bases.believed()].filter((base) => !declared.has(base)))
  if (guessed.size > 0)
    for await (const recording of traffic()) {
      if (recording === OVERSIZE) continue
      const match = router.locate(recording.method, recording.url)
      if (!match || !guessed.has(match.base)) continue
      counts.noOperation--
      compare(recording, match)
    }
  return { contract, counts, findings }
}
