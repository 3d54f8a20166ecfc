// JSON Schema's `type`, stated or implied.
import { cut } from '../../codecs/core/issue.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { ANY, type Plan, type PlanContext } from '../plan/plan.js'
import type { Conjunction } from './conjunction.js'
import { planList, planObject, type Translate } from './containers.js'
import { keywordsOf, type Located } from './document.js'
import { References } from './references.js'
import { allowedValues, planInteger, planNumber, planString, planValues } from './scalars.js'
import { unionOf } from './unions.js'

const PLANNERS: Record<
  string,
  (schemas: Conjunction, context: PlanContext, translate: Translate, references: References) => Plan
> = {
  object: planObject,
  array: planList,
  integer: planInteger,
  number: planNumber,
  string: planString,
  boolean: () => ({ kind: 'jbool' }),
  // Swagger 2 has it.
  file: ({ use }) => (use === 'multipart' ? { kind: 'blob' } : ANY),
}

/** Authors leave `type` out where these keywords make it obvious. */
const IMPLYING = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  string: ['pattern', 'minLength', 'maxLength'],
}

const isType = (name: JsonValue): boolean =>
  name === 'null' || (typeof name === 'string' && Object.hasOwn(PLANNERS, name))
const namesIn = (value: JsonValue | undefined): JsonValue[] => (Array.isArray(value) ? value : [value!])
const admits = (types: readonly JsonValue[], type: JsonValue): boolean =>
  types.includes(type) || (type === 'integer' && types.includes('number'))

/** Kubernetes' mark. There, `8080` is a port and `"8080"` the name of one. */
function isIntOrString(part: Located): boolean {
  const keywords = keywordsOf(part)
  return keywords.format === 'int-or-string' || keywords['x-kubernetes-int-or-string'] === true
}

const INT_OR_STRING = ['integer', 'string']

/** The types that every part allows. */
function statedTypes(schemas: Conjunction): string[] | undefined {
  const isKnown = (value: JsonValue | undefined): boolean => namesIn(value).every(isType)
  schemas.take('type', isKnown)
  const lists = schemas.parts.flatMap((part): JsonValue[][] => {
    const { type } = keywordsOf(part)
    const names = isKnown(type) ? [namesIn(type)] : []
    return isIntOrString(part) ? [[...INT_OR_STRING, ...names.flat()]] : names
  })
  if (lists.length === 0) return undefined
  const common = [...new Set(lists.flat())].filter((type) =>
    lists.every((list) => admits(list, type)),
  ) as string[]
  return common.filter((type) => type !== 'integer' || !common.includes('number'))
}

function impliedTypes(schemas: Conjunction): string[] {
  if (schemas.use === 'coercing') return []
  const implied = Object.entries(IMPLYING).flatMap(([type, keywords]) =>
    schemas.has(...keywords) ? type : [],
  )
  const format = schemas.all('format')[0]?.value
  if (typeof format !== 'string' || implied.some((type) => type !== 'number')) return implied
  if (/^u?int\d*$/.test(format)) return ['integer']
  return /^(?:float|double|decimal)$/.test(format) || implied.length > 0 ? ['number'] : []
}

export function planTypes(
  schemas: Conjunction,
  context: PlanContext,
  translate: Translate,
  references: References,
): Plan {
  const stated = statedTypes(schemas)
  const values = allowedValues(schemas)
  if (values) {
    // These say no more than the list does.
    for (const keyword of ['format', ...IMPLYING.string, ...IMPLYING.number]) schemas.take(keyword)
    const typeOf = (value: JsonValue): string =>
      value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value
    const typed = values.filter((value) => !stated || value === null || admits(stated, typeOf(value)))
    // A list that contradicts the type beside it is taken at its word: the codec reads both spellings.
    const isSlip =
      !typed.some((value) => value !== null) &&
      schemas.parts.some((part) => keywordsOf(part).type && keywordsOf(part).enum)
    const allowed = isSlip && stated?.join() !== 'null' ? values : typed
    return unionOf(planValues(allowed), allowed.includes(null))
  }
  const types = stated ?? impliedTypes(schemas)
  const formats = schemas.take('format', (format) => typeof format === 'string')
  if (!stated && types.length === 0) return ANY
  const choices = types
    .filter((type) => type !== 'null')
    .map((type) => PLANNERS[type](schemas, context, translate, references))
  // Any other format only describes a value, and the keywords of another type say nothing.
  for (const { value } of formats)
    if (choices.some(({ kind }) => kind === 'lenientString'))
      context.notes.push(`Format: ${cut(String(value))}.`)
  for (const [type, keywords] of Object.entries(IMPLYING))
    if (!admits(types, type) && !(type === 'number' && types.includes('integer')))
      for (const keyword of keywords) schemas.take(keyword)
  return unionOf(choices, types.includes('null'))
}
