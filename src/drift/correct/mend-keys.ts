// Keys that were missing, and keys that are new.
import { describe } from '../../../codecs/core/issue.js'
import { demandsOf } from '../../schema/conjunction.js'
import { child, children, keywordsOf, type Located } from '../../schema/document.js'
import type { Fault } from '../faults.js'
import { membersSchema, type Schema } from './dialect.js'
import { because, dropKeyword, type Mending } from './mending.js'

export function mendMissingKey(mending: Mending, fault: Fault): void {
  const { draft, references } = mending
  const key = fault.key!
  const isReadOnly = references
    .expand(fault.schemas.map((schema) => child(child(schema, 'properties'), key)))
    .some((part) => keywordsOf(part).readOnly === true)
  const reason = because(fault, 'Required, but missing', { subject: describe(key), loosens: !isReadOnly })
  for (const schema of fault.schemas) {
    const required = draft.schemaAt(schema)?.required
    if (!Array.isArray(required)) continue
    const left = required.filter((each) => String(each) !== key)
    if (left.length > 0) draft.set(schema, ['required'], left, reason)
    else dropKeyword(mending, schema, 'required', 'object', reason)
  }
}

export function mendNewKeys({ draft, dialect, requests }: Mending, fault: Fault): void {
  const isJoint = (schema: Located): boolean =>
    children(child(schema, 'allOf')).filter((part) => demandsOf(part).length > 0).length > 1
  const { schemas } = fault
  const owner =
    schemas.findLast((schema) => keywordsOf(schema).properties !== undefined || isJoint(schema)) ??
    schemas.findLast((schema) => keywordsOf(schema).$ref === undefined)
  if (!owner) return
  const { properties = {}, additionalProperties } = membersSchema(fault.outline, dialect, fault.isMap)
  const mark = requests.reaches(owner) && { readOnly: true }
  for (const [key, schema] of Object.entries(properties as Record<string, Schema>)) {
    // Another object with this part has brought the key. The next round shows what it still lacks.
    if (Object.hasOwn((draft.schemaAt(owner)?.properties ?? {}) as Schema, key)) continue
    draft.set(
      owner,
      ['properties', key],
      { ...schema, ...mark },
      because(fault, 'Sent, but not declared', { subject: describe(key), loosens: false }),
    )
  }
  if (additionalProperties === undefined) return
  const reason = because(fault, 'Keys that are data came')
  for (const schema of schemas)
    for (const keyword of ['additionalProperties', 'unevaluatedProperties'])
      if (keywordsOf(schema)[keyword] === false) draft.set(schema, [keyword], undefined, reason)
  draft.set(owner, ['additionalProperties'], additionalProperties, reason)
}
