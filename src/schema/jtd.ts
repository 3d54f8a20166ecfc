// JSON Type Definition, RFC 8927. All of it can be honoured.
import { describe } from '../../codecs/core/issue.js'
import { isObject } from '../../codecs/core/members.js'
import {
  ANY,
  createNamedPlan,
  type NamedPlan,
  type FieldPlan,
  type Plan,
  type PlanContext,
} from '../plan/plan.js'
import { call, literal } from '../plan/source/expression.js'
import { itemName } from '../plan/words.js'
import { child, children, InvalidSchema, keyOf, keywordsOf, type Located } from './document.js'
import { checked, describeIn, named, NOTHING, type Translation } from './translation.js'
import { withNull } from './unions.js'

/** The keywords of each form. A schema has those of one form only. */
const FORMS = {
  ref: ['ref'],
  type: ['type'],
  enum: ['enum'],
  elements: ['elements'],
  properties: ['properties', 'optionalProperties', 'additionalProperties'],
  values: ['values'],
  discriminator: ['discriminator', 'mapping'],
} as const

type Form = keyof typeof FORMS

function need(condition: unknown, at: Located, expected: string): asserts condition {
  if (!condition) throw new InvalidSchema(at.path, `expected ${expected}, got ${describe(at.value)}`)
}

function membersAt(schema: Located, keyword: string): Located[] {
  const members = child(schema, keyword)
  need(members.value === undefined || isObject(members.value), members, 'an object')
  return children(members)
}

function flagAt(schema: Located, keyword: string): boolean {
  const flag = child(schema, keyword)
  need(flag.value === undefined || typeof flag.value === 'boolean', flag, 'true or false')
  return flag.value === true
}

function formOf(schema: Located): Form | undefined {
  need(isObject(schema.value), schema, 'a JSON Type Definition schema')
  const shared = ['nullable', 'metadata', ...(schema.path.length === 0 ? ['definitions'] : [])]
  const own = children(schema).filter((member) => !shared.includes(keyOf(member)))
  const hasKeyword = (form: Form, member: Located): boolean =>
    FORMS[form].some((key) => key === keyOf(member))
  const form = (Object.keys(FORMS) as Form[]).find((each) => own.some((member) => hasKeyword(each, member)))
  const stray = own.find((member) => !form || !hasKeyword(form, member))
  if (stray) throw new InvalidSchema(stray.path, 'JSON Type Definition allows no such keyword here')
  membersAt(schema, 'metadata')
  return form
}

function planType(type: Located): Plan {
  const name = typeof type.value === 'string' ? type.value : ''
  if (name === 'boolean') return { kind: 'jbool' }
  if (name === 'string') return { kind: 'lenientString' }
  if (name === 'timestamp') return { kind: 'lenientDate' }
  if (name === 'float32' || name === 'float64') return { kind: 'lenientNumber' }
  const integer = /^(u?)int(8|16|32)$/.exec(name)
  need(integer, type, 'a type of JSON Type Definition, such as "int32" or "float64"')
  const count = 2 ** Number(integer[2])
  const least = integer[1] ? 0 : -count / 2
  return checked({ kind: 'lenientInt' }, [
    call('min', literal(least)),
    call('max', literal(least + count - 1)),
  ])
}

function planEnum(list: Located): Plan {
  const values = Array.isArray(list.value) ? list.value : []
  const isValid = values.length > 0 && values.every((value) => typeof value === 'string')
  need(isValid && new Set(values).size === values.length, list, 'a list of different strings')
  return { kind: 'enumOf', values: values as string[] }
}

export function translateJtd(root: Located, name: string, translation: Translation): NamedPlan[] {
  function planProperties(schema: Located, context: PlanContext, tags: readonly FieldPlan[]): Plan {
    const { properties, optionalProperties } = keywordsOf(schema)
    need(
      properties !== undefined || optionalProperties !== undefined,
      child(schema, 'properties'),
      'an object',
    )
    const parent = createNamedPlan(context.name, context.parent)
    const fields = new Map(tags.map((tag) => [tag.key, tag]))
    for (const keyword of ['properties', 'optionalProperties']) {
      for (const member of membersAt(schema, keyword)) {
        const key = keyOf(member)
        if (fields.has(key)) throw new InvalidSchema(member.path, 'the property is declared twice')
        const notes: string[] = []
        const inner = translate(member, { name: key, parent, notes })
        fields.set(key, { key, notes, plan: keyword === 'properties' ? inner : { kind: 'optional', inner } })
      }
    }
    const unknown = flagAt(schema, 'additionalProperties') ? 'keep' : 'reject'
    return named({ kind: 'struct', fields: [...fields.values()], options: { unknown } }, parent)
  }

  function planDiscriminator(schema: Located, context: PlanContext): Plan {
    const discriminator = child(schema, 'discriminator')
    const key = discriminator.value
    need(typeof key === 'string', discriminator, 'the name of a property')
    need(keywordsOf(schema).mapping, child(schema, 'mapping'), 'an object')
    const items = membersAt(schema, 'mapping').map((member) => {
      need(formOf(member) === 'properties' && !flagAt(member, 'nullable'), member, 'properties, not nullable')
      const tag: FieldPlan = { key, plan: { kind: 'enumOf', values: [keyOf(member)] }, notes: [] }
      return planProperties(member, { ...context, name: keyOf(member) }, [tag])
    })
    return items.length > 0 ? { kind: 'tagged', key, items } : NOTHING
  }

  function planForm(schema: Located, context: PlanContext): Plan {
    const form = formOf(schema)
    const at = child(schema, form ?? '')
    switch (form) {
      case 'ref': {
        const target = child(child(root, 'definitions'), String(at.value))
        need(typeof at.value === 'string' && target.value !== undefined, at, 'the name of a definition')
        return { kind: 'ref', to: translation.namedPlanOf(target, at.value) }
      }
      case 'type':
        return planType(at)
      case 'enum':
        return planEnum(at)
      case 'elements':
      case 'values': {
        const inner = translate(at, { ...context, name: itemName(context) })
        return { kind: form === 'values' ? 'record' : 'array', inner }
      }
      case 'properties':
        return planProperties(schema, context, [])
      case 'discriminator':
        return planDiscriminator(schema, context)
      default:
        return ANY
    }
  }

  function translate(schema: Located, context: PlanContext): Plan {
    describeIn(context.notes, keywordsOf(child(schema, 'metadata')).description)
    const plan = planForm(schema, context)
    return flagAt(schema, 'nullable') ? withNull(plan) : plan
  }

  const roots = [
    translation.namedPlanOf(root, name),
    ...membersAt(root, 'definitions').map((member) => translation.namedPlanOf(member, keyOf(member))),
  ]
  translation.complete(translate)
  return roots
}
