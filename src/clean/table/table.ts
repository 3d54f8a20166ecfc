// Clean records as CSV or TSV. The header needs every column, so all records are seen before the first row.
// The build for browsers needs no `Buffer`, and runs in Node as well.
import { stringify, type Options } from 'csv-stringify/browser/esm/sync'
import { formatPath, printable } from '../../../codecs/core/issue.js'
import { Ascii } from '../../json/bytes/ascii.js'
import { stringAt, stringEnd, valueEnd } from '../clean-text.js'
import { headerOf } from './header.js'
import { MAX_COLUMNS, Places, type Place } from './places.js'

export type TableFormat = 'csv' | 'tsv'

export interface TableOptions {
  readonly format: TableFormat
  /** Unless false, text that a spreadsheet would run gets a `'` in front. */
  readonly escapeFormulas?: boolean | undefined
  /** Writes what could steer a terminal as `\u001b`. A table has no such escapes, so that changes values. */
  readonly isForTerminal?: boolean | undefined
}

const DIALECTS: Record<TableFormat, Options> = {
  csv: { delimiter: ',', record_delimiter: '\r\n' },
  tsv: { delimiter: '\t', record_delimiter: '\n' },
}

/** Empty text is not null, and readers take the others for a byte-order mark and for a comment. */
const ALSO_QUOTED = /^(?:$|[\ufeff#])/

/** A negative number is no formula, also where it is quoted to keep its digits. */
const FORMULA = /^(?:[=+@\t\r]|-(?!(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$))/

const LONE_SURROGATE = /\p{Cs}/gu

/** Rows go out after so many cells, since those of a sparse table are far longer than their records. */
const CELLS_A_PIECE = 2048
/** A table with more columns is seldom meant. */
const MANY_COLUMNS = 1024
const MAX_WARNINGS = 20

type Cell = string | undefined

/** Give all records to `add`, then take the `header`, then give them all again to `rows`. */
export class Table {
  readonly #places = new Places()
  readonly #warnings = new Set<string>()
  #dialect: Options
  #width = 0
  #row: Cell[] = []
  #rows = 0

  constructor(private readonly options: TableOptions) {
    this.#dialect = DIALECTS[options.format]
  }

  /** Takes a cleaner's JSON Lines. Throws a `RangeError` where the records themselves have too many keys. */
  add(lines: string): void {
    this.#places.add(lines)
  }

  /** Settles the columns. With no record, there is no header either. */
  header(): string {
    const columns = this.#places.columns()
    this.#width = columns.length
    columns.forEach((place, index) => {
      place.column = index
      if (place.isFolded) this.#warn(place, `written as JSON text, as a table takes ${MAX_COLUMNS} columns`)
    })
    const widest = this.#places.widest()
    if (widest.children.size > MANY_COLUMNS)
      this.#warn(widest, `its ${widest.children.size} different keys each get a column`)
    const keys = columns.map((place) => place.keys)
    const names = headerOf(keys, (name) => this.#textCell(name))
    // DuckDB takes the first line break of a file for the end of its rows, also one in quotes.
    const lineBreak = /\r?\n/.exec(names.join())?.[0]
    if (lineBreak) this.#dialect = { ...this.#dialect, record_delimiter: lineBreak }
    return names.length > 0 ? this.#format([names]) : ''
  }

  /** Takes the same JSON Lines as `add`, and gives pieces of whole rows. */
  *rows(lines: string): Generator<string> {
    for (let at = 0; at < lines.length;) {
      const rows: Cell[][] = []
      while (at < lines.length && rows.length * this.#width < CELLS_A_PIECE) {
        rows.push((this.#row = new Array<Cell>(this.#width)))
        this.#rows++
        at = this.#fill(this.#places.root, lines, at) + 1
        // Readers skip a blank line.
        if (this.#width === 1) this.#row[0] ??= ''
      }
      yield this.#format(rows)
    }
  }

  /** What the rows so far could not hold as it was. */
  warnings(): string[] {
    return [...this.#warnings]
  }

  #format(rows: Cell[][]): string {
    return stringify(rows, { ...this.#dialect, quote_record_delimiter: true, quoted_match: ALSO_QUOTED })
  }

  #fill(place: Place, text: string, at: number): number {
    if (!place.spreads(text, at)) {
      const end = valueEnd(text, at)
      if (place.column !== undefined) this.#row[place.column] = this.#cell(place, text, at, end)
      return end
    }
    do {
      const keyEnd = stringEnd(text, at + 1)
      const child = place.children.get(stringAt(text, at + 1, keyEnd))!
      if (child.lastRow === this.#rows) this.#forget(child)
      child.lastRow = this.#rows
      at = this.#fill(child, text, keyEnd + 1)
    } while (text.charCodeAt(at) === Ascii.Comma)
    return at + 1
  }

  #forget(repeated: Place): void {
    this.#warn(repeated, 'the key comes more than once in a record, and the table has its last value')
    for (const place of repeated.all()) {
      place.lastRow = 0
      if (place.column !== undefined) this.#row[place.column] = undefined
    }
  }

  #cell(place: Place, text: string, start: number, end: number): Cell {
    const first = text.charCodeAt(start)
    if (first === Ascii.N) return undefined
    if (first !== Ascii.Quote) return this.#shown(text.slice(start, end))
    const value = stringAt(text, start, end)
    // Only an escape, which makes the value shorter than its token, gives half of a pair.
    if (value.length < end - start - 2 && value.search(LONE_SURROGATE) >= 0)
      this.#warn(place, 'UTF-8 cannot hold half of a surrogate pair, so it is written as its JSON escape')
    return this.#textCell(value)
  }

  #textCell(text: string): string {
    const isEscaped = this.options.escapeFormulas !== false && FORMULA.test(text)
    return this.#shown((isEscaped ? `'${text}` : text).replace(LONE_SURROGATE, printable))
  }

  #shown(text: string): string {
    return this.options.isForTerminal ? printable(text) : text
  }

  #warn(place: Place, message: string): void {
    if (this.#warnings.size < MAX_WARNINGS) this.#warnings.add(`${formatPath(place.keys)}: ${message}`)
  }
}

/** The whole table, for JSON Lines that a cleaner has written and that fit in memory. */
export function tableOf(lines: string, options: TableOptions): { text: string; warnings: string[] } {
  const table = new Table(options)
  table.add(lines)
  const text = [table.header(), ...table.rows(lines)].join('')
  return { text, warnings: table.warnings() }
}
