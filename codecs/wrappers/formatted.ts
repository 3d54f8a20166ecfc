import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { chosen, demand } from '../core/demand.js'
import { factsOf } from '../core/facts-of.js'
import { Kind } from '../core/facts.js'
import { cut, describe } from '../core/issue.js'
import { orString } from '../core/json-schema.js'
import { nodeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import { textOf } from '../core/numeral.js'
import { FAILED } from '../core/reading.js'
import { NON_FINITE } from '../scalars/lenient-number.js'
import { decimalMarkOf, styleReader, type NumberStyle } from './number-style.js'

const isMark = (mark: unknown): boolean => typeof mark === 'string' && /^[^\d+eE-]$/.test(mark)

const isUnit = (unit: string): boolean => /^[^\d\s.,+-]/.test(unit)

const isNonFinite = (value: unknown): value is number => typeof value === 'number' && !Number.isFinite(value)

function checkStyle(style: NumberStyle, numeric: t.Mixed): void {
  const { group, unit, negative, scale = {}, nonFinite } = style
  const decimal = decimalMarkOf(style)
  demand(
    isMark(decimal) && (group === undefined || isMark(group)),
    'a mark is one character, and no digit or sign',
  )
  demand(decimal !== group, 'the decimal mark and the group mark must differ')
  demand([unit ?? '$', ...Object.keys(scale)].every(isUnit), 'a unit cannot be empty or start like a number')
  demand(unit === undefined || !Object.hasOwn(scale, unit), 'a unit is in `unit` or in `scale`, not in both')
  demand(
    Object.values(scale).every((factor) => typeof factor !== 'string' && textOf(factor) && factor > 0),
    'each factor of `scale` is a number above zero',
  )
  chosen('negative', negative, ['trailing', 'parentheses'])
  // These values never pass through `numeric`, so it must have no bound and make nothing else of a number.
  demand(
    !nonFinite || [0.5, Number.MAX_VALUE, -Number.MAX_VALUE].every((value) => numeric.is(value)),
    'nonFinite is for lenientNumber: put a check or a conversion around formatted()',
  )
}

function expectationOf(style: NumberStyle): string {
  const { group = '', unit, scale = {} } = style
  const units = [unit ?? [], Object.keys(scale)].flat().join(', ')
  return `a number like ${describe(`1${group}234${decimalMarkOf(style)}5`)}${units && ` in ${cut(units)}`}`
}

function withNonFinite(inner: Node): Codec<unknown> {
  const { codec } = inner
  return defineWrapper<unknown, unknown>(inner, {
    is: (value) => isNonFinite(value) || codec.is(value),
    read(input, reading) {
      if (isNonFinite(input)) return reading.coerced(input, input)
      const match = typeof input === 'string' && NON_FINITE.exec(input)
      if (!match) return inner.read(input, reading)
      const value = match[2] ? NaN : Number(`${match[1]}Infinity`)
      return input === String(value) ? value : reading.coerced(value, input)
    },
    encode: (value) => (isNonFinite(value) ? String(value) : codec.encode(value)),
    schema: (writer) => ({
      anyOf: [
        inner.schema(writer),
        { enum: ['NaN', 'Infinity', '-Infinity', ...(writer.isInput ? [] : [null])] },
      ],
    }),
  })
}

/**
 * Lets a numeric codec read strings in a declared style. Group marks and the unit may be left out.
 *
 * @example
 * orThrow(decodeJson(formatted(lenientNumber, { decimal: ',', group: '.' }), '"1.234,50"')) // => 1234.5
 */
export function formatted<A, O>(
  numeric: t.Type<A, O, unknown>,
  style: NumberStyle & { readonly nonFinite: true },
): Codec<A, O | string>
export function formatted<A, O>(numeric: t.Type<A, O, unknown>, style: NumberStyle): Codec<A, O>
export function formatted<A, O>(numeric: t.Type<A, O, unknown>, style: NumberStyle): Codec<A, O> {
  const plain = nodeOf(numeric)
  checkStyle(style, numeric)
  const inner = style.nonFinite ? nodeOf(withNonFinite(plain)) : plain
  const normalize = styleReader(style)
  const decimal = decimalMarkOf(style)
  const expected = expectationOf(style)
  return defineWrapper<A, O>(inner, {
    call: callTo({ formatted }, [numeric], style),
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
