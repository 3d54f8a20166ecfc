import type { AbortFailure, TimeoutFailure } from '../../failure/failure.js'
import { until } from '../until.js'

/** What ends a call early: its time running out, or the caller's signal. */
export interface Deadline {
  readonly signal: AbortSignal
  /** Why the call has been ended, if it has. */
  readonly failure: () => TimeoutFailure | AbortFailure | undefined
  readonly remainingMs: () => number
  /** Stops the clock, while the caller is busy with an item of a stream. */
  readonly pause: () => void
  /** Gives the whole time anew. */
  readonly restart: () => void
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

/** React Native has no `DOMException`. */
const timeoutError = (message: string): Error =>
  typeof DOMException === 'function'
    ? new DOMException(message, 'TimeoutError')
    : Object.assign(new Error(message), { name: 'TimeoutError' })

export function startDeadline(timeoutMs: number, caller: AbortSignal | undefined): Deadline {
  const controller = new AbortController()
  let failure: TimeoutFailure | AbortFailure | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let endsAt = 0
  const stop = (reason: TimeoutFailure | AbortFailure): void => controller.abort((failure ??= reason).cause)
  const onAbort = (): void =>
    stop({ _tag: 'AbortFailure', message: 'the call was aborted', cause: caller?.reason })
  const onTimeout = (): void => {
    const message = `the call timed out after ${timeoutMs} ms (timeoutMs)`
    stop({ _tag: 'TimeoutFailure', message, cause: timeoutError(message) })
  }
  const pause = (): void => clearTimeout(timer)
  const restart = (): void => {
    pause()
    endsAt = performance.now() + timeoutMs
    timer = setTimeout(onTimeout, Math.min(timeoutMs, LONGEST_TIMER_MS))
  }

  if (caller?.aborted) onAbort()
  const unwatch = caller && watch(caller, onAbort)
  restart()
  return {
    signal: controller.signal,
    failure: () => failure,
    remainingMs: () => endsAt - performance.now(),
    pause,
    restart,
    release() {
      pause()
      unwatch?.()
    },
  }
}

export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>
  const over = new Promise<void>((resolve) => (timer = setTimeout(resolve, Math.min(ms, LONGEST_TIMER_MS))))
  return until(signal, over).finally(() => clearTimeout(timer))
}
