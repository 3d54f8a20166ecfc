// C, PHP and PostgreSQL may print a double with 17 digits, so 19.9 comes as 19.899999999999999.
// Other people's code gets that double, as it would from `JSON.parse`.
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { isObject, setOwn } from '../../codecs/core/members.js'
import { canonical, numeralOf } from '../../codecs/core/numeral.js'

/** The double that `value` is a print of. Any other value stays, and so do plain digits, which may be an id. */
export function asDouble(value: unknown): unknown {
  if (!(value instanceof ExactNumber) || !/[.eE]/.test(value.literal)) return value
  const double = Number(value.literal)
  const printed = numeralOf(double.toPrecision(17))
  return printed && canonical(printed) === canonical(numeralOf(value)!) ? double : value
}

/** Copies lists and plain objects. `change` gets every other value, with the original container and the key. */
export function mapLeaves(
  value: unknown,
  change: (leaf: unknown, parent?: object, key?: string) => unknown,
  onCopy?: (copy: object, original: object) => void,
): unknown {
  function map(item: unknown, parent?: object, key?: string): unknown {
    const isList = Array.isArray(item)
    if (!isList && !(isObject(item) && Object.getPrototypeOf(item) === Object.prototype))
      return change(item, parent, key)
    const copy = isList ? [] : {}
    for (const [name, child] of Object.entries(item)) setOwn(copy, name, map(child, item, name))
    onCopy?.(copy, item)
    return copy
  }
  return map(value)
}

export const withDoubles = (value: unknown): unknown =>
  typeof value === 'object' ? mapLeaves(value, asDouble) : value
