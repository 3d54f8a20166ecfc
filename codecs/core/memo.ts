/** V8 hashes a longer string by its length alone, which would make a `Map` of such strings quadratic. */
const LONGEST_HASHED = 16_000

const MINUS_ZERO = {}

/** What is known of some inputs, as a tree: `memo.at(codec).at(input).value`. */
export class Memo<V> {
  value: V | undefined = undefined
  #children: Map<unknown, Memo<V>> | undefined

  at(key: unknown): Memo<V> {
    if (typeof key !== 'string' || key.length < LONGEST_HASHED) {
      // A Map takes -0 for 0.
      return this.#child(Object.is(key, -0) ? MINUS_ZERO : key)
    }
    let memo = this.#child(key.slice(0, LONGEST_HASHED))
    for (let at = LONGEST_HASHED; at <= key.length; at += LONGEST_HASHED)
      memo = memo.#child(key.slice(at, at + LONGEST_HASHED))
    return memo
  }

  #child(key: unknown): Memo<V> {
    let child = (this.#children ??= new Map()).get(key)
    if (!child) this.#children.set(key, (child = new Memo<V>()))
    return child
  }
}
