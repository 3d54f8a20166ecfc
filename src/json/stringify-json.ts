import { decimalLiteral, isDecimal } from '../../codecs/core/decimal.js'
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { formatPath, type Key } from '../../codecs/core/issue.js'
import { Members } from '../../codecs/core/members.js'

export interface WriteOptions {
  /** Spaces for each level, or the white space itself. The default is one line with none. */
  readonly indent?: number | string | undefined
}

const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/

export const writeString = (text: string): string =>
  NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`

/** The double is finite. Its sign survives, also on zero. */
export const writeNumber = (value: number): string => (Object.is(value, -0) ? '-0' : `${value}`)

export const unboxed = (value: unknown): unknown =>
  value instanceof String || value instanceof Number || value instanceof Boolean ? value.valueOf() : value

/** What a list or an object cannot hold itself of how it was sent. */
interface Style {
  /** By string, its literal. */
  readonly escapes: ReadonlyMap<string, string>
  /** An object would put its integer keys first. */
  readonly order?: readonly string[]
}

let styles: WeakMap<object, Style> | undefined

export function writeWith(container: object, style: Style): object {
  ;(styles ??= new WeakMap()).set(container, style)
  return container
}

/** The object may have gained or lost keys since it got its style. */
const keysOf = (value: object, order: Style['order']): string[] =>
  order
    ? [...new Set([...order.filter((key) => Object.hasOwn(value, key)), ...Object.keys(value)])]
    : Object.keys(value)

class Writer {
  private readonly path: Key[] = []
  private readonly ancestors: object[] = []

  constructor(private readonly indent: string) {}

  /** Gives undefined for what JSON has no word for and `JSON.stringify` leaves out. */
  write(value: unknown): string | undefined {
    switch (typeof value) {
      case 'string':
        return writeString(value)
      case 'number':
        return Number.isFinite(value) ? writeNumber(value) : this.refuse(String(value))
      case 'boolean':
      case 'bigint':
        return String(value)
      case 'object':
        return value === null ? 'null' : this.writeObject(value)
      default:
        return undefined
    }
  }

  private refuse(what: string): never {
    throw new TypeError(`${formatPath(this.path)}: ${what} cannot be written as JSON`)
  }

  private writeObject(value: object): string | undefined {
    if (value instanceof ExactNumber) return value.literal
    if (isDecimal(value)) return value.isFinite() ? decimalLiteral(value) : this.refuse(String(value))
    if (value instanceof Date && Number.isNaN(value.getTime())) this.refuse('an invalid date')
    if (this.ancestors.includes(value)) this.refuse('a cycle')
    const { toJSON } = value as { toJSON?: unknown }
    // JSON.stringify writes these as {}, and so loses what they hold.
    if (!toJSON && (value instanceof Map || value instanceof Set)) this.refuse('a Map or a Set')
    const own: unknown =
      typeof toJSON === 'function' ? toJSON.call(value, String(this.path.at(-1) ?? '')) : unboxed(value)
    this.ancestors.push(value)
    const text = own === value ? this.writeContainer(value) : this.write(own)
    this.ancestors.pop()
    return text
  }

  private writeContainer(value: object): string {
    const { indent, path } = this
    const members = value instanceof Members ? value : undefined
    const { escapes, order } = styles?.get(value) ?? {}
    const keys = Array.isArray(value) ? undefined : (members?.keys ?? keysOf(value, order))
    const { length } = keys ?? (value as unknown[])
    const closing = indent && `\n${indent.repeat(path.length)}`
    let text = ''
    for (let index = 0; index < length; index++) {
      const key = keys ? keys[index] : index
      path.push(key)
      const child = members ? members.values[index] : (value as Record<Key, unknown>)[key]
      const item = escapes?.get(child as string) ?? this.write(child)
      path.pop()
      if (keys && item === undefined) continue
      const label = keys
        ? (escapes?.get(key as string) ?? writeString(key as string)) + (indent ? ': ' : ':')
        : ''
      text += (text && ',') + closing + indent + label + (item ?? 'null')
    }
    if (text) text += closing
    return keys ? `{${text}}` : `[${text}]`
  }
}

/**
 * Like `JSON.stringify`, but writes bigints, Decimals and exact numbers bare, with every digit.
 * A cycle or a number that is not finite throws a `TypeError` that names the path.
 *
 * @example
 * stringifyJson({ id: 9007199254740993n }) // => '{"id":9007199254740993}'
 */
export function stringifyJson(value: unknown, { indent = '' }: WriteOptions = {}): string {
  const space = typeof indent === 'number' ? ' '.repeat(Math.min(Math.max(indent, 0), 10)) : indent
  if (/[^ \t]/.test(space)) throw new TypeError('indent is a number, or a string of spaces and tabs')
  return new Writer(space).write(value) ?? 'null'
}
