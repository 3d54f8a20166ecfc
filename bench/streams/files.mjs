import { closeSync, openSync, writeFileSync } from 'node:fs'
import { compactRecords, exactRecords } from '../records.mjs'

const BLOCK = 10_000

/** Writes mixed-type records until the file has `megabytes`, as JSON Lines or as one list on one line. */
export function generate(path, layout, megabytes, kind = 'products') {
  const separator = layout === 'lines' ? '\n' : ','
  const list = (kind === 'products' ? compactRecords : exactRecords)(BLOCK)
  const block = Buffer.from(list.slice(1, -1).replaceAll('},{', `}${separator}{`))
  const file = openSync(path, 'w')
  for (let size = 0; size < megabytes * 1e6; size += block.length) {
    writeFileSync(file, size > 0 ? separator : layout === 'lines' ? '' : '[')
    writeFileSync(file, block)
  }
  writeFileSync(file, layout === 'lines' ? '\n' : ']')
  closeSync(file)
  return path
}
