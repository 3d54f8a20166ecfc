// Another type is the fault of its place, unless the named schema that stands there is wrong everywhere.
import { demandsOf } from '../../schema/conjunction.js'
import { keywordsOf, pointerOf, type Located } from '../../schema/document.js'
import type { References } from '../../schema/references.js'
import { Fault } from '../faults.js'

/** A record keeps its name for itself: a list or an envelope in its place is about the place. */
function aliasAt({ kind, schemas }: Fault, references: References): Located | undefined {
  const target = kind === 'type' && schemas.length === 1 ? references.targetOf(schemas[0]) : undefined
  if (!target || demandsOf(schemas[0]).length > 1) return undefined
  const { type, items } = keywordsOf(target)
  return (type === undefined ? items !== undefined : ![type].flat().includes('object')) ? target : undefined
}

/** Joins the faults of a named scalar or list that came as another type at several places, or that states no type. */
export function withSharedTypes(faults: readonly Fault[], references: References): Fault[] {
  const groups = new Map<string, { alias: Located; members: Fault[] }>()
  for (const fault of faults) {
    const alias = aliasAt(fault, references)
    if (!alias) continue
    if (!groups.has(pointerOf(alias))) groups.set(pointerOf(alias), { alias, members: [] })
    groups.get(pointerOf(alias))!.members.push(fault)
  }
  const result = new Set(faults)
  for (const [name, { alias, members }] of groups) {
    if (members.length < 2 && keywordsOf(alias).type !== undefined) continue
    const joined = new Fault(name, 'type', { schemas: [alias] })
    for (const member of members) {
      result.delete(member)
      joined.outline.merge(member.outline)
      for (const operation of member.operations) joined.operations.add(operation)
    }
    result.add(joined)
  }
  return [...result]
}
