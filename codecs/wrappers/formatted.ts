import type * as t from 'io-ts'
import { defineWrapper, demand, type Codec } from '../core/codec.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { describe } from '../core/issue.js'
import { orString } from '../core/json-schema.js'
import { nodeOf } from '../core/node-of.js'
import { FAILED } from '../core/reading.js'
import { escaped } from '../core/spellings.js'

export interface NumberStyle {
  /** The decimal mark: `.` unless that is the group mark, and then `,`. */
  readonly decimal?: string
  /** The mark between groups of three digits. A space or `'` stands for its typeset forms too. */
  readonly group?: string
  /** Stands before or after the number: `$`, `ms`, `%`. It never scales the value. */
  readonly unit?: string
}

/** The forms that typesetting and `Intl.NumberFormat` give to a mark. */
const TYPESET: Record<string, string> = { ' ': '[ \u00a0\u202f]', "'": "['\u2019]" }

const isMark = (mark: unknown): boolean => typeof mark === 'string' && /^[^\d+eE-]$/.test(mark)

/** Builds a function that rewrites text in the style as a numeric string. */
export function styleReader(
  decimal: string,
  group?: string,
  unit?: string,
): (text: string) => string | undefined {
  const mark = group && (TYPESET[group] ?? escaped(group))
  const whole = group ? `[1-9]\\d{0,2}(?:${mark}\\d{3}){1,1500}|\\d*` : '\\d*'
  const number = new RegExp(`^(${whole})(?:${escaped(decimal)}(\\d*))?([eE][+-]?\\d+)?$`)
  return (text) => {
    let rest = text.trim().replace('\u2212', '-')
    const take = (prefix: string): string => {
      if (!rest.startsWith(prefix)) return ''
      rest = rest.slice(prefix.length)
      return prefix
    }
    let sign = take('-') || take('+')
    if (unit && take(unit)) {
      rest = rest.trimStart()
      sign ||= take('-') || take('+')
    } else if (unit && rest.endsWith(unit)) {
      rest = rest.slice(0, -unit.length).trimEnd()
    }
    const match = number.exec(rest)
    if (!match || !(match[1] || match[2])) return undefined
    const [, digits, fraction, exponent = ''] = match
    return sign + digits.replace(/\D/g, '') + (fraction ? `.${fraction}` : '') + exponent
  }
}

/**
 * Lets a numeric codec read strings in a declared style. Group marks and the unit may be left out.
 *
 * @example
 * orThrow(decodeJson(formatted(lenientNumber, { decimal: ',', group: '.' }), '"1.234,50"')) // => 1234.5
 */
export function formatted<A, O>(numeric: t.Type<A, O, unknown>, style: NumberStyle): Codec<A, O> {
  const inner = nodeOf(numeric)
  const { group, unit, decimal = group === '.' ? ',' : '.' } = style
  demand(
    isMark(decimal) && (group === undefined || isMark(group)),
    'a mark is one character, and no digit or sign',
  )
  demand(decimal !== group, 'the decimal mark and the group mark must differ')
  demand(unit === undefined || /^[^\d\s.,+-]/.test(unit), 'a unit cannot be empty or start like a number')
  const normalize = styleReader(decimal, group, unit)
  const expected = `a number like ${describe(`1${group ?? ''}234${decimal}5`)}${unit ? ` in ${unit}` : ''}`
  return defineWrapper<A, O>('formatted', inner, {
    read(input, reading) {
      // Text with no digit has no style, and `numeric` may know it as a placeholder.
      if (typeof input !== 'string' || !/\d/.test(input)) return inner.read(input, reading)
      const text = normalize(input)
      if (text === undefined) return reading.fail('format', expected, input)
      const undo = reading.checkpoint()
      const value = inner.read(factsOf(inner).quote?.(text) ?? text, reading)
      // What is reported is the text that arrived, not the rewritten one.
      for (const fault of undo()) reading.faults.push({ ...fault, input })
      return value === FAILED ? FAILED : reading.coerced(value, input)
    },
    facts: ({ reads }) => ({ reads: reads | Kind.String, quote: (text) => text.replace('.', () => decimal) }),
    schema: orString(inner),
  })
}
