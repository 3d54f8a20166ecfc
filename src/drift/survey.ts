// One pass over the traffic.
import type { Contract, Skipped } from './compare/contract.js'
import { hasDrift } from './compare/departure.js'
import { Findings } from './findings.js'
import { OVERSIZE, type Recording } from './traffic/har.js'

/** Every entry is `compared`, or skipped for one reason. */
export type Counts = Record<'read' | 'compared' | 'drifted' | Skipped | typeof OVERSIZE, number>

export interface Survey {
  readonly contract: Contract
  readonly counts: Counts
  readonly findings: Findings
}

export async function survey(
  contract: Contract,
  traffic: AsyncIterable<Recording | typeof OVERSIZE>,
): Promise<Survey> {
  const counts = { read: 0, compared: 0, drifted: 0, noOperation: 0, noSchema: 0, noJsonBody: 0, oversize: 0 }
  const findings = new Findings()
  for await (const recording of traffic) {
    const comparison = recording === OVERSIZE ? recording : contract.compare(recording)
    counts.read++
    counts[typeof comparison === 'string' ? comparison : 'compared']++
    if (typeof comparison === 'string') continue
    if (hasDrift(comparison.departures)) counts.drifted++
    findings.add(comparison)
  }
  return { contract, counts, findings }
}
