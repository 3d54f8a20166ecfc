import type { Scanner } from '../../../json/tokens/scanner.js'
import type { Counter } from './target.js'

/** Leaves out the items of a record's lists that show no new kind of coercion. */
export class Abridger {
  /** The start and the end of each span that is left out, in order. */
  readonly #cuts: number[] = []
  readonly #seen = new Set<Counter>()
  #heard = 0

  /** How many different ones are among the first `counted` counters. */
  kindsIn(counters: readonly Counter[], counted: number): number {
    for (this.#heard = Math.min(this.#heard, counted); this.#heard < counted;)
      this.#seen.add(counters[this.#heard++])
    return this.#seen.size
  }

  /** Forgets the cuts behind `start`. */
  rewind(start: number): void {
    while (this.#cuts.length > 0 && this.#cuts.at(-1)! > start) this.#cuts.length -= 2
  }

  cut(start: number, end: number): void {
    this.rewind(start)
    if (this.#cuts.at(-1) === start) this.#cuts[this.#cuts.length - 1] = end
    else this.#cuts.push(start, end)
  }

  rest({ bytes, start, end }: Scanner): Uint8Array {
    const bounds = [start, ...this.#cuts, end]
    const rest = new Uint8Array(bounds.reduce((sum, bound, at) => sum + (at % 2 ? bound : -bound), 0))
    for (let at = 0, length = 0; at < bounds.length; length += bounds[at + 1] - bounds[at], at += 2)
      rest.set(bytes.subarray(bounds[at], bounds[at + 1]), length)
    return rest
  }
}
