// What `thorough` adds. It has a say only where the value as it stands is refused.
import type { Mixed } from 'io-ts'
import { isPlaceholder } from '../../codecs/absence/absence.js'
import { itemsOf } from '../../codecs/containers/list.js'
import { readOnlyItem } from '../../codecs/containers/one-or-many.js'
import { looseForm } from '../../codecs/core/key-matcher.js'
import { membersOf } from '../../codecs/core/members.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED, type Read } from '../../codecs/core/reading.js'
import { embeddedJson } from '../decode/embedded-json.js'
import type { Plan } from '../plan/plan.js'
import { around, isOurs } from './coercer-parts.js'

/** The bracket that opens JSON text, if `input` is that. */
export const bracketOf = (input: unknown): string | undefined =>
  typeof input === 'string' ? /^\s*([[{])/.exec(input)?.[1] : undefined

/** The plans that may stand at the place of `root`, under its names, wrappers and unions. */
function formsOf(root: Plan): Plan[] {
  const plans = new Set([root])
  const forms: Plan[] = []
  for (const plan of plans) {
    if (plan.kind === 'ref') plans.add(plan.to.plan)
    else if (plan.kind === 'union') for (const item of plan.items) plans.add(item)
    else if (plan.kind === 'optional' || plan.kind === 'nullable' || plan.kind === 'check')
      plans.add(plan.inner)
    else forms.push(plan)
  }
  return forms
}

const isObjectPlan = ({ kind }: Plan): boolean => kind === 'struct' || kind === 'record'
const isListPlan = ({ kind }: Plan): boolean => kind === 'array' || kind === 'tuple'

/**
 * No value is no item, and nor is a word for it, unless the schema lists its words. Nor is an envelope or an
 * error, which would pass for one with every field missing.
 */
function mayBeItem(forms: readonly Plan[], input: unknown): boolean {
  const keys = membersOf(input)?.keys.map(looseForm)
  if (typeof input === 'string' && isPlaceholder(input))
    return input !== '' && forms.some(({ kind }) => kind === 'enumOf')
  if (!keys) return input !== null
  return forms.some((form) =>
    form.kind === 'struct' && form.fields.length > 0
      ? form.fields.some(({ key }) => keys.includes(looseForm(key)))
      : isObjectPlan(form) || form.kind === 'anyJson',
  )
}

/** Reads a lone item as a list. Its codec is built on first use, since an item may hold its own list. */
function loneItemReader(items: readonly Plan[], codecOf: (item: Plan) => Mixed): Read {
  const plan: Plan = items.length === 1 ? items[0] : { kind: 'union', items }
  const forms = formsOf(plan)
  let item: Node | undefined
  let inText: Node | undefined
  const read: Read = (input, reading) =>
    mayBeItem(forms, input)
      ? readOnlyItem((item ??= nodeOf(codecOf(plan))), input, reading)
      : reading.fail('type', 'a list', input)
  const holdsObjects = forms.some(isObjectPlan) && !forms.some(({ kind }) => kind === 'lenientString')
  return (input, reading) =>
    holdsObjects && bracketOf(input)
      ? (inText ??= nodeOf(embeddedJson(around(nodeOf(codecOf(plan)), read)))).read(input, reading)
      : read(input, reading)
}

/**
 * `codec`, which also reads JSON text, a list of one and, given `itemCodecOf`, a lone item. An item of a list
 * goes without that: `[1, 2]` for a list of lists may be one row or two.
 */
export function reshaping(plan: Plan, codec: Mixed, itemCodecOf?: (item: Plan) => Mixed): Mixed {
  const inner = nodeOf(codec)
  const forms = formsOf(plan)
  const takesObject = forms.some(isObjectPlan)
  const takesList = forms.some(isListPlan)
  const takesScalar = forms.some((form) => !isObjectPlan(form) && !isListPlan(form))
  const items = forms.flatMap((form) => (form.kind === 'array' ? form.inner : []))
  const readLoneItem = itemCodecOf && items.length > 0 ? loneItemReader(items, itemCodecOf) : undefined
  const readText = takesObject || takesList ? nodeOf(embeddedJson(codec)).read : undefined

  const readOnlyScalar: Read = (input, reading) => {
    const { keys, values } = itemsOf(input)!
    reading.descend()
    reading.coerced(input, input)
    return reading.readAt(keys?.[0] ?? 0, inner, values[0])
  }

  function otherWayFor(input: unknown): Read | undefined {
    const bracket = bracketOf(input)
    // Text that opens a list is never an item: it may be a list that was cut off.
    if (bracket === '[' || (bracket && takesObject)) return readText
    const values = itemsOf(input)?.values
    if (!values) return readLoneItem
    const isScalar = values.length === 1 && !Array.isArray(values[0]) && !membersOf(values[0])
    return takesScalar && isScalar ? readOnlyScalar : undefined
  }

  return around(inner, (input, reading) => {
    const faultCount = reading.faults.length
    const undo = reading.checkpoint()
    const value = inner.read(input, reading)
    const otherWay = value === FAILED && !isOurs(reading, faultCount) && otherWayFor(input)
    if (!otherWay) return value
    undo()
    return otherWay(input, reading)
  })
}
