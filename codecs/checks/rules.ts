import type { Decimal } from 'decimal.js'
import { callTo, described } from '../core/call.js'
import { isDecimal } from '../core/decimal.js'
import { demand } from '../core/demand.js'
import { cut, describe } from '../core/issue.js'
import { compareNumerals, numeralOf } from '../core/numeral.js'

/** A condition for `check`. `rule` makes one of your own, with its message. */
export interface Rule<A> {
  readonly test: (value: A) => boolean
  /** @internal */
  readonly wording?: { readonly expected: string } | { readonly message: string }
  /**
   * JSON Schema keywords that say the same of a value of that schema type.
   * @internal
   */
  readonly keywords?: (type: unknown) => object | false
}

export type Numeric = number | bigint | Decimal

function compare(value: Numeric | Date, bound: Numeric | Date): number {
  if (isDecimal(value) || isDecimal(bound)) {
    // A Decimal's own `cmp` would first cut the other side to the user's `minE` and `maxE`.
    const [a, b] = [value, bound].map((side) => numeralOf(String(side)))
    return a && b ? compareNumerals(a, b) : a ? -Number(bound) : Number(value) - (b ? 0 : Number(bound)) || 0
  }
  return value < bound ? -1 : value > bound ? 1 : 0
}

function boundRule(
  bound: Numeric | Date,
  side: 1 | -1,
  words: string,
  keyword: string,
): Rule<Numeric | Date> {
  const isOrdered =
    typeof bound === 'bigint' || typeof bound === 'number' || isDecimal(bound) || bound instanceof Date
  demand(isOrdered && !Number.isNaN(Number(bound)), 'a bound is a number, a bigint, a Decimal or a Date')
  return {
    test: (value) => compare(value, bound) * side >= 0,
    wording: { expected: `${words} ${describe(bound)}` },
    keywords: (type) =>
      (type === 'number' || type === 'integer') && Number.isFinite(bound) && { [keyword]: bound },
  }
}

/** At least `bound`. Numbers, bigints and Decimals are compared exactly, also with each other. */
export function min(bound: Numeric): Rule<Numeric>
export function min(bound: Date): Rule<Date>
export function min(bound: Numeric | Date): Rule<Numeric | Date> {
  return described(callTo({ min }, [bound]), boundRule(bound, 1, 'at least', 'minimum'))
}

/** At most `bound`. */
export function max(bound: Numeric): Rule<Numeric>
export function max(bound: Date): Rule<Date>
export function max(bound: Numeric | Date): Rule<Numeric | Date> {
  return described(callTo({ max }, [bound]), boundRule(bound, -1, 'at most', 'maximum'))
}

/** A string's length is its number of code points, as in JSON Schema. */
function lengthOf(value: string | readonly unknown[]): number {
  let { length } = value
  if (typeof value === 'string') {
    for (let index = 0; index < value.length; index++) if (value.codePointAt(index)! > 0xffff) length--
  }
  return length
}

function lengthRule(
  length: number,
  side: 1 | -1,
  words: string,
  prefix: string,
): Rule<string | readonly unknown[]> {
  demand(Number.isInteger(length) && length >= 0, 'a length is a whole number from 0')
  const fits = (count: number): boolean => (count - length) * side >= 0
  return {
    // A character takes one or two units, so most strings need no count.
    test: (value) => (fits(value.length) && fits(value.length / 2)) || fits(lengthOf(value)),
    wording: { expected: `a length of ${words} ${length}` },
    keywords: (type) =>
      (type === 'string' || type === 'array') && {
        [prefix + (type === 'array' ? 'Items' : 'Length')]: length,
      },
  }
}

/** At least so many characters or items. */
export function minLength(length: number): Rule<string | readonly unknown[]> {
  return described(callTo({ minLength }, [length]), lengthRule(length, 1, 'at least', 'min'))
}

/** At most so many characters or items. */
export function maxLength(length: number): Rule<string | readonly unknown[]> {
  return described(callTo({ maxLength }, [length]), lengthRule(length, -1, 'at most', 'max'))
}

/** JSON Schema's patterns have the meaning of the `u` flag, and no other. */
function suitsSchema({ source, flags }: RegExp): boolean {
  if (flags !== '') return flags === 'u'
  // Without the flag, these can match half of a character or mean something else.
  if (/[^ -~]|\[\^|\(\?<?!|\\[BDSWPpu]|\./.test(source.replace(/\\[\\.]/g, ''))) return false
  try {
    return new RegExp(source, 'u').unicode
  } catch {
    return false
  }
}

/** Text in which `regex` finds a match. */
export function pattern(regex: RegExp): Rule<string> {
  demand(regex instanceof RegExp, 'pattern needs a RegExp')
  return described<Rule<string>>(callTo({ pattern }, [regex]), {
    // `search` starts from the beginning whatever `lastIndex` a global expression has.
    test: (value) => value.search(regex) >= 0,
    wording: { expected: `text that matches ${cut(String(regex))}` },
    keywords: (type) => type === 'string' && suitsSchema(regex) && { pattern: regex.source },
  })
}

const ATOM = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u
const LABEL = /^(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)$/u

function isEmail(value: string): boolean {
  // No longer address fits an SMTP path, and the bound keeps the work small.
  if (value.length > 254) return false
  const [local, domain = '', ...more] = value.split('@')
  const labels = domain.split('.')
  return (
    more.length === 0 &&
    labels.length > 1 &&
    labels.every((label) => LABEL.test(label)) &&
    local.split('.').every((atom) => ATOM.test(atom))
  )
}

/** An address with a dotted domain. */
export function email(): Rule<string> {
  return described(callTo({ email }, []), { test: isEmail, wording: { expected: 'an email address' } })
}

function isUrl(value: string): boolean {
  // The URL parser would drop spaces and control characters and supply the slashes.
  if (!/^[a-z][a-z\d+.-]*:\/\/[^/\\]/i.test(value) || /[\0- ]/.test(value)) return false
  try {
    return new URL(value).host !== ''
  } catch {
    return false
  }
}

/** An absolute URL with a host. */
export function url(): Rule<string> {
  return described(callTo({ url }, []), { test: isUrl, wording: { expected: 'a URL' } })
}

/** A rule of your own. `message` is the whole message of the issue. */
export function rule<A>(predicate: (value: A) => boolean, message: string): Rule<A> {
  demand(
    typeof predicate === 'function' && typeof message === 'string',
    'rule needs a predicate and a message',
  )
  return { test: predicate, wording: { message } }
}

/** An object that has all the keys of at least one of the lists. */
export function hasKeys(...lists: readonly (readonly string[])[]): Rule<object> {
  demand(lists.length > 0 && lists.every(Array.isArray), 'hasKeys needs lists of keys')
  return described<Rule<object>>(callTo({ hasKeys }, lists), {
    test: (value) => lists.some((keys) => keys.every((key) => Object.hasOwn(value, key))),
    wording: {
      expected: `an object with ${cut(lists.map((keys) => keys.map(describe).join(', ')).join(' or '), 160)}`,
    },
  })
}
