// Reads one input in several ways and keeps one result. Each verdict is remembered while an outer choice
// is open, or nested choices would double the work at every level.
import { factsOf, hasMissed } from './facts-of.js'
import type { Fault } from './issue.js'
import { type Members, membersOf } from './members.js'
import { Memo } from './memo.js'
import type { Node } from './node.js'
import { FAILED, type Read, type Reading } from './reading.js'
import type { Trials, Verdict } from './trials.js'

/** A codec, or a rule of a wrapper's own. */
type Way = Node | { readonly read: Read }

export interface Choice {
  readonly ways: readonly Way[]
  /** True to take the first way that succeeds, false to take the best fit. */
  readonly takesFirst: boolean
  /** False where the way with that index is sure to refuse the object. */
  readonly mayRead?: (index: number, object: Members) => boolean
  /** Picks the fault to report from those of all ways. `depth` is the length of the choice's own path. */
  readonly refusal: (faults: Fault[], depth: number) => Fault
  /** A way that is read again to report all of its faults, in place of that one. */
  readonly main?: Way
}

const fitsBetter = (next: Verdict, best: Verdict): boolean =>
  (Number(next.isMissed) - Number(best.isMissed) ||
    next.stripped - best.stripped ||
    next.coercions - best.coercions) < 0

function tryWays({ ways, takesFirst, mayRead, refusal }: Choice, input: unknown, reading: Reading): Verdict {
  const { notes, watched, faults, maxIssues, stripped, coercions } = reading
  const object = mayRead && membersOf(input)
  const faultsByWay: Fault[] = []
  let best: Verdict | undefined
  reading.notes = undefined
  reading.watched ||= !takesFirst
  reading.maxIssues = 1
  try {
    // Those that are ruled out come in a second round, for their faults alone.
    const ruledOut: number[] = []
    for (let turn = 0; turn < ways.length + ruledOut.length; turn++) {
      if (turn === ways.length && best && !best.isMissed) break
      if (turn < ways.length && object && !mayRead(turn, object)) {
        ruledOut.push(turn)
        continue
      }
      const index = turn < ways.length ? turn : ruledOut[turn - ways.length]
      const way = ways[index]
      reading.faults = []
      reading.stripped = reading.coercions = 0
      reading.missed = FAILED
      const value = way.read(input, reading)
      if (value === FAILED) {
        faultsByWay[index] = reading.faults[0]
        continue
      }
      const isMissed = 'codec' in way && hasMissed(way, input, value, reading)
      const next = {
        winner: index,
        value,
        isMissed,
        stripped: reading.stripped,
        coercions: reading.coercions,
      }
      if (!best || fitsBetter(next, best)) best = next
      if (takesFirst || (!isMissed && next.stripped + next.coercions === 0)) break
    }
  } finally {
    reading.notes = notes
    reading.watched = watched
    reading.faults = faults
    reading.maxIssues = maxIssues
    reading.stripped = stripped
    reading.coercions = coercions
  }
  const refusals = faultsByWay.filter(Boolean)
  const depth = reading.path.length
  // An object with every field missing is not to hide why the member that is meant has failed.
  const isMeant = ({ path, code }: Fault): boolean => path.length > depth && code !== 'missing'
  const hasList = (): boolean => ways.some((way) => 'codec' in way && factsOf(way).isList)
  if (best && !(best.isMissed && refusals.length > 0 && (refusals.some(isMeant) || hasList()))) return best
  const fault = refusal(refusals, depth)
  return { stripped: 0, coercions: 0, fault: { ...fault, path: fault.path.slice(depth) } }
}

function nestedVerdict(choice: Choice, input: unknown, reading: Reading, trials: Trials): Verdict {
  // A verdict that was reached while nobody counted leniencies is of no use to a choice that does.
  const counts = reading.watched || !choice.takesFirst
  const known = (trials.verdicts ??= new Memo()).at(counts ? choice : choice.ways).at(input)
  if (known.value) trials.isReused = true
  else {
    const { isFinal = false } = trials
    trials.isFinal = false
    known.value = tryWays(choice, input, reading)
    trials.isFinal = isFinal
  }
  return known.value
}

export function readChoice(choice: Choice, input: unknown, reading: Reading): unknown {
  const outer = reading.trials
  const trials = (reading.trials = outer ?? {})
  try {
    const verdict = outer ? nestedVerdict(choice, input, reading, outer) : tryWays(choice, input, reading)
    const { fault, winner } = verdict
    const way = winner === undefined ? choice.main : choice.ways[winner]
    // A way is read once more where the log must hear it, or where its trial does not tell all.
    trials.isFinal ||= !outer && Boolean(fault ?? reading.notes ?? trials.isReused)
    const final = trials.isFinal && way && { value: way.read(input, reading) }
    reading.missed = verdict.isMissed ? input : FAILED
    if (final) return final.value
    if (fault) {
      const path = [...reading.path, ...fault.path]
      reading.faults.push({ ...fault, path, secret: fault.secret || reading.secret })
      return FAILED
    }
    reading.stripped += verdict.stripped
    reading.coercions += verdict.coercions
    return verdict.value
  } finally {
    reading.trials = outer
  }
}

/** The first way that succeeds. Where none does, the faults are those of `main`. */
export const firstOf = (ways: readonly Read[], main: Read): Choice => ({
  ways: ways.map((read) => ({ read })),
  takesFirst: true,
  refusal: (faults) => faults[ways.indexOf(main)],
  main: { read: main },
})

/** Reads `input`, and leaves no trace where that fails. */
export function readOrUndo(node: Node, input: unknown, reading: Reading): unknown {
  const undo = reading.checkpoint()
  const { maxIssues } = reading
  // One fault settles it.
  reading.maxIssues = reading.faults.length + 1
  const value = node.read(input, reading)
  reading.maxIssues = maxIssues
  if (value === FAILED) undo()
  return value
}
