import { _, Ajv } from 'ajv'
import { heldValue, onlyItem, toDate, toDecimal } from './conversions.mjs'

const ajv = new Ajv({ coerceTypes: true, removeAdditional: true, allowUnionTypes: true })
const CONVERSIONS = {
  bigId: BigInt,
  decimal: toDecimal,
  date: toDate,
  single: (value) => (Array.isArray(value) ? onlyItem(value) : value),
  wrapped: (value) => (typeof value === 'object' ? heldValue(value) : value),
}

ajv.addKeyword({
  keyword: 'convert',
  modifying: true,
  code({ gen, data, schema, it }) {
    const convert = gen.scopeValue('func', { ref: CONVERSIONS[schema] })
    gen.assign(_`${it.parentData}[${it.parentDataProperty}]`, _`${convert}(${data})`)
  },
})

export const words = {
  string: { type: 'string' },
  int: { type: 'integer' },
  number: { type: 'number' },
  boolean: { type: 'boolean' },
  looseString: { type: 'string' },
  looseInt: { type: 'integer' },
  looseNumber: { type: 'number' },
  looseBoolean: { type: 'boolean' },
  bigId: { type: ['string', 'number'], convert: 'bigId' },
  decimal: { type: ['string', 'number'], convert: 'decimal' },
  date: { type: 'string', convert: 'date' },
  choice: (values) => ({ enum: values }),
  nullable: (item) => ({ ...item, nullable: true }),
  list: (items) => ({ type: 'array', items }),
  map: (item) => ({ type: 'object', additionalProperties: item }),
  either: (a, b) => ({ ...a, ...b, type: [a.type, b.type] }),
  single: (item) => ({
    type: [item.type, 'array'],
    items: item,
    minItems: 1,
    maxItems: 1,
    convert: 'single',
  }),
  wrapped: (item) => ({
    type: [item.type, 'object'],
    properties: { value: item },
    required: ['value'],
    convert: 'wrapped',
  }),
  pair: (item) => ({ type: 'array', items: [item, item], minItems: 2, additionalItems: false }),
  struct: (required, optional = {}) => ({
    type: 'object',
    properties: { ...required, ...optional },
    required: Object.keys(required),
    additionalProperties: false,
  }),
}

export function prepare(schema) {
  const validate = ajv.compile(schema)
  const fromValue = (value) => {
    if (!validate(value)) throw new Error(ajv.errorsText(validate.errors))
    return value
  }
  // A second run on the same value would find it clean, so it is not timed on a parsed value.
  return { fromValue, changesInput: true }
}
