import type { AbortFailure, TimeoutFailure } from '../failure/failure.js'

/** What ends a call early: its time running out, or the caller's signal. */
export interface Deadline {
  readonly signal: AbortSignal
  /** Settles only if the call is ended early. */
  readonly reached: Promise<TimeoutFailure | AbortFailure>
  readonly remainingMs: () => number
  /** Leaves no timer behind, and no listener on the caller's signal. */
  readonly release: () => void
}

/** A longer delay overflows, and the timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1

/** Node warns of a leak from the eleventh listener on, and many calls may share one signal. */
const watchers = /* @__PURE__ */ new WeakMap<AbortSignal, { calls: Set<() => void>; listener: () => void }>()

/** Gives the function that ends the watch. */
function watch(signal: AbortSignal, onAbort: () => void): () => void {
  let watcher = watchers.get(signal)
  if (!watcher) {
    const calls = new Set<() => void>()
    watchers.set(signal, (watcher = { calls, listener: () => calls.forEach((call) => call()) }))
  }
  const { calls, listener } = watcher
  signal.addEventListener('abort', listener)
  calls.add(onAbort)
  return () => {
    calls.delete(onAbort)
    if (calls.size === 0) signal.removeEventListener('abort', listener)
  }
}

export function startDeadline(timeoutMs: number, caller: AbortSignal | undefined): Deadline {
  const controller = new AbortController()
  const endsAt = performance.now() + timeoutMs
  let resolve: (failure: TimeoutFailure | AbortFailure) => void
  const reached = new Promise<TimeoutFailure | AbortFailure>((settle) => (resolve = settle))
  const stop = (failure: TimeoutFailure | AbortFailure): void => {
    resolve(failure)
    controller.abort(failure.cause)
  }
  const onAbort = (): void =>
    stop({ _tag: 'AbortFailure', message: 'the call was aborted', cause: caller?.reason })
  const onTimeout = (): void => {
    const message = `the call timed out after ${timeoutMs} ms (timeoutMs)`
    stop({ _tag: 'TimeoutFailure', message, cause: new DOMException(message, 'TimeoutError') })
  }

  if (caller?.aborted) onAbort()
  const unwatch = caller && watch(caller, onAbort)
  const timer = setTimeout(onTimeout, Math.min(timeoutMs, LONGEST_TIMER_MS))
  return {
    signal: controller.signal,
    reached,
    remainingMs: () => endsAt - performance.now(),
    release() {
      clearTimeout(timer)
      unwatch?.()
    },
  }
}
