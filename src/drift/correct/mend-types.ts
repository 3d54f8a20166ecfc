// Null and other types.
import { child, children, keyOf, keywordsOf, type Located } from '../../schema/document.js'
import type { Fault } from '../faults.js'
import { typeWords } from '../findings.js'
import type { Outline } from '../outline.js'
import { alternativesOf, type Schema } from './dialect.js'
import { because, type Mending } from './mending.js'
import { allowNull, allowType } from './widen.js'

/** Beside a record, an object that requires nothing would read every broken record as `{}`. */
export function withRequiredKey(addition: Schema, { named, objects }: Outline): Schema {
  const required = (addition.required ?? []) as string[]
  const key = Object.keys(addition.properties ?? {}).find(
    (each) => !required.includes(each) && named.get(each)?.count === objects,
  )
  return key === undefined ? addition : { ...addition, required: [...required, key] }
}

/** One item in the place of a list, or a list in the place of one, has a schema already. */
function reusing({ references }: Mending, place: Located, addition: Schema, outline: Outline): Schema {
  const referenceTo = (schemas: readonly Located[], object: Outline | undefined): Schema | undefined => {
    const known = references.expand(schemas).flatMap((part) => children(child(part, 'properties')).map(keyOf))
    const keys = [...(object?.named.keys() ?? [])]
    const { $ref } = schemas.length === 1 ? keywordsOf(schemas[0]) : {}
    return $ref !== undefined && keys.filter((key) => known.includes(key)).length > keys.length / 2
      ? { $ref }
      : undefined
  }
  if (addition.type === 'array')
    return { ...addition, items: referenceTo([place], outline.items) ?? addition.items }
  if (addition.type !== 'object') return addition
  const items = references
    .expand([place])
    .map((part) => child(part, 'items'))
    .filter(({ value }) => value !== undefined)
  return referenceTo(items, outline) ?? addition
}

export function mendTypes(mending: Mending, fault: Fault): void {
  const { draft, dialect } = mending
  const reason = because(fault, `Came as ${typeWords(fault.outline.types)}`)
  for (const place of fault.schemas)
    for (const addition of alternativesOf(fault.outline, dialect))
      allowType(
        draft,
        dialect,
        place,
        fault.hasStranger
          ? withRequiredKey(addition, fault.outline)
          : reusing(mending, place, addition, fault.outline),
        reason,
      )
}

export function mendNull({ draft, dialect }: Mending, fault: Fault): void {
  const text =
    fault.kind === 'null' ? 'Came as null' : `Came as ${typeWords(fault.outline.types)} that means no value`
  for (const place of fault.schemas) allowNull(draft, dialect, place, because(fault, text))
}
