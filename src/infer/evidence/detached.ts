/** A slice would keep the whole sample in memory. */
export const detached = (text: string): string => structuredClone(text)

/** `known` and the texts that are new to it, as far as `limit` leaves room. */
export const withMore = <T extends string>(
  known: readonly T[],
  more: readonly T[],
  limit = Infinity,
): readonly T[] =>
  known.length >= limit || more.every((text) => known.includes(text))
    ? known
    : [...new Set([...known, ...(more.map(detached) as T[])])].slice(0, limit)
