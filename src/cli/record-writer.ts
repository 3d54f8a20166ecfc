import { FRAMINGS } from '../stream/framing.js'
import type { Format } from './formats.js'
import type { Output } from './output.js'

/** Puts clean records into one output after another, in some format. */
export interface RecordWriter {
  /** The records that follow go there. */
  begin(output: Output, format: Format): Promise<void>
  /** Takes JSON Lines. The bytes must stay as they are until this has ended. */
  write(lines: Uint8Array): Promise<void>
  /** Finishes the outputs, and gives its warnings. */
  end(): Promise<readonly string[]>
}

const textOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()

/** Writes JSON Lines, or one list. */
export class JsonWriter implements RecordWriter {
  #output: Output | undefined
  #isList = false
  #items = 0

  async begin(output: Output, format: Format): Promise<void> {
    await this.end()
    this.#output = output
    this.#isList = format === 'json'
    this.#items = 0
  }

  write(lines: Uint8Array): Promise<void> {
    if (!this.#isList) return this.#output!.writeJson(lines)
    const records = textOf(lines).split('\n').slice(0, -1)
    return this.#output!.writeJson(records.map((json) => FRAMINGS.array.record(json, this.#items++)).join(''))
  }

  async end(): Promise<readonly string[]> {
    if (this.#isList) await this.#output!.writeJson(FRAMINGS.array.end(this.#items))
    await this.#output?.finish()
    return []
  }
}
