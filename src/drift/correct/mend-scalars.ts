// Formats, bounds, lengths and patterns.
import { describe } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { listed } from '../../plan/words.js'
import { keyOf, keywordsOf, type Located } from '../../schema/document.js'
import type { Fault } from '../faults.js'
import type { Reason } from './draft.js'
import { because, dropKeyword, parentOf, type Mending } from './mending.js'

export function allowFractions(mending: Mending, schema: Located, reason: Reason): void {
  const { draft } = mending
  const { type, format } = draft.schemaAt(schema) ?? {}
  const widened = (each: JsonValue): JsonValue => (each === 'integer' ? 'number' : each)
  if (type !== undefined)
    draft.set(schema, ['type'], Array.isArray(type) ? [...new Set(type.map(widened))] : widened(type), reason)
  if (/^u?int\d*$/.test(String(format))) dropKeyword(mending, schema, 'format', 'number', reason)
}

export function mendFormat(mending: Mending, fault: Fault): void {
  const { draft } = mending
  const { schemas, plan, hasFraction } = fault
  const formatted = schemas.filter((schema) => keywordsOf(schema).format !== undefined)
  if (plan!.kind === 'lenientDate' || plan!.kind === 'around') {
    const formats = listed([...new Set(formatted.map((schema) => describe(keywordsOf(schema).format)))], 'or')
    for (const schema of formatted)
      dropKeyword(mending, schema, 'format', 'string', because(fault, `A string came that is no ${formats}`))
  } else if (hasFraction && plan!.kind !== 'lenientNumber') {
    for (const schema of schemas)
      allowFractions(mending, schema, because(fault, 'A number with a fraction came'))
  } else {
    const format = plan!.kind === 'lenientInt' ? 'int64' : 'decimal'
    const owner =
      formatted.at(-1) ?? schemas.findLast((schema) => keywordsOf(schema).type !== undefined) ?? schemas[0]
    draft.set(owner, ['format'], format, because(fault, 'A number came that a double does not hold'))
  }
}

/** A new bound would be a value of the body, so the old one goes. */
export function mendConstraint(mending: Mending, fault: Fault): void {
  const { draft } = mending
  const [keyword] = fault.schemas
  const name = keyOf(keyword)
  const reason = because(fault, `A value broke ${name}`)
  const schema = parentOf(keyword)
  const switched = { minimum: 'exclusiveMinimum', maximum: 'exclusiveMaximum' }[name]
  if (switched && typeof draft.schemaAt(schema)?.[switched] === 'boolean')
    draft.set(schema, [switched], undefined, reason)
  dropKeyword(
    mending,
    schema,
    name,
    /items$/i.test(name) ? 'array' : /Length|pattern/.test(name) ? 'string' : 'number',
    reason,
  )
}
