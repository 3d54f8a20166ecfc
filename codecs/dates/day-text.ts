// The spellings of a day, at the start of lower-case text.
import { startOfDay, startOfOrdinalDay, startOfWeekDay } from './calendar.js'
import { AGAINST_ORDER, IMPOSSIBLE, NEEDS_ORDER, UNSET, type Refusal } from './refusal.js'

export type Order = 'dmy' | 'mdy'

/** The wall time at which the day begins. */
type Start = number | Refusal

type Spelling = readonly [pattern: RegExp, read: (parts: string[], order: Order | undefined) => Start]

const MONTHS = 'january february march april may june july august september october november december'

function monthOf(text: string): number {
  if (/^\d/.test(text)) return Number(text)
  return MONTHS.split(' ').findIndex((name) => name.startsWith(text)) + 1
}

const orImpossible = (start: number): Start => (Number.isNaN(start) ? IMPOSSIBLE : start)

/** `year` has two digits only where `order` admits that. */
export function dayOf(year: string, month: string, day: string, order?: Order): Start {
  let fullYear = Number(year)
  if (fullYear === 0 && monthOf(month) === 0 && Number(day) <= 1) return UNSET
  // What PHP makes of 0000-00-00.
  if (year === '-0001' && month === '11' && day === '30') return UNSET
  if (Object.is(fullYear, -0)) return IMPOSSIBLE
  if (year.length === 2) {
    if (!order) return NEEDS_ORDER
    fullYear += fullYear < 69 ? 2000 : 1900
  }
  return orImpossible(startOfDay(fullYear, monthOf(month), Number(day)))
}

function yearLast(first: string, second: string, year: string, order: Order | undefined): Start {
  const dayFirst = dayOf(year, second, first, order)
  const monthFirst = dayOf(year, first, second, order)
  if (dayFirst === monthFirst) return dayFirst
  if (order) {
    const declared = order === 'dmy' ? dayFirst : monthFirst
    return declared === IMPOSSIBLE ? AGAINST_ORDER : declared
  }
  if (dayFirst === IMPOSSIBLE) return monthFirst
  return monthFirst === IMPOSSIBLE ? dayFirst : NEEDS_ORDER
}

function buildSpellings(): Spelling[] {
  const month = `(${MONTHS.replace(/(\w{3})\w*/g, '$&|$1').replaceAll(' ', '|')}|sept)\\.?`
  const day = '(\\d\\d?)(?:st|nd|rd|th)?'
  // Two digits before a colon are the hour of a date that has no year.
  const year = '(\\d{4}|\\d\\d(?!:))'
  const at = (source: string): RegExp => new RegExp(`^${source}(?!\\d)`)
  return [
    [at('(\\d{4}|[+-]\\d{4,6})([-/.:])(\\d\\d?)\\2(\\d\\d?)'), ([y, , m, d]) => dayOf(y, m, d)],
    [at(`(\\d\\d?)([-/.]|\\. )(\\d\\d?)\\2${year}`), ([a, , b, y], order) => yearLast(a, b, y, order)],
    [
      at(`${day}(?:[-/. ]|\\. | of )?${month}(?:[-/ ]|, )?${year}`),
      ([d, m, y], order) => dayOf(y, m, d, order),
    ],
    [at(`${month}[-/ ]?${day}(?:[-/ ]|, ?)${year}`), ([m, d, y], order) => dayOf(y, m, d, order)],
    [at(`(\\d{4})[-/. ]${month}[-/ ]?${day}(?!:)`), ([y, m, d]) => dayOf(y, m, d)],
    [at('(\\d{4})(\\d\\d)(\\d\\d)'), ([y, m, d]) => dayOf(y, m, d)],
    [at('(\\d{4})-(\\d\\d)$'), ([y, m]) => dayOf(y, m, '1')],
    [at('(\\d{4})-(\\d{3})(?=t|$)'), ([y, d]) => orImpossible(startOfOrdinalDay(+y, +d))],
    [at('(\\d{4})-?w(\\d\\d)(?:-?([1-7])|$)'), ([y, w, d = '1']) => orImpossible(startOfWeekDay(+y, +w, +d))],
  ]
}

let spellings: Spelling[] | undefined

/** Reads the day that `text` starts with. */
export function readDay(text: string, order: Order | undefined): { start: Start; rest: string } | undefined {
  for (const [pattern, read] of (spellings ??= buildSpellings())) {
    const match = pattern.exec(text)
    if (match) return { start: read(match.slice(1), order), rest: text.slice(match[0].length) }
  }
  return undefined
}
