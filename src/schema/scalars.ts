// JSON Schema's keywords for numbers, strings and enums.
import { Decimal } from 'decimal.js'
import { ExactNumber } from '../../codecs/core/exact-number.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import type { Expression, Plan } from '../plan/plan.js'
import { printable, stringLiteral } from '../plan/source/escape.js'
import { call, literal, literalText, PURE } from '../plan/source/expression.js'
import type { Conjunction } from './conjunction.js'
import type { Located } from './document.js'
import { fromKeyword, fromSchemas } from './origins.js'
import { checked, ruleOf } from './translation.js'

const isNumber = (value: JsonValue): boolean => typeof value === 'number' || value instanceof ExactNumber
const isBound = (value: JsonValue): boolean => isNumber(value) && Number.isFinite(Number(value))
export const isCount = (value: JsonValue): boolean => Number.isSafeInteger(value) && (value as number) >= 0

function hasFormat(schemas: Conjunction, ...formats: string[]): boolean {
  return (
    schemas.use !== 'coercing' && schemas.all('format').some(({ value }) => formats.includes(value as string))
  )
}

const isInt64 = (schemas: Conjunction): boolean => hasFormat(schemas, 'int64', 'uint64')

interface Bound {
  readonly at: Located
  readonly side: 'min' | 'max'
  readonly value: Decimal
  readonly isExclusive: boolean
}

function boundsOf(schemas: Conjunction): Bound[] {
  return (['min', 'max'] as const).flatMap((side) => {
    const exclusive = side === 'min' ? 'exclusiveMinimum' : 'exclusiveMaximum'
    // In draft 4 and OpenAPI 3.0 it is a switch on the inclusive keyword.
    const isSwitched = schemas
      .take(exclusive, (value) => typeof value === 'boolean')
      .some(({ value }) => value)
    const bounds = (keyword: string, isExclusive: boolean): Bound[] =>
      schemas
        .take(keyword, isBound)
        .map((at) => ({ at, side, value: new Decimal(String(at.value)), isExclusive }))
    return [...bounds(`${side}imum`, isSwitched), ...bounds(exclusive, true)]
  })
}

function wholeRule({ at, side, value, isExclusive }: Bound, isBig: boolean): Expression {
  const step = !isExclusive || !value.isInteger() ? 0n : side === 'min' ? 1n : -1n
  const bound = BigInt((side === 'min' ? value.ceil() : value.floor()).toFixed()) + step
  return fromKeyword(
    at,
    call(side, literal(!isBig || Number.isSafeInteger(Number(bound)) ? Number(bound) : bound)),
  )
}

function fractionRule({ at, side, value, isExclusive }: Bound, isDecimal: boolean): Expression {
  const number = literalText(value.toNumber())
  const text = stringLiteral(value.toString())
  if (!isExclusive) {
    const needsDecimal = isDecimal && !value.eq(number)
    const bound: Expression = needsDecimal
      ? { kind: 'code', text: `${PURE} new Decimal(${text})`, uses: ['Decimal'], value }
      : literal(value.toNumber())
    return fromKeyword(at, call(side, bound))
  }
  const [method, sign, words] =
    side === 'min' ? (['gt', '>', 'more'] as const) : (['lt', '<', 'less'] as const)
  const test = isDecimal ? `value.${method}(${text})` : `value ${sign} ${number}`
  return fromKeyword(
    at,
    ruleOf(`(value) => ${test}`, `expected ${words} than ${value.toString()}`),
    (given: number | Decimal) => new Decimal(given)[method](isDecimal ? value : value.toNumber()),
  )
}

export function planInteger(schemas: Conjunction): Plan {
  const bounds = boundsOf(schemas)
  const isHuge = ({ value }: Bound): boolean => value.abs().gt(Number.MAX_SAFE_INTEGER)
  const isBig =
    schemas.int64 !== 'number' && (isInt64(schemas) || (schemas.use !== 'coercing' && bounds.some(isHuge)))
  // No number that `lenientInt` gives lies beyond such a bound.
  const isIdle = (bound: Bound): boolean =>
    !isBig && isHuge(bound) && bound.value.isNegative() === (bound.side === 'min')
  const multiples = schemas
    .take('multipleOf', (value) => isCount(value) && value !== 0)
    .map((at) => {
      const value = at.value as number
      const suffix = isBig ? 'n' : ''
      const rule = ruleOf(
        `(value) => value % ${value}${suffix} === 0${suffix}`,
        `expected a multiple of ${value}`,
      )
      return fromKeyword(at, rule, (given: number | bigint) => BigInt(given) % BigInt(value) === 0n)
    })
  return checked(fromSchemas(schemas.parts, { kind: isBig ? 'lenientBigInt' : 'lenientInt' }), [
    ...bounds.filter((bound) => !isIdle(bound)).map((bound) => wholeRule(bound, isBig)),
    ...multiples,
  ])
}

export function planNumber(schemas: Conjunction): Plan {
  if (schemas.int64 && isInt64(schemas)) return planInteger(schemas)
  const isDecimal = hasFormat(schemas, 'decimal') || isInt64(schemas)
  const rules = boundsOf(schemas).map((bound) => fractionRule(bound, isDecimal))
  return checked(fromSchemas(schemas.parts, { kind: isDecimal ? 'jsonNumber' : 'lenientNumber' }), rules)
}

/** Other dialects' anchors and classes, which JavaScript without the `u` flag would take for letters. */
const FOREIGN = /\\[pPAZzhQ]|\[:[a-z]+:\]/

/** JSON Schema's patterns have the `u` flag, though many in use escape more than that allows. */
function regExpOf(source: JsonValue | undefined): RegExp | undefined {
  if (typeof source !== 'string' || source.includes('[[:')) return undefined
  const unescaped = source.replace(/\\([^])/g, (escape, character: string) =>
    /[A-Za-z\d^$\\.*+?()[\]{}|/]/.test(character) ? escape : character === '-' ? '\\x2d' : character,
  )
  const attempts = [[source, 'u'], [unescaped, 'u'], ...(FOREIGN.test(source) ? [] : [[source, '']])]
  for (const [text, flags] of attempts) {
    try {
      return new RegExp(text, flags)
    } catch {
      continue
    }
  }
  return undefined
}

function patternRule(regExp: RegExp): Expression {
  const { source, flags } = regExp
  const isPlain = flags === 'u' && printable(source) === source
  const text = isPlain ? String(regExp) : `${PURE} new RegExp(${stringLiteral(source)}${flags && ", 'u'"})`
  return call('pattern', { kind: 'code', text, value: regExp })
}

export function lengthRules(schemas: Conjunction, suffix: 'Length' | 'Items'): Expression[] {
  return ['min', 'max'].flatMap((side) =>
    schemas
      .take(side + suffix, isCount)
      .filter(({ value }) => side === 'max' || value !== 0)
      .map((at) => fromKeyword(at, call(`${side}Length`, literal(at.value as number)))),
  )
}

export function planString(schemas: Conjunction): Plan {
  const isFile =
    hasFormat(schemas, 'binary') || (schemas.has('contentMediaType') && !schemas.has('contentEncoding'))
  if (isFile && schemas.use === 'multipart') return { kind: 'blob' }
  // A value would not be written back in the spelling that a pattern asks for.
  if (!schemas.has('pattern')) {
    if (hasFormat(schemas, 'date-time')) return fromSchemas(schemas.parts, { kind: 'lenientDate' })
    const isWhole = isInt64(schemas)
    const whole = schemas.int64 === 'number' ? 'lenientInt' : 'lenientBigInt'
    if (isWhole || hasFormat(schemas, 'decimal'))
      return fromSchemas(schemas.parts, {
        kind: 'around',
        name: 'quoted',
        inner: { kind: isWhole ? whole : 'jsonNumber' },
        args: [],
      })
  }
  return checked({ kind: 'lenientString' }, [
    ...lengthRules(schemas, 'Length'),
    ...schemas
      .take('pattern', (value) => regExpOf(value) !== undefined)
      .map((at) => fromKeyword(at, patternRule(regExpOf(at.value)!))),
  ])
}

const isListable = (value: JsonValue): boolean => value === null || typeof value !== 'object'

/** The values that every `enum` and `const` allows, if there is one that holds only plain scalars. */
export function allowedValues(schemas: Conjunction): JsonValue[] | undefined {
  const lists = [
    ...schemas
      .take('enum', (list) => Array.isArray(list) && list.every(isListable))
      .map(({ value }) => value as JsonValue[]),
    ...schemas.take('const', isListable).map(({ value }) => [value!]),
  ]
  return lists.length > 0
    ? [...new Set(lists[0])].filter((value) => lists.every((list) => list.includes(value)))
    : undefined
}

/** A choice for each kind of value in the list. Null is left to the caller. */
export function planValues(values: readonly JsonValue[]): Plan[] {
  const choices = values.filter((value) => typeof value === 'string' || typeof value === 'number')
  const booleans = values.filter((value) => typeof value === 'boolean')
  const only = booleans.length === 1 ? String(booleans[0]) : undefined
  const rules = only
    ? [ruleOf(`(value) => value === ${only}`, `expected ${only}`, (value) => value === booleans[0])]
    : []
  return [
    ...(choices.length > 0 ? [{ kind: 'enumOf', values: choices } as const] : []),
    ...(booleans.length > 0 ? [checked({ kind: 'jbool' }, rules)] : []),
  ]
}
