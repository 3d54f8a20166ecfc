import { cut, type Fault } from '../core/issue.js'
import type { Node } from '../core/node.js'
import { FAILED, type Reading } from '../core/reading.js'

/** The best member for one input, or the fault where there is none. */
interface Verdict {
  readonly member?: Node
  readonly value?: unknown
  readonly stripped: number
  readonly coercions: number
  /** Its path starts at the union. */
  readonly fault?: Fault
}

/** Lives while the outermost union tries its members. It keeps nested unions from trying theirs twice. */
interface Verdicts {
  byUnion?: Map<readonly Node[], Map<unknown, Verdict>>
  /** A verdict served twice, so its value may stand in two places. */
  isReused?: boolean
  /** The trials are over, and the winners are reading for the result. */
  isFinal?: boolean
}

/** One short error: from the member that read furthest, or else a list of what would have done. */
function faultOf(faults: Fault[], depth: number): Fault {
  // A member that found its key has read further than one that did not.
  const reach = ({ path, code }: Fault): number => path.length - (code === 'missing' ? 0.5 : 0)
  const deepest = faults.reduce((best, next) => (reach(next) > reach(best) ? next : best))
  const closest = deepest.path.length > depth ? deepest : faults.find(({ code }) => code === 'check')
  // What one member knows to be a secret, no other may show.
  const secret = faults.some((fault) => fault.secret && fault.input === (closest ?? deepest).input)
  if (closest) return { ...closest, path: closest.path.slice(depth), secret }
  const expected = cut([...new Set(faults.map((fault) => fault.expected))].join(' or '), 160)
  const specific = faults.find(({ code }) => code !== 'type' && code !== 'format') ?? deepest
  const { code, input, hint } = specific
  const unset = faults.some((fault) => fault.unset)
  return { path: [], code, expected, input, secret, unset, hint: specific === deepest ? undefined : hint }
}

function tryMembers(members: readonly Node[], input: unknown, reading: Reading): Verdict {
  const { notes, watched, faults, maxIssues, stripped, coercions } = reading
  const refusals: Fault[] = []
  let best: Verdict | undefined
  reading.notes = undefined
  reading.watched = true
  reading.maxIssues = 1
  try {
    for (const member of members) {
      reading.faults = []
      reading.stripped = reading.coercions = 0
      const value = member.read(input, reading)
      if (value === FAILED) refusals.push(reading.faults[0])
      else if (!best || (reading.stripped - best.stripped || reading.coercions - best.coercions) < 0) {
        best = { member, value, stripped: reading.stripped, coercions: reading.coercions }
        if (best.stripped + best.coercions === 0) break
      }
    }
  } finally {
    reading.notes = notes
    reading.watched = watched
    reading.faults = faults
    reading.maxIssues = maxIssues
    reading.stripped = stripped
    reading.coercions = coercions
  }
  return best ?? { stripped: 0, coercions: 0, fault: faultOf(refusals, reading.path.length) }
}

function nestedVerdict(
  members: readonly Node[],
  input: unknown,
  reading: Reading,
  verdicts: Verdicts,
): Verdict {
  verdicts.byUnion ??= new Map()
  let known = verdicts.byUnion.get(members)
  if (!known) verdicts.byUnion.set(members, (known = new Map()))
  let verdict = known.get(input)
  if (verdict) verdicts.isReused = true
  else {
    const { isFinal = false } = verdicts
    verdicts.isFinal = false
    known.set(input, (verdict = tryMembers(members, input, reading)))
    verdicts.isFinal = isFinal
  }
  return verdict
}

export function readUnion(members: readonly Node[], input: unknown, reading: Reading): unknown {
  const outer = reading.verdicts as Verdicts | undefined
  const verdicts = outer ?? {}
  reading.verdicts = verdicts
  try {
    const verdict = outer
      ? nestedVerdict(members, input, reading, outer)
      : tryMembers(members, input, reading)
    if (verdict.fault) {
      const { fault } = verdict
      reading.faults.push({
        ...fault,
        path: [...reading.path, ...fault.path],
        secret: fault.secret || reading.secret,
      })
      return FAILED
    }
    // The winner reads once more where the log must hear it, or where its trial value is not all its own.
    verdicts.isFinal ||= !outer && (reading.notes !== undefined || verdicts.isReused === true)
    if (verdicts.isFinal) return verdict.member!.read(input, reading)
    reading.stripped += verdict.stripped
    reading.coercions += verdict.coercions
    return verdict.value
  } finally {
    reading.verdicts = outer
  }
}
