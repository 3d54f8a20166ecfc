// Columns whose values are nearly alike: they differ in just what the evidence asks about, or in nothing that it does.
import { among, decimal, integer, moment, pick, text, times, type Choose } from '../support/stacks/texts.js'

/** Each `#` becomes a digit, most often one that some rule looks for. */
const NUMBERS = `# ## -# 0.# #.0 -0.0# #.#0 #.## #.### ##.### 0.000000# #0#0 00# 202#0#1# #######
  ######### ########## 1######### #########.#### ##########.#### ############# 900719925474099# #00719925474099#.0
  ################# 1#000000000000000#0 0.################# 1#.############### #e# #,### #,###.## #.###,## #% $#`
const DATES = `202#-0#-1# 2024-02-2#T0#:00:00 2024-01-01_##:00:00 2024-01-01T00:00:0#Z 2024-01-01T00:00:00.00#Z
  2024-01-01T00:00:00.000#Z 2024-01-01T00:00:00.000#+0#:00 2024-01-01T00:00:00-00:#0 2024-01-01T00:00:00.#00#
  000#-01-01 #000-01-01T00:00:00Z 1#/0#/2024 0`
const WORDS = `"" "_" "-" "n/a" "N/A" "null" "yes" "Yes" "YES" "no" "on" "true" "tea" "mug" "lamp" "\\u0074ea" "é"
  "\u00a0" "\u3000\u3000" "\\u00a0[1]" "_[1]" "[1]" "[x]" "{}" "\\t" "_7" "+7" ".5" "@me" "<b>" "#1" "~" null true false [] {}
  "${'\u3000'.repeat(7)}" "${'\u3000'.repeat(17)}" "${'書'.repeat(17)}" "${'\u3000'.repeat(17)}[1]"`

const filled = (choose: Choose, form: string) =>
  form.replaceAll('#', () => pick(choose, [...'000111234599'])).replaceAll('_', ' ')

function valuesLike(choose: Choose): () => string {
  const formOf = (forms: string) => pick(choose, forms.split(/[ \n]+/))
  const number = formOf(NUMBERS)
  const date = formOf(DATES)
  const word = formOf(WORDS).replaceAll('_', ' ').replace('~', '|')
  const bare = () => filled(choose, /[,%$]/.test(number) ? '#' : number).replace(/^(-?)0+(?=\d)/, '$1')
  const quoted = () => `"${filled(choose, number)}"`
  const dated = () => `"${filled(choose, date)}"`
  const any = pick(choose, [integer, decimal, moment, text])
  return pick(choose, [bare, bare, quoted, quoted, dated, dated, () => word, () => word, () => any(choose)])
}

/** Records with one value each, all of one form or of two. Here a single digit may decide the evidence. */
export function narrowTable(choose: Choose): string[] {
  const key = pick(choose, ['price', 'created_at', 'created_at', 'birthday'])
  const kinds = times(choose(3) ? 1 : 2, () => valuesLike(choose))
  const values = times(6, () => pick(choose, kinds)())
  // Each comes until it is only counted.
  return values.flatMap((value) => times(3, () => `{"${key}":${value}}`))
}

/** Gives a key, and a function that makes its values. Late ones may be of another kind. */
export function column(choose: Choose): [key: string, value: (isLate: boolean) => string] {
  const kinds = times(1 + choose(4), () => valuesLike(choose))
  const late = valuesLike(choose)
  const key = among('"price" "id" "created_at" "birthday" "is_on" "title" "zip" "2020"')(choose)
  return [key, (isLate) => (isLate && !choose(8) ? late : pick(choose, kinds))()]
}
