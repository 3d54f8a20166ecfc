// Carries counts from the rows of one cleaner to the same rows of another.

interface Row {
  count: number
}

/** By key, how much each row has grown. A row that is new and has counted nothing yet has 0. */
export type Growth = readonly (readonly [key: string, added: number])[]

export class RowCounts<R extends Row> {
  readonly #told = new Map<R, number>()
  readonly #byKey = new Map<string, R>()

  constructor(
    private readonly rows: () => readonly R[],
    private readonly keyOf: (row: R) => string,
  ) {}

  /** Since the last call. */
  growth(): Growth {
    const grown = this.rows().filter((row) => row.count !== this.#told.get(row))
    return grown.map((row) => {
      const added = row.count - (this.#told.get(row) ?? 0)
      this.#told.set(row, row.count)
      return [this.keyOf(row), added]
    })
  }

  /** False, with nothing added, where a row is new here: its place in the order and its example depend on the record. */
  add(growth: Growth): boolean {
    const byKey = this.#byKey
    if (!growth.every(([key]) => byKey.has(key)))
      for (const row of this.rows().toReversed()) byKey.set(this.keyOf(row), row)
    if (!growth.every(([key, added]) => (byKey.get(key)?.count ?? -1) >= Math.sign(added))) return false
    for (const [key, added] of growth) byKey.get(key)!.count += added
    return true
  }
}
