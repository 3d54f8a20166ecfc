import { closeSync, openSync, writeFileSync } from 'node:fs'
import { compactRecords } from '../records.mjs'

const BLOCK = 10_000

/** Writes mixed-type records until the file has `megabytes`, as JSON Lines or as one list on one line. */
export function generate(path, layout, megabytes) {
  const separator = layout === 'lines' ? '\n' : ','
  const records = JSON.parse(compactRecords(BLOCK)).map((record) => JSON.stringify(record))
  const block = Buffer.from(records.join(separator))
  const file = openSync(path, 'w')
  for (let size = 0; size < megabytes * 1e6; size += block.length) {
    writeFileSync(file, size > 0 ? separator : layout === 'lines' ? '' : '[')
    writeFileSync(file, block)
  }
  writeFileSync(file, layout === 'lines' ? '\n' : ']')
  closeSync(file)
  return path
}
