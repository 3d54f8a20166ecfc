// The one description of a codec: the call that built it. Whatever walks, rebuilds or sends a codec reads this.
import type * as t from 'io-ts'
import { setOwn } from './members.js'

/** How a codec, a field or a rule was built. A constant such as `jbool` has its `kind` alone. */
export interface Call {
  /** The name of the export. */
  readonly kind: string
  readonly build?: (...args: never[]) => unknown
  readonly args?: readonly unknown[]
  /** The argument after `args`. */
  readonly options?: object
  /** A last argument for `build` alone. The codecs in it are no children. */
  readonly hidden?: unknown
}

export const calls: WeakMap<object, Call> = /* @__PURE__ */ new WeakMap()

/** The name of the export that built `codec`, if one did. */
export const exportOf = (codec: object): string => calls.get(codec)?.kind ?? ''

/** A Zod schema has `validate` too. */
export const isCodec = (value: unknown): value is t.Mixed =>
  typeof (value as t.Mixed | undefined)?.validate === 'function' && 'is' in (value as object)

/**
 * Copies the lists and plain objects in `value`, and has `change` replace every other value. An object
 * with a call or with a function is no plain data, and goes to `change` whole.
 */
export function mapArgument(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapArgument(item, change))
  const isPlain = Boolean(value) && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype
  const entries = isPlain && !calls.has(value as object) && Object.entries(value as object)
  if (!entries || entries.some(([, item]) => typeof item === 'function')) return change(value)
  const copy = {}
  for (const [key, item] of entries) setOwn(copy, key, mapArgument(item, change))
  return copy
}

/** `callTo({ array }, [codec], options)`. The arguments are copied, since the caller may go on to change them. */
export function callTo(
  exported: Record<string, NonNullable<Call['build']>>,
  ...given: [args: readonly unknown[], options?: object]
): Call {
  const [[kind, build]] = Object.entries(exported)
  const [args, options] = mapArgument(given, (leaf) => leaf) as [unknown[], object]
  return { kind, build, args, options }
}

/** Gives `built`, with `call` as its description. */
export function described<T extends object>(call: Call, built: T): T {
  calls.set(built, call)
  return built
}
