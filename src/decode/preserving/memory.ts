// Ties a decoded value to its trace.
import { isPlainObject } from './tree.js'
import { needsEncoding, type Trace } from './trace.js'

/**
 * A spread copies an enumerable symbol and nothing else that is hidden. Under this one, Node's console calls
 * the function in place of showing it.
 */
const MEMORY = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

/** By list, by instance, or by the function that a plain object carries. */
const traces = /* @__PURE__ */ new WeakMap<object, Trace>()

export function remember(trace: Trace, input: unknown): void {
  const { value } = trace
  if (input === undefined || !needsEncoding(value)) return
  // Some of io-ts's codecs give back the caller's own object, which must stay as it is.
  if (!isPlainObject(value) || value === input || !Object.isExtensible(value))
    return void traces.set(value as object, trace)
  function withoutMemory(this: object): object {
    const shown = { ...this }
    Reflect.deleteProperty(shown, MEMORY)
    return shown
  }
  traces.set(withoutMemory, trace)
  Reflect.set(value, MEMORY, withoutMemory)
}

export const memoryOf = (value: unknown): Trace | undefined =>
  traces.get(value as object) ?? (isPlainObject(value) ? traces.get(Reflect.get(value, MEMORY)) : undefined)

export const holdsMemory = (value: unknown): boolean =>
  memoryOf(value) !== undefined ||
  ((Array.isArray(value) || isPlainObject(value)) && Object.values(value).some(holdsMemory))
