// Saves the cleaned records as a file.
import { partsAt } from '../../../src/clean/clean-text.js'
import { Exploder } from '../../../src/clean/explode.js'
import { tableOf } from '../../../src/clean/table/table.js'
import type { Result } from '../analysis/report.js'
import { byId } from './dom.js'

/** The rows of one document are its items, or those of its only list of objects with the other fields repeated. */
function rowsOf({ lines, isDocument }: Result): string {
  if (!isDocument) return lines
  const parts = [...partsAt(lines, 0)]
  if (lines.startsWith('[')) return parts.map(({ start, end }) => `${lines.slice(start, end)}\n`).join('')
  const lists = parts.filter(({ start }) => lines.startsWith('[{', start))
  return lists.length === 1 ? [...new Exploder([[lists[0].key]]).explode(lines)].join('') : lines
}

function save(name: string, type: string, text: string): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([text], { type }))
  link.download = name
  link.click()
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

export class Downloads {
  private offered: { result: Result; stem: string } | undefined
  private readonly buttons = [byId('download-json'), byId('download-csv')]

  constructor() {
    this.buttons[0].onclick = () => this.offered && this.saveJson(this.offered.result, this.offered.stem)
    this.buttons[1].onclick = () => this.offered && this.saveCsv(this.offered.result, this.offered.stem)
  }

  /** With no result, nothing can be saved: what is shown belongs to an earlier input. */
  offer(result: Result | undefined, file: string): void {
    const stem = `${file.replace(/\.[^.]*$/, '')}.clean`
    this.offered = result?.records ? { result, stem } : undefined
    for (const button of this.buttons) button.ariaDisabled = String(!this.offered)
    this.warn([])
  }

  private saveJson({ output, isDocument }: Result, stem: string): void {
    if (isDocument) save(`${stem}.json`, 'application/json', output)
    else save(`${stem}.jsonl`, 'application/jsonl', output)
  }

  private saveCsv(result: Result, stem: string): void {
    try {
      const { text, warnings } = tableOf(rowsOf(result), { format: 'csv' })
      save(`${stem}.csv`, 'text/csv', text)
      this.warn(warnings.slice(0, 3))
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      this.warn(['The records have too many different keys for a table. Download the JSON.'])
    }
  }

  private warn(warnings: readonly string[]): void {
    byId('download-note').textContent = warnings.join('; ')
    byId('download-note').hidden = warnings.length === 0
  }
}
