/** React Native's signals have no `throwIfAborted`. */
export function throwIfAborted(signal: AbortSignal): void {
  if (signal.aborted) throw signal.reason
}

/** Rejects once `signal` is aborted, also where what `pending` waits for does not watch it. */
export function until<A>(signal: AbortSignal | undefined, pending: Promise<A>): Promise<A> {
  if (!signal) return pending
  // `Promise.race` with one lasting promise would keep every chunk of a long body alive.
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason)
    if (signal.aborted) stop()
    signal.addEventListener('abort', stop)
    pending.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop))
  })
}
