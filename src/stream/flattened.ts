/**
 * The items of every batch. An async generator would spend several promises on each item; this spends
 * one. `take` gives the next item of the current batch, and undefined when `batches` must move on.
 */
export function flattened<T>(
  batches: AsyncGenerator<void, void>,
  take: () => T | undefined,
): AsyncIterableIterator<T> {
  const DONE = { done: true, value: undefined } as const
  let isDone = false
  /** Calls that have not settled. While there are any, a new one waits its turn. */
  let waiting = 0
  let last: Promise<unknown> = Promise.resolve()

  function inTurn(step: () => Promise<IteratorResult<T>>): Promise<IteratorResult<T>> {
    waiting++
    const result = last.then(step).finally(() => waiting--)
    last = result.catch(() => undefined)
    return result
  }

  async function close(): Promise<IteratorResult<T>> {
    isDone = true
    await batches.return()
    return DONE
  }

  async function fail(error: unknown): Promise<never> {
    await close()
    throw error
  }

  async function wait(): Promise<IteratorResult<T>> {
    while (!isDone) {
      const value = take()
      if (value !== undefined) return { done: false, value }
      isDone = (await batches.next()).done === true
    }
    return DONE
  }

  return {
    next() {
      try {
        const value = waiting > 0 || isDone ? undefined : take()
        return value === undefined
          ? inTurn(() => wait().catch(fail))
          : Promise.resolve({ done: false, value })
      } catch (error) {
        return inTurn(() => fail(error))
      }
    },
    return: () => inTurn(close),
    [Symbol.asyncIterator]() {
      return this
    },
  }
}
