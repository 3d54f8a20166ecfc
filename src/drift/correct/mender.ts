// The smallest change of the document for each kind of fault.
import { describe } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { listed } from '../../plan/words.js'
import { demandsOf } from '../../schema/conjunction.js'
import { child, children, keyOf, keywordsOf, pointerOf, type Located } from '../../schema/document.js'
import type { References } from '../../schema/references.js'
import { CHOICE_KEYWORDS } from '../../schema/tags.js'
import type { Kind } from '../compare/departure.js'
import type { Choice, Fault } from '../faults.js'
import { inOrder, typeWords } from '../findings.js'
import type { Outline } from '../outline.js'
import { alternativesOf, membersSchema, type Dialect, type Schema } from './dialect.js'
import type { Draft, Reason } from './draft.js'
import type { Requests } from './requests.js'
import { withSharedTypes } from './shared-types.js'
import { allowNull, allowType } from './widen.js'

/** These may move a schema, and with it the places that other faults name. */
const MOVING: readonly Kind[] = ['null', 'placeholder', 'type']

const depthOf = ({ kind, schemas }: Fault): number =>
  MOVING.includes(kind) ? Math.max(0, ...schemas.map(({ path }) => path.length)) : Number.MAX_SAFE_INTEGER

const because = ({ operations }: Fault, text: string, more?: Partial<Reason>): Reason => ({
  text,
  operations,
  loosens: true,
  ...more,
})

const parentOf = ({ path }: Located): Pick<Located, 'path'> => ({ path: path.slice(0, -1) })

function choicesIn(schema: Located): JsonValue[] | undefined {
  const { const: only, enum: list } = keywordsOf(schema)
  return only !== undefined ? [only] : Array.isArray(list) ? list : undefined
}

/** Beside a record, an object that requires nothing would read every broken record as `{}`. */
function withRequiredKey(addition: Schema, { named, objects }: Outline): Schema {
  const key = Object.keys(addition.properties ?? {}).find((each) => named.get(each)!.count === objects)
  return key === undefined ? addition : { ...addition, required: [key] }
}

export class Mender {
  /** `references` is of the document that the faults were found in. */
  constructor(
    private readonly draft: Draft,
    private readonly dialect: Dialect,
    private readonly requests: Requests,
    private readonly references: References,
  ) {}

  mendAll(faults: readonly Fault[]): void {
    for (const fault of withSharedTypes(faults, this.references).sort((a, b) => depthOf(b) - depthOf(a)))
      this.mend(fault)
  }

  private mend(fault: Fault): void {
    switch (fault.kind) {
      case 'missing':
        return this.missingKey(fault)
      case 'unknown_key':
        return this.newKeys(fault)
      case 'null':
      case 'placeholder': {
        const text =
          fault.kind === 'null'
            ? 'Came as null'
            : `Came as ${typeWords(fault.outline.types)} that means no value`
        for (const place of fault.schemas) allowNull(this.draft, this.dialect, place, because(fault, text))
        return
      }
      case 'type':
        return this.newTypes(fault)
      case 'unknown_value':
        return this.newValues(fault)
      case 'unknown_variant':
        return this.newVariants(fault)
      case 'format':
        return this.format(fault)
      case 'constraint':
        return this.constraint(fault)
    }
  }

  /** Where the keyword was all that showed the type, the type is stated, or any value would pass. */
  private drop(schema: Pick<Located, 'path'>, keyword: string, type: string, reason: Reason): void {
    this.draft.set(schema, [keyword], undefined, reason)
    const value = this.draft.schemaAt(schema)
    const isPart = schema.path.at(-2) === 'allOf'
    const isBare = demandsOf({ value, path: [] }).every(
      (key) => key === 'format' || key.startsWith('exclusive'),
    )
    if (value && isBare && !isPart) this.draft.set(schema, ['type'], type, reason)
  }

  private missingKey(fault: Fault): void {
    const key = fault.key!
    const isReadOnly = this.references
      .expand(fault.schemas.map((schema) => child(child(schema, 'properties'), key)))
      .some((part) => keywordsOf(part).readOnly === true)
    const reason = because(fault, 'Required, but missing', { subject: describe(key), loosens: !isReadOnly })
    for (const schema of fault.schemas) {
      const required = this.draft.schemaAt(schema)?.required
      if (!Array.isArray(required)) continue
      const left = required.filter((each) => String(each) !== key)
      if (left.length > 0) this.draft.set(schema, ['required'], left, reason)
      else this.drop(schema, 'required', 'object', reason)
    }
  }

  private newKeys(fault: Fault): void {
    const isJoint = (schema: Located): boolean =>
      children(child(schema, 'allOf')).filter((part) => demandsOf(part).length > 0).length > 1
    const { schemas } = fault
    const owner =
      schemas.findLast((schema) => keywordsOf(schema).properties !== undefined || isJoint(schema)) ??
      schemas.findLast((schema) => keywordsOf(schema).$ref === undefined)
    if (!owner) return
    const { properties = {}, additionalProperties } = membersSchema(fault.outline, this.dialect, fault.isMap)
    const mark = this.requests.reaches(owner) && { readOnly: true }
    for (const [key, schema] of Object.entries(properties as Record<string, Schema>)) {
      // Another object with this part has brought the key. The next round shows what it still lacks.
      if (Object.hasOwn((this.draft.schemaAt(owner)?.properties ?? {}) as Schema, key)) continue
      this.draft.set(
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
        if (keywordsOf(schema)[keyword] === false) this.draft.set(schema, [keyword], undefined, reason)
    this.draft.set(owner, ['additionalProperties'], additionalProperties, reason)
  }

  private newTypes(fault: Fault): void {
    const reason = because(fault, `Came as ${typeWords(fault.outline.types)}`)
    for (const place of fault.schemas)
      for (const addition of alternativesOf(fault.outline, this.dialect))
        allowType(
          this.draft,
          this.dialect,
          place,
          fault.hasStranger
            ? withRequiredKey(addition, fault.outline)
            : this.reusing(place, addition, fault.outline),
          reason,
        )
  }

  /** One item in the place of a list, or a list in the place of one, has a schema already. */
  private reusing(place: Located, addition: Schema, outline: Outline): Schema {
    const referenceTo = (schemas: readonly Located[], object: Outline | undefined): Schema | undefined => {
      const known = this.references
        .expand(schemas)
        .flatMap((part) => children(child(part, 'properties')).map(keyOf))
      const keys = [...(object?.named.keys() ?? [])]
      const { $ref } = schemas.length === 1 ? keywordsOf(schemas[0]) : {}
      return $ref !== undefined && keys.filter((key) => known.includes(key)).length > keys.length / 2
        ? { $ref }
        : undefined
    }
    if (addition.type === 'array')
      return { ...addition, items: referenceTo([place], outline.items) ?? addition.items }
    if (addition.type !== 'object') return addition
    const items = this.references
      .expand([place])
      .map((part) => child(part, 'items'))
      .filter(({ value }) => value !== undefined)
    return referenceTo(items, outline) ?? addition
  }

  /** The lists that keep a value out: those of the place itself, or else of its nearest branch. */
  private listsAgainst(place: readonly Located[], choice: Choice, seen = new Set<string>()): Located[] {
    const parts = this.references.expand(place).filter((part) => seen.size < seen.add(pointerOf(part)).size)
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
      .map((branch) => this.listsAgainst([branch], choice, seen))
      .reduce((best, next) => (sizeOf(next) > sizeOf(best) ? next : best), [])
  }

  private allowValue(list: Located, choice: Choice, reason: Reason): void {
    const only = this.draft.schemaAt(list)?.const
    if (only !== undefined) {
      this.draft.set(list, ['const'], undefined, reason)
      this.draft.set(list, ['enum'], [only], reason)
    }
    this.draft.append(list, 'enum', choice, reason)
    if (typeof choice === 'number' && !Number.isInteger(choice)) this.allowFractions(list, reason)
  }

  private newValues(fault: Fault): void {
    if (!fault.choices) return this.newTypes(fault)
    for (const choice of inOrder(fault.choices.keys())) {
      const reason = because(fault, 'Sent, but not listed', { subject: describe(choice) })
      for (const list of this.listsAgainst(fault.schemas, choice)) this.allowValue(list, choice, reason)
    }
  }

  private newVariants(fault: Fault): void {
    const [list] = fault.schemas
    const key = fault.key!
    const owner = { ...parentOf(list), value: this.draft.schemaAt(parentOf(list)) }
    const inherited = this.references.expand([owner]).map((part) => child(child(part, 'properties'), key))
    const add = (tag: Schema, outline: Outline, reason: Reason): void => {
      const { properties, ...more } = membersSchema(outline, this.dialect, false)
      const variant = {
        type: 'object',
        required: [key],
        properties: { ...(properties as Schema), [key]: tag },
        ...more,
      }
      this.draft.append(owner, keyOf(list), variant, reason)
    }
    if (!fault.choices)
      return add(
        { type: 'string' },
        fault.outline,
        because(fault, `Objects with many values of ${describe(key)} came`),
      )
    for (const tag of inOrder(fault.choices.keys())) {
      const reason = because(fault, `Sent with a ${describe(key)} that no member has`, {
        subject: describe(tag),
      })
      for (const each of this.listsAgainst(inherited, tag)) this.allowValue(each, tag, reason)
      add({ type: 'string', enum: [tag] }, fault.choices.get(tag)!, reason)
    }
  }

  private allowFractions(schema: Located, reason: Reason): void {
    const { type, format } = this.draft.schemaAt(schema) ?? {}
    const widened = (each: JsonValue): JsonValue => (each === 'integer' ? 'number' : each)
    if (type !== undefined)
      this.draft.set(
        schema,
        ['type'],
        Array.isArray(type) ? [...new Set(type.map(widened))] : widened(type),
        reason,
      )
    if (/^u?int\d*$/.test(String(format))) this.drop(schema, 'format', 'number', reason)
  }

  private format(fault: Fault): void {
    const { schemas, plan, hasFraction } = fault
    const formatted = schemas.filter((schema) => keywordsOf(schema).format !== undefined)
    if (plan!.kind === 'lenientDate' || plan!.kind === 'around') {
      const formats = listed(
        [...new Set(formatted.map((schema) => describe(keywordsOf(schema).format)))],
        'or',
      )
      for (const schema of formatted)
        this.drop(schema, 'format', 'string', because(fault, `A string came that is no ${formats}`))
    } else if (hasFraction && plan!.kind !== 'lenientNumber') {
      for (const schema of schemas)
        this.allowFractions(schema, because(fault, 'A number with a fraction came'))
    } else {
      const format = plan!.kind === 'lenientInt' ? 'int64' : 'decimal'
      const owner =
        formatted.at(-1) ?? schemas.findLast((schema) => keywordsOf(schema).type !== undefined) ?? schemas[0]
      this.draft.set(owner, ['format'], format, because(fault, 'A number came that a double does not hold'))
    }
  }

  /** A new bound would be a value of the body, so the old one goes. */
  private constraint(fault: Fault): void {
    const [keyword] = fault.schemas
    const name = keyOf(keyword)
    const reason = because(fault, `A value broke ${name}`)
    const schema = parentOf(keyword)
    const switched = { minimum: 'exclusiveMinimum', maximum: 'exclusiveMaximum' }[name]
    if (switched && typeof this.draft.schemaAt(schema)?.[switched] === 'boolean')
      this.draft.set(schema, [switched], undefined, reason)
    this.drop(
      schema,
      name,
      /items$/i.test(name) ? 'array' : /Length|pattern/.test(name) ? 'string' : 'number',
      reason,
    )
  }
}
