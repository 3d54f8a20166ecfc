// Pieces of JSON text, in which `~` marks where white space may go.

/** Gives a whole number below `count`. */
export type Choose = (count: number) => number

export const pick = <T>(choose: Choose, items: readonly T[]) => items[choose(items.length)]
export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index))
export const words = (text: string) => text.split(' ')

const digits = (choose: Choose, count: number) => times(count, () => choose(10)).join('')
export const sometimesQuoted = (choose: Choose, text: string) => (choose(3) ? text : `"${text}"`)
export const whole = (choose: Choose) =>
  (choose(4) ? '' : '-') + (1 + choose(9)) + digits(choose, choose(3) ? choose(5) : choose(20))
export const integer = (choose: Choose) =>
  choose(6)
    ? sometimesQuoted(choose, whole(choose))
    : pick(choose, words('0 -0 "0" "-0" "007" 5.0 1e2 "1E2" "+5" "5."'))
export const decimal = (choose: Choose) =>
  choose(3)
    ? sometimesQuoted(
        choose,
        `${choose(3) ? whole(choose) : pick(choose, ['0', '-0'])}.${digits(choose, 1 + choose(22))}`,
      )
    : integer(choose)
const PIECES = [
  ...words('a Z 7 é € 😀 \\/ \\n \\" \\\\ \\u00e9 \\ud83d\\ude00 \\ud800 \ufffd \udc00 n/a'),
  ' ',
  'a long run of plain text',
  'a run that is long enough for a decoder',
  '\ufeff',
]
export const text = (choose: Choose) => `"${times(choose(5), () => pick(choose, PIECES)).join('')}"`
/** Times near the edges of the calendar and of the grammar. */
export const moment = (choose: Choose) =>
  `"${[
    '2024 2023 1970 1969 0999 0002 0001 9999 20x4',
    '-02-28 -02-29 -12-31 -01-01 -04-31 -13-01 -00-00',
    'T T T _ t',
    '00:00:00 23:59:59 12:30:05 24:00:00 10:60:00 23:59:60',
    '.000 .120 .5 .123456 ! ! !',
    'Z Z ! +01:00 -00:00 z',
  ]
    .map((part) => pick(choose, words(part).slice(0, choose(2) ? 3 : undefined)))
    .join('')
    .replace('_', ' ')
    .replaceAll('!', '')}"`
export const among = (list: string) => (choose: Choose) => pick(choose, words(list))
export const odd = among(
  'null false true "" "null" "N/A" [] {} 0 -1 "-1" "x" 1e999 [1] {"0":1} {"a":{"a":1,"a":2}} [[[[]]]]',
)

export const list = (items: string[]) => `[~${items.join('~,~')}~]`
export const object = (members: string[][]) =>
  `{~${members.map((member) => member.join('~:~')).join('~,~')}~}`

/** Fills in the white space, and now and then breaks the text. */
export function finish(choose: Choose, marked: string) {
  const style = choose(4)
  const spaced = marked.replaceAll('~', () =>
    style < 2 ? '' : style === 2 ? ' ' : pick(choose, ['', ' ', '\n      ', '\t\r\n']),
  )
  if (choose(6)) return spaced
  const at = choose(spaced.length + 1)
  const inserted = pick(choose, ['', '', ...'",:{}[]0-.e\\ \0\n', 'NaN', '/**/', '\ufeff'])
  return spaced.slice(0, at) + inserted + (choose(8) ? spaced.slice(at + choose(2)) : '')
}

export function anyValue(choose: Choose, depth = 2): string {
  if (depth === 0 || choose(3)) return pick(choose, [odd, odd, integer, decimal, text])(choose)
  const items = times(choose(6), () => anyValue(choose, depth - 1))
  return choose(2)
    ? list(items)
    : object(items.map((item) => [among('"a" "7" "2020" "__proto__"')(choose), item]))
}
