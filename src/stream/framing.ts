/** What stands around written records. */
export interface Framing {
  /** The text for the record with the given index. */
  readonly record: (json: string, index: number) => string
  /** The text after so many records. */
  readonly end: (count: number) => string
}

export const FRAMINGS: Record<'lines' | 'array', Framing> = {
  lines: { record: (json) => `${json}\n`, end: () => '' },
  array: {
    record: (json, index) => (index === 0 ? '[\n' : ',\n') + json,
    end: (count) => (count === 0 ? '[]\n' : '\n]\n'),
  },
}
