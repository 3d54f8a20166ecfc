// An object may have come as a list of pairs, or as a row of a table. What is new takes that form too.
import { Members } from '../../../codecs/core/members.js'
import { textOf } from '../../../codecs/core/numeral.js'
import type { Trace } from './trace.js'
import { edited, entriesOf, MISFIT, objectOf, type Edit } from './tree.js'

const wireKeyOf = ({ field, name }: Trace): string => field?.keys[0] ?? name

/** `tree` with the new keys that `additions` set. */
export function withAdditions(
  tree: unknown,
  { input, children }: Trace,
  additions: readonly Edit[],
): unknown {
  const model = additions.length > 0 && children.find(({ path }) => path.length === 2)
  if (!model || !Array.isArray(input)) return edited(tree, additions)
  const [index, valueKey] = model.path as [number, string]
  const isName = ([key, item]: [string, unknown]): boolean =>
    key !== valueKey && textOf(item) === wireKeyOf(model)
  const [nameKey] = [...(entriesOf(input[index]) ?? [])].find(isName) ?? []
  if (nameKey === undefined) throw MISFIT
  const pairs = additions.map(([[name], give]) =>
    objectOf([
      [nameKey, name],
      [valueKey, give(undefined)],
    ]),
  )
  return [...(tree as unknown[]), ...pairs]
}

/** An object as a row with the columns of `model`, if that is a row and has a column for each of its keys. */
export function asRowLike({ kind, input, children }: Trace, item: unknown): unknown {
  if (kind !== 'object' || !Array.isArray(input) || !(item instanceof Members)) return item
  const cells = children.filter(({ path }) => path.length === 1 && typeof path[0] === 'number')
  const columns = new Map(cells.map((cell) => [wireKeyOf(cell), cell.path[0] as number]))
  if (columns.size === 0 || !item.keys.every((key) => columns.has(key))) return item
  const row = input.map((): unknown => null)
  item.keys.forEach((key, at) => (row[columns.get(key)!] = item.values[at]))
  return row
}
