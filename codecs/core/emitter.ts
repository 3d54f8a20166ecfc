// What the compiler lends to a shape that writes its own text reader. `N` is `Node`, which itself names this.
import type { Read } from './reading.js'

/** Holds the values that generated code refers to. */
export interface Constants {
  /** The name under which generated code sees `value`. */
  constant(value: unknown): string
  /** The name of a value that the program makes once, from `expression`. */
  declare(expression: string): string
}

/**
 * Generated functions see the scanner `s`, at the first byte of their value; the cursor `c`; `room`, the levels of
 * containers that are still allowed; and what `STEPS` names in `src/compile/text/text-reader.ts`.
 */
export interface Emitter<N> {
  readonly program: Constants
  /** True where coercions and duplicates are looked for, and so paths are kept. */
  readonly isWatched: boolean
  /** A scalar's attempt needs `start`, the offset of its value, in scope. */
  attempt(node: N): string | undefined
  /** Statements that read the child at the scanner into `target`, or FAILED. `key` is the code for its key. */
  read(node: N, target: string, key: string, rule?: Read): string
}

/** Leaves the value to the rule unless it opens with `bracket`; else enters it. */
export const opening = (bracket: '{' | '['): string =>
  `if (s.bytes[s.pos] !== ${bracket.charCodeAt(0)} || room-- <= 0) return`

/** An attempt whose result goes through `step`. */
export const thenStep = (
  attempt: string | undefined,
  step: unknown,
  program: Constants,
): string | undefined => attempt && `${program.constant(step)}(${attempt})`

/** Joins one piece of code for each item. */
export const each = <T>(
  items: readonly T[],
  code: (item: T, index: number) => string,
  separator = '\n',
): string => items.map(code).join(separator)

/** `v0, v1, …`, the variables that hold a container's values. */
export const valueNames = (items: readonly unknown[]): string => each(items, (_, index) => `v${index}`, ',')
