// Runs `onUnauthorized` once for all the calls whose credentials are older than its end.
import type { HttpFailure, UpstreamFailure } from '../../failure/failure.js'
import { until } from '../until.js'
import { sleep, type Deadline } from './deadline.js'
import type { Hooks } from './hook-types.js'
import { createScope, type Scope } from './scope.js'

export type Unauthorized = HttpFailure | UpstreamFailure

/** Tells whether there are new credentials for the call. Rejects once the deadline has ended it. */
export type Refresh = (failure: Unauthorized, deadline: Deadline, timeoutMs: number) => Promise<boolean>

interface Run {
  readonly scope: Scope
  readonly startedAt: number
  /** Never rejects. */
  readonly over: Promise<void>
}

/** How long a call waits for a run that, for all we can tell, waits for that call. */
const DOUBTFUL_WAIT_MS = 2000

export class Refresher {
  #running: Run | undefined
  #ended = 0
  /** What `#ended` was after the last run that succeeded. */
  #succeeded = 0

  constructor(private readonly hook: NonNullable<Hooks['onUnauthorized']>) {}

  /** To be asked as a call starts, before its headers are made. */
  forCall(): Refresh {
    const endedBefore = this.#ended
    const runAtStart = this.#running
    const isOwnCall = runAtStart?.scope.isInside()
    return async (failure, { signal, remainingMs }, timeoutMs) => {
      // The hook waits for its own calls, so they cannot wait for it.
      if (isOwnCall && this.#running === runAtStart) return false
      // One that hangs must not stop the client for good.
      const isUnderWay = this.#running && performance.now() - this.#running.startedAt < timeoutMs
      const run = isUnderWay ? this.#running : this.#ended === endedBefore ? this.#start(failure) : undefined
      if (run && run === runAtStart && isOwnCall === undefined)
        await Promise.race([run.over, sleep(Math.min(DOUBTFUL_WAIT_MS, remainingMs() / 2), signal)])
      else if (run) await until(signal, run.over)
      return this.#succeeded > endedBefore
    }
  }

  #start(failure: Unauthorized): Run {
    const { hook } = this
    const scope = createScope()
    const end = (succeeded: boolean): void => {
      scope.close()
      this.#ended++
      if (succeeded) this.#succeeded = this.#ended
      if (this.#running === run) this.#running = undefined
    }
    // The hook starts a tick later, so that its own calls find the run.
    const over = Promise.resolve()
      .then(() => scope.run(() => hook(failure)))
      .then(
        (outcome) => end(outcome !== false),
        () => end(false),
      )
    const run: Run = { scope, startedAt: performance.now(), over }
    return (this.#running = run)
  }
}
