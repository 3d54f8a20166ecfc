import { itemsOf } from '../../codecs/containers/list.js'
import type { Key } from '../../codecs/core/issue.js'
import { looseForm } from '../../codecs/core/key-matcher.js'
import { membersOf } from '../../codecs/core/members.js'
import { bracketOf } from './reshaping.js'

/** Turns a path in the coerced value into the path as it was sent, and gives what stands there. */
export function sentAt(input: unknown, path: readonly Key[]): [Key[], unknown] {
  let value = input
  const sent = path.flatMap((step) => {
    const bracket = bracketOf(value)
    const isLoneItem = step === 0 && value !== undefined && bracket !== '[' && !itemsOf(value)
    if (isLoneItem) return []
    // JSON text stands for all that is in it.
    if (bracket) return step
    const { keys, values } = membersOf(value) ?? {
      keys: undefined,
      values: Array.isArray(value) ? value : [],
    }
    const exact = keys?.indexOf(String(step)) ?? -1
    const at =
      typeof step === 'number' || !keys
        ? Number(step)
        : exact >= 0
          ? exact
          : keys.findIndex((key) => looseForm(key) === looseForm(step))
    value = values[at]
    return keys?.[at] ?? step
  })
  return [sent, value]
}
