// Tells the code that a function runs from other code that runs meanwhile.
export interface Scope {
  run<A>(body: () => A): A
  /** Undefined where the runtime cannot tell. */
  isInside(): boolean | undefined
  close(): void
}

interface Storage {
  run<A>(store: true, body: () => A): A
  getStore(): true | undefined
  disable(): void
}

interface Runtime {
  readonly process?: {
    getBuiltinModule?(name: string): { AsyncLocalStorage?: new () => Storage } | undefined
  }
}

/** Knows the function's code up to its first `await`. */
function synchronousScope(): Scope {
  let isInside: true | undefined
  return {
    run(body) {
      isInside = true
      try {
        return body()
      } finally {
        isInside = undefined
      }
    },
    isInside: () => isInside,
    close() {},
  }
}

export function createScope(): Scope {
  // An import would break the bundles for browsers.
  const { AsyncLocalStorage } = (globalThis as Runtime).process?.getBuiltinModule?.('node:async_hooks') ?? {}
  if (!AsyncLocalStorage) return synchronousScope()
  const storage = new AsyncLocalStorage()
  return {
    run: (body) => storage.run(true, body),
    isInside: () => storage.getStore() === true,
    close() {
      try {
        // While it is enabled, each promise of the process costs more.
        storage.disable()
      } catch {
        // workerd has no such cost, and refuses.
      }
    },
  }
}
