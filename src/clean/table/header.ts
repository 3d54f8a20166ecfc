/** The column of records that are no objects. */
const WHOLE_RECORD = 'value'

const isPlainKey = (key: string): boolean => key !== '' && !/[.[]/.test(key)

const plainName = (keys: readonly string[]): string => (keys.length > 0 ? keys.join('.') : WHOLE_RECORD)

/** As a path in a flag: `$["a.b"]`. No two places have the same. */
const exactName = (keys: readonly string[]): string =>
  `$${keys.map((key) => (/^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`)).join('')}`

/**
 * A different name for each column, given by its keys. Where several would have one name, it goes to
 * the one that a reader would take it for, and the others get their exact paths.
 */
export function headerOf(
  columns: readonly (readonly string[])[],
  cellOf: (text: string) => string,
): string[] {
  const names: string[] = []
  const taken = new Set<string>()
  function claim(column: number, name: string): void {
    if (names[column] !== undefined || name === '' || taken.has(name)) return
    names[column] = name
    taken.add(name)
  }
  const plainNames = columns.map((keys) => cellOf(plainName(keys)))
  columns.forEach((keys, column) => {
    if (keys.length > 0 && keys.every(isPlainKey) && plainNames[column] === plainName(keys))
      claim(column, plainNames[column])
  })
  plainNames.forEach((name, column) => claim(column, name))
  columns.forEach((keys, column) => {
    // A key may even be spelled as another's exact path.
    for (let copy = 1; names[column] === undefined; copy++)
      claim(column, cellOf(exactName(keys)) + (copy > 1 ? `_${copy}` : ''))
  })
  return names
}
