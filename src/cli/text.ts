// What the commands show to a person. All that comes from data goes through `printable`.
import { formatPath, printable } from '../../codecs/core/issue.js'
import type { JsonFailure } from '../failure/failure.js'
import type { Position } from '../failure/syntax-failure.js'
import { problemsOf, type Problem } from './reject.js'

export type Style = Record<'strong' | 'faint' | 'good' | 'bad', (text: string) => string>

export function styleFor(stream: NodeJS.WriteStream): Style {
  const hasColour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  const paint = (code: number) => (text: string) => (hasColour ? `\x1b[${code}m${text}\x1b[0m` : text)
  return { strong: paint(1), faint: paint(2), good: paint(32), bad: paint(31) }
}

export const grouped = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ',')

export const count = (amount: number, noun: string): string =>
  `${grouped(amount)} ${noun}${amount === 1 ? '' : 's'}`

export const placeOf = (label: string, { line, column }: Position): string =>
  `${printable(label)}:${line}:${column}`

export const problemText = ({ path, code, message }: Problem): string =>
  code === 'syntax' || code === 'limit' ? message : `${formatPath(path)}: ${message}`

/** The first thing that is wrong with a record, as `file:line:column: cause`. */
export function headline(label: string, failure: JsonFailure, origin: Position): string {
  const [first, ...others] = problemsOf(failure, origin)
  return `${placeOf(label, first)}: ${problemText(first)}${others.length > 0 ? ` (and ${others.length} more)` : ''}`
}

export const warningLines = (warnings: readonly string[]): string =>
  warnings.map((warning) => `warning: ${printable(warning)}\n`).join('')

/** Such as `12 records: 10 written, 2 rejected`. */
export function totals(passed: number, verb: string, rejected: number, style: Style): string {
  const tail = `${grouped(rejected)} rejected`
  return `${count(passed + rejected, 'record')}: ${grouped(passed)} ${verb}, ${rejected > 0 ? style.bad(tail) : tail}`
}
