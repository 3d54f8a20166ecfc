// Which reader serves when. Each costs time to set up and to be optimised, so it waits until that will pay.
import type { Node } from '../../codecs/core/node.js'

/** Generating a codec's reader of values, or its writer, costs about as much as the plain one does on so many bytes. */
export const WORTH_COMPILING = 16_384

/** What a call counts for beside its size, so that many small ones add up. */
const CALL = 128

/**
 * The limits below are multiples of `threshold`. A struct with more than `wide` fields gets no code of its own. Tests
 * force both to either end, and count `served` to prove which reader ran.
 */
export const compilation = { threshold: WORTH_COMPILING, wide: 256, generates: true, served: 0 }

/**
 * Stops all code generation from now on, even the attempt, which a Content Security Policy would report.
 * Results stay the same.
 */
export function disableCompilation(): void {
  compilation.generates = false
}

/** What `generate` gives, or undefined where it throws. Where code generation is forbidden, it stays so. */
export function generated<F>(generate: () => F): F | undefined {
  try {
    if (compilation.generates) return generate()
  } catch (error) {
    if (error instanceof EvalError) disableCompilation()
  }
  return undefined
}

let allTextRead = 0

/**
 * Counts a text. True until the codec has read 1 MB, or all codecs 16 MB. Before that, `JSON.parse` and the rules
 * take less time than the compiled reader needs to be optimised.
 */
export function isCold(node: Node, size: number): boolean {
  const { threshold } = compilation
  if (threshold === Infinity || allTextRead >= threshold * 1024) return false
  const work = size + CALL
  allTextRead += work
  return (node.textRead = (node.textRead ?? 0) + work) < threshold * 64
}

/** True at the one object, the 256th, for which a struct gets its own reader of text. */
export const isHot = (objects: number): boolean => objects === compilation.threshold / 64

/** One compiled form of every codec that has been used enough. */
export class Compiled<F extends (...parts: never[]) => unknown> {
  /** The work done so far, or the function, or null where there is nothing to compile. */
  readonly #states = new WeakMap<Node, number | F | null>()
  readonly #compile: (node: Node) => F | undefined

  constructor(compile: (node: Node) => F | undefined) {
    this.#compile = compile
  }

  /** `sizeOf` is asked only while the codec is not compiled. */
  get<I>(node: Node, input: I, sizeOf: (input: I) => number): F | undefined {
    if (compilation.threshold === Infinity || !compilation.generates) return undefined
    let state = this.#states.get(node)
    if (typeof state === 'number' || state === undefined) {
      const work = (state ?? 0) + CALL + sizeOf(input)
      this.#states.set(
        node,
        (state = work < compilation.threshold ? work : (generated(() => this.#compile(node)) ?? null)),
      )
    }
    return typeof state === 'function' ? state : undefined
  }
}

/** Roughly the bytes that `value` would take as JSON, counted only as far as it matters. */
export function sizeOfValue(value: unknown): number {
  const BYTES_A_VALUE = 16
  const pending = [value]
  try {
    for (const next of pending) {
      if (typeof next !== 'object' || next === null) continue
      const children: unknown[] = Array.isArray(next) ? next : Object.values(next)
      if ((pending.length + children.length) * BYTES_A_VALUE >= WORTH_COMPILING) return WORTH_COMPILING
      pending.push(...children)
    }
  } catch {
    // A getter threw. The reader is about to report it.
  }
  return pending.length * BYTES_A_VALUE
}
