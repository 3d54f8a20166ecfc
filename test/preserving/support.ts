import * as L from 'io-ts-lenient'

export const tokensOf = (json: string) => json.match(/"(?:[^"\\]|\\.)*"|[^\s"{}[\]:,]+|\S/g)!

const isContainer = (value) => Array.isArray(value) || value?.constructor === Object

export function* leavesOf(value, path = []) {
  if (!isContainer(value)) return yield { path, value }
  for (const [key, item] of Object.entries(value)) yield* leavesOf(item, [...path, key])
}

/** As a program would: by spreading each object on the way, and mapping each list. */
export function withLeaf(value, [key, ...rest], leaf) {
  if (key === undefined) return leaf
  const item = withLeaf(value[key], rest, leaf)
  return Array.isArray(value)
    ? value.map((each, at) => (at === Number(key) ? item : each))
    : { ...value, [key]: item }
}

/** Another value of the same type, if it has one. */
export function changed(value) {
  if (typeof value === 'boolean') return !value
  if (typeof value === 'number') return value === 7 ? 8 : 7
  if (typeof value === 'bigint') return value + 1n
  if (typeof value === 'string') return /^\d{4}-\d\d-\d\d$/.test(value) ? '2031-07-09' : `${value}x`
  if (value instanceof Date) return new Date(value.getTime() + 40 * 86_400_000)
  return value instanceof L.Decimal ? new L.Decimal(value.eq(7) ? 8 : 7) : undefined
}

/** The tokens of `before` that `after` has replaced, and those in their place. */
export function difference(before: string, after: string) {
  const [a, b] = [before, after].map(tokensOf)
  let [start, end] = [0, 0]
  const shortest = Math.min(a.length, b.length)
  while (start < shortest && a[start] === b[start]) start++
  while (end < shortest - start && a.at(-1 - end) === b.at(-1 - end)) end++
  return [a, b].map((tokens) => tokens.slice(start, tokens.length - end))
}

/** A copy with no memory, for comparing. */
export const plainOf = (value) =>
  Array.isArray(value)
    ? value.map(plainOf)
    : isContainer(value)
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainOf(item)]))
      : value
