import { basename, join } from 'node:path'
import { STANDARD_INPUT, type Input } from './input.js'

export const FORMATS = ['jsonl', 'json', 'csv', 'tsv'] as const

export type Format = (typeof FORMATS)[number]

const ENDING = /(?:\.(jsonl|ndjson|json|csv|tsv))?(\.gz)?$/i

/** The format that the ending of a file's name stands for. */
export function formatOf(name: string): Format | undefined {
  const ending = ENDING.exec(name)![1]?.toLowerCase()
  return ending === 'ndjson' ? 'jsonl' : (ending as Format | undefined)
}

/** Where `--out-dir` puts an input: under its name, with the ending of the format if one is asked for. */
export function nameIn(folder: string, input: Input, format: Format | undefined): string {
  if (input.name === STANDARD_INPUT)
    throw new Error('--out-dir needs named files, and standard input has no name (give --out)')
  const name = basename(input.name)
  const suits = format === undefined || format === formatOf(name)
  return join(folder, suits ? name : name.replace(ENDING, `.${format}$2`))
}
