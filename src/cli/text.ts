// What the commands show to a person. All that comes from data goes through `printable`.
import { cut, describe, formatPath, printable } from '../../codecs/core/issue.js'
import type { JsonFailure } from '../failure/failure.js'
import type { Position } from '../failure/syntax-failure.js'
import { stringifyJson } from '../json/stringify-json.js'
import type { CoercionRow } from '../log/coercion-log.js'
import { problemsOf, type Problem } from './reject.js'

export type Style = Record<'strong' | 'faint' | 'good' | 'bad', (text: string) => string>

export function styleFor(stream: NodeJS.WriteStream): Style {
  const hasColour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  const paint = (code: number) => (text: string) => (hasColour ? `\x1b[${code}m${text}\x1b[0m` : text)
  return { strong: paint(1), faint: paint(2), good: paint(32), bad: paint(31) }
}

const grouped = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ',')

export const count = (amount: number, noun: string): string =>
  `${grouped(amount)} ${noun}${amount === 1 ? '' : 's'}`

export const placeOf = (label: string, { line, column }: Position): string =>
  `${printable(label)}:${line}:${column}`

export const wordsOf = ({ path, code, message }: Problem): string =>
  code === 'syntax' || code === 'limit' ? message : `${formatPath(path)}: ${message}`

/** The first thing that is wrong with a record, as `file:line:column: cause`. */
export function headline(label: string, failure: JsonFailure, origin: Position): string {
  const [first, ...others] = problemsOf(failure, origin)
  return `${placeOf(label, first)}: ${wordsOf(first)}${others.length > 0 ? ` (and ${others.length} more)` : ''}`
}

function exampleOf({ example }: CoercionRow): string {
  if (example === undefined) return ''
  return cut(typeof example === 'string' ? describe(example) : printable(stringifyJson(example)), 32)
}

/** The `limit` most frequent coercions, by path. */
export function coercionTable(rows: readonly CoercionRow[], style: Style, limit = Infinity): string {
  if (rows.length === 0) return ''
  const shown = rows.toSorted((a, b) => b.count - a.count).slice(0, limit)
  const cells = [
    ['path', 'rule', 'count', 'example'],
    ...shown
      .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path))
      .map((row) => [cut(printable(row.path), 60), row.rule, grouped(row.count), exampleOf(row)]),
  ]
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)))
  const [heading, ...lines] = cells.map(([path, rule, amount, example]) =>
    [path.padEnd(widths[0]), rule.padEnd(widths[1]), amount.padStart(widths[2]), example]
      .join('  ')
      .trimEnd(),
  )
  if (rows.length > limit) lines.push(style.faint(`and ${rows.length - limit} more (--report lists all)`))
  return `${style.strong(heading)}\n${lines.join('\n')}\n\n`
}

/** Such as `12 records: 10 written, 2 rejected`. */
export function totals(passed: number, verb: string, rejected: number, style: Style): string {
  const tail = `${grouped(rejected)} rejected`
  return `${count(passed + rejected, 'record')}: ${grouped(passed)} ${verb}, ${rejected > 0 ? style.bad(tail) : tail}`
}
