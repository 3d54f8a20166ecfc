import type { Fault } from './issue.js'
import type { Memo } from './memo.js'

/** How a choice came out for one input. */
export interface Verdict {
  /** The index of the way that won. */
  readonly winner?: number
  readonly value?: unknown
  /** True where it took the input for an object that has none of its fields. */
  readonly isMissed?: boolean
  readonly stripped: number
  readonly coercions: number
  /** Its path starts at the choice. */
  readonly fault?: Fault
}

/** Lives while the outermost choice is open. */
export interface Trials {
  verdicts?: Memo<Verdict>
  /** What wrappers have made of their inputs. Verdicts go by identity, so each is made once. */
  made?: Memo<unknown>
  /** A verdict served twice, so its value may stand in two places. */
  isReused?: boolean
  /** The trials are over, and the winners are reading for the result. */
  isFinal?: boolean
}
