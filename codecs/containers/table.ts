import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { factsOf, knowsNoKey } from '../core/facts-of.js'
import { knowsKey } from '../core/facts.js'
import type { Key } from '../core/issue.js'
import { Members } from '../core/members.js'
import { nodeOf, structShapeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import { textOf } from '../core/numeral.js'
import { FAILED, type Failed, type Read, type Reading } from '../core/reading.js'
import { array } from './array.js'
import { readEntries } from './entries.js'
import { itemsOf, listSchemas, readAsItem, readItems } from './list.js'

export interface TableOptions {
  /** The names of the columns, where no first row gives them. */
  readonly columns?: readonly string[]
}

/** By column. One that has no name holds undefined. */
type Header = readonly (string | undefined)[]

/** Gives the rule for a row, which may also be an object. `source` is what the header was made of. */
function rowReader(item: Node, header: Header, source: object): Read {
  const columns = header.flatMap((name, column) => (name === undefined ? [] : column))
  const names = columns.map((column) => header[column]!)
  const isDistinct = new Set(names).size === names.length
  const pathTo = (index: number): Key[] => [columns[index]]
  return (row, reading) => {
    if (!Array.isArray(row))
      return itemsOf(row)?.values.length ? readAsItem(item, row, reading, 'a row') : item.read(row, reading)
    const values: unknown[] = []
    for (let column = 0; column < row.length; column++) {
      if (header[column] === undefined) reading.noteAt(column, 'unknown_key', row[column])
      else values.push(row[column])
    }
    const sent = values.length < names.length ? names.slice(0, values.length) : names
    return readEntries(item, { names: sent, values, pathTo, isDistinct }, [source, row], reading)
  }
}

function readHeader(item: Node, row: unknown, reading: Reading): Header | Failed {
  const cells = row as unknown[]
  // A spreadsheet's export may pad a name, or begin with a byte-order mark.
  const header = Array.from(cells, (cell) => {
    const name = textOf(cell)
    return name && !knowsKey(factsOf(item), name) && knowsKey(factsOf(item), name.trim()) ? name.trim() : name
  })
  const stray = cells.findIndex((cell, column) => cell !== null && header[column] === undefined)
  const names = header.filter((name) => name !== undefined)
  const keepsKeys = structShapeOf(item.codec)?.unknown === 'keep'
  if (stray < 0 && (keepsKeys || !knowsNoKey(factsOf(item), new Members(names, [])))) return header
  return reading.fail(
    'format',
    'a row that names the columns',
    row,
    'if it is data, name them with `columns`',
  )
}

/**
 * A list of rows, each read by `codec` as an object. The first row names the columns, unless `columns` does.
 *
 * @example
 * orThrow(decodeJson(table(struct({ pop: lenientInt })), '[["NAME","POP"],["Elm","12"]]')) // => [{ pop: 12 }]
 */
export function table<A, O>(codec: t.Type<A, O, unknown>, options: TableOptions = {}): Codec<A[], O[]> {
  const item = nodeOf(codec)
  const { columns } = options
  demand(
    columns === undefined ||
      (Array.isArray(columns) &&
        columns.every((name) => typeof name === 'string') &&
        new Set(columns).size === columns.length),
    '`columns` is a list of different names',
  )
  const list = nodeOf(array(codec))
  const declared = columns && [...columns]
  return defineWrapper<A[], O[]>(list, {
    call: callTo({ table }, [codec], options),
    name: `table(${codec.name})`,
    read(input, reading) {
      const items = itemsOf(input)
      if (!items || !(declared ? items.values.some(Array.isArray) : Array.isArray(items.values[0])))
        return list.read(input, reading)
      const keys = items.keys ?? items.values.map((_, index) => index)
      const read: Read = (row) => readHeader(item, row, reading)
      const header = declared ?? (reading.readAt(keys[0], { read }, items.values[0]) as Header | Failed)
      if (header === FAILED) return FAILED
      const first = declared ? 0 : 1
      const rows = { keys: keys.slice(first), values: items.values.slice(first) }
      return readItems(
        { item: { ...item, read: rowReader(item, header, declared ?? (items.values[0] as object)) } },
        rows,
        input,
        reading,
      )
    },
    schema(writer) {
      if (!writer.isInput) return list.schema(writer)
      return { anyOf: listSchemas({ anyOf: [item.schema(writer), { type: 'array' }] }) }
    },
  })
}
