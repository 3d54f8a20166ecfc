import { Table, type TableOptions } from '../clean/table/table.js'
import type { Output } from './output.js'
import { converting, textsOf } from './pieces.js'
import type { RecordWriter } from './record-writer.js'
import { Spool } from './spool.js'

/** Writes CSV or TSV. The last record may bring a column, so all wait in a spool. Every output gets one header. */
export class TableWriter implements RecordWriter {
  readonly #table: Table
  readonly #spool = new Spool()
  readonly #outputs: { readonly output: Output; pieces: number }[] = []

  constructor(options: TableOptions) {
    this.#table = new Table(options)
  }

  async begin(output: Output): Promise<void> {
    this.#outputs.push({ output, pieces: 0 })
  }

  async write(lines: Uint8Array): Promise<void> {
    if (lines.length === 0) return
    for (const text of textsOf(lines)) this.#table.add(text)
    await this.#spool.add(lines)
    this.#outputs.at(-1)!.pieces++
  }

  async end(): Promise<readonly string[]> {
    const header = this.#table.header()
    const spooled = this.#spool.pieces()
    const rowsOf = converting((lines) => this.#table.rows(lines))
    for (const { output, pieces } of this.#outputs) {
      await output.write(header)
      for (let piece = 0; piece < pieces; piece++)
        for (const rows of rowsOf(spooled.next().value!)) await output.write(rows)
      await output.finish()
    }
    return this.#table.warnings()
  }
}
