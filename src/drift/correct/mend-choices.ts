// New values of an enum, and new members of a union.
import { describe } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { child, children, keyOf, keywordsOf, pointerOf, type Located } from '../../schema/document.js'
import { referenceOf } from '../../schema/references.js'
import { CHOICE_KEYWORDS } from '../../schema/tags.js'
import type { Choice, Fault } from '../faults.js'
import { inOrder } from '../findings.js'
import type { Outline } from '../outline.js'
import { membersSchema, type Schema } from './dialect.js'
import type { Reason } from './draft.js'
import { allowFractions } from './mend-scalars.js'
import { mendTypes, withRequiredKey } from './mend-types.js'
import { because, parentOf, type Mending } from './mending.js'
import { allowType } from './widen.js'

function choicesIn(schema: Located): JsonValue[] | undefined {
  const { const: only, enum: list } = keywordsOf(schema)
  return only !== undefined ? [only] : Array.isArray(list) ? list : undefined
}

/** The lists that keep a value out: those of the place itself, or else of its nearest branch. */
function listsAgainst(
  mending: Mending,
  place: readonly Located[],
  choice: Choice,
  seen = new Set<string>(),
): Located[] {
  const { references } = mending
  const parts = references.expand(place).filter((part) => seen.size < seen.add(pointerOf(part)).size)
  const own = parts.filter(
    (part) =>
      choicesIn(part)?.includes(choice) === false &&
      choicesIn(part)!.some((each) => typeof each === typeof choice),
  )
  if (own.length > 0) return own
  const branches = parts.flatMap((part) =>
    CHOICE_KEYWORDS.flatMap((keyword) => children(child(part, keyword))),
  )
  const sizeOf = ([list]: readonly Located[]): number => (list ? choicesIn(list)!.length : 0)
  return branches
    .map((branch) => listsAgainst(mending, [branch], choice, seen))
    .reduce((best, next) => (sizeOf(next) > sizeOf(best) ? next : best), [])
}

function allowValue(mending: Mending, list: Located, choice: Choice, reason: Reason): void {
  const { draft } = mending
  const only = draft.schemaAt(list)?.const
  if (only !== undefined) {
    draft.set(list, ['const'], undefined, reason)
    draft.set(list, ['enum'], [only], reason)
  }
  draft.append(list, 'enum', choice, reason)
  if (typeof choice === 'number' && !Number.isInteger(choice)) allowFractions(mending, list, reason)
}

export function mendValues(mending: Mending, fault: Fault): void {
  if (!fault.choices) return mendTypes(mending, fault)
  for (const choice of inOrder(fault.choices.keys())) {
    const reason = because(fault, 'Sent, but not listed', { subject: describe(choice) })
    for (const list of listsAgainst(mending, fault.schemas, choice)) allowValue(mending, list, choice, reason)
  }
}

/** Without a `tag`, the key holds any string, and another key has to tell the member from a broken one. */
function variantOf({ dialect }: Mending, key: string, outline: Outline, tag?: Choice): Schema {
  const { properties, ...more } = membersSchema(outline, dialect, false)
  const own: Schema = tag === undefined ? { type: 'string' } : { type: 'string', enum: [tag] }
  const variant = {
    type: 'object',
    required: [key],
    properties: { ...(properties as Schema), [key]: own },
    ...more,
  }
  return tag === undefined ? withRequiredKey(variant, outline) : variant
}

/** The member of another union that has the tag, if what came has the keys that it requires. */
function rivalWith(
  mending: Mending,
  { rivals, key }: Fault,
  tag: Choice,
  outline: Outline,
): Schema | undefined {
  const { draft, references } = mending
  const fits = (rival: Located): boolean => {
    const parts = references.expand([rival])
    const tags = references.expand(parts.map((part) => child(child(part, 'properties'), key!)))
    const required = parts.flatMap((part) => children(child(part, 'required')))
    return (
      draft.schemaAt(rival) !== undefined &&
      tags.some((list) => choicesIn(list)?.includes(tag)) &&
      required.every(({ value }) => outline.named.get(String(value))?.count === outline.objects)
    )
  }
  const rival = rivals?.map((each) => references.targetOf(each) ?? each).find(fits)
  return rival && { $ref: referenceOf(pointerOf(rival)) }
}

export function mendVariants(mending: Mending, fault: Fault): void {
  const { draft, dialect, references } = mending
  const { schemas, rivals, choices } = fault
  const key = fault.key!
  const [list] = schemas
  const owner = { ...parentOf(list), value: draft.schemaAt(parentOf(list)) }
  const inherited = rivals
    ? []
    : references.expand([owner]).map((part) => child(child(part, 'properties'), key))
  const add = (variant: Schema, reason: Reason): void => {
    if (rivals) for (const place of schemas) allowType(draft, dialect, place, variant, reason)
    else draft.append(owner, keyOf(list), variant, reason)
  }
  const text = `Sent with a ${describe(key)} that ${rivals ? 'belongs to another schema' : 'no member has'}`
  if (!choices) return add(variantOf(mending, key, fault.outline), because(fault, text))
  for (const tag of inOrder(choices.keys())) {
    const reason = because(fault, text, { subject: describe(tag) })
    const outline = choices.get(tag)!
    for (const each of listsAgainst(mending, inherited, tag)) allowValue(mending, each, tag, reason)
    add(rivalWith(mending, fault, tag, outline) ?? variantOf(mending, key, outline, tag), reason)
  }
}
