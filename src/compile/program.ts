import { FAILED } from '../../codecs/core/reading.js'

/** Joins one piece of code for each item. */
export const each = <T>(
  items: readonly T[],
  code: (item: T, index: number) => string,
  separator = '\n',
): string => items.map(code).join(separator)

/** `v0, v1, …`, the variables that hold a container's values. */
export const valueNames = (items: readonly unknown[]): string => each(items, (_, index) => `v${index}`, ',')

/** The only way for users' text to enter generated code other than as a constant. */
export const literal: (text: string) => string = JSON.stringify

let programCount = 0

/** Collects generated functions and the values they refer to. */
export class Program {
  readonly #constants = new Map<unknown, string>([[FAILED, 'FAILED']])
  readonly #declarations: string[] = []

  /** `parameters` is the parameter list that all of the program's functions have. */
  constructor(readonly parameters: string) {}

  /** The name under which generated code sees `value`. */
  constant(value: unknown): string {
    if (!this.#constants.has(value)) this.#constants.set(value, `k${this.#constants.size}`)
    return this.#constants.get(value)!
  }

  /** The name of a value that the program makes once, from `expression`. */
  declare(expression: string, name = `d${this.#declarations.length}`): string {
    this.#declarations.push(`const ${name} = ${expression}`)
    return name
  }

  link<F>(body: string): F {
    // Declared `const`, the values become constants of the optimised code too. The number keeps V8
    // from sharing one optimised form between programs with the same text.
    const source =
      `'use strict' // ${programCount++}
const [${[...this.#constants.values()]}] = constants; ` +
      `${this.#declarations.join('; ')}; return (${this.parameters}) => {${body}}`
    return new Function('constants', source)([...this.#constants.keys()]) as F
  }
}

/** A program with a function for each container. */
export class NestedProgram extends Program {
  readonly #names = new Map<object, string>()

  /** The name of the function for `node`. It is named before its body is written, which lets it recurse. */
  functionFor(node: object, body: () => string): string {
    let name = this.#names.get(node)
    if (!name) {
      this.#names.set(node, (name = `f${this.#names.size}`))
      this.declare(`(${this.parameters}) => {${body()}}`, name)
    }
    return name
  }
}
