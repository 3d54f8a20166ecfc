// The decoded type, spelled out. Only a codec that refers to itself needs that.
import type { Plan, ScalarName, StructPlan } from '../plan.js'
import { propertyName } from './escape.js'
import { literalText } from './expression.js'
import { WIDTH, type NameOf } from './printer.js'

const SCALAR_TYPES: Record<ScalarName, string> = {
  anyJson: 'JsonValue',
  blob: 'Blob',
  jbool: 'boolean',
  jsonNumber: 'Decimal',
  lenientBigInt: 'bigint',
  lenientDate: 'Date',
  lenientInt: 'number',
  lenientNumber: 'number',
  lenientString: 'string',
  plainDate: 'string',
  presenceFlag: 'boolean',
}

function assigned(head: string, choices: readonly string[], indent: string): string {
  const distinct = [...new Set(choices)]
  const flat = distinct.join(' | ')
  if (distinct.length === 1 || indent.length + head.length + flat.length < WIDTH)
    return `${indent}${head} ${flat}\n`
  if (indent.length + 2 + flat.length <= WIDTH) return `${indent}${head}\n${indent}  ${flat}\n`
  return `${indent}${head}\n${distinct.map((choice) => `${indent}  | ${choice}\n`).join('')}`
}

export class TypeWriter {
  /** The library's types that have been mentioned. */
  readonly imports = new Set<string>()

  constructor(private readonly nameOf: NameOf) {}

  declaration(name: string, plan: Plan): string {
    if (plan.kind === 'struct' && plan.rest) {
      const rest = this.choices({ kind: 'record', inner: plan.rest })
      return `export type ${name} = {\n${this.members(plan)}} & ${rest}\n`
    }
    return plan.kind === 'struct'
      ? `export interface ${name} {\n${this.members(plan)}}\n`
      : assigned(`export type ${name} =`, this.choices(plan), '')
  }

  private members({ fields, options }: StructPlan): string {
    const lines = fields.map(({ key, plan }) =>
      plan.kind === 'optional'
        ? assigned(`${propertyName(key)}?:`, this.choices(plan.inner), '  ')
        : assigned(`${propertyName(key)}:`, this.choices(plan), '  '),
    )
    if (options.unknown === 'keep') {
      const all = [{ kind: 'anyJson' } as const, ...fields.map(({ plan }) => plan)]
      lines.push(
        assigned(
          '[key: string]:',
          all.flatMap((plan) => this.choices(plan)),
          '  ',
        ),
      )
    }
    return lines.join('')
  }

  /** The members of the type, as a union. */
  private choices(plan: Plan): string[] {
    const whole = (part: Plan): string => [...new Set(this.choices(part))].join(' | ')
    switch (plan.kind) {
      case 'ref':
        return [this.nameOf(plan.to)]
      case 'enumOf':
        return plan.values.map(literalText)
      case 'array':
      case 'oneOrMany': {
        const choices = [...new Set(this.choices(plan.inner))]
        return [choices.length > 1 ? `(${choices.join(' | ')})[]` : `${choices[0]}[]`]
      }
      case 'record':
        // Unlike Record, an index signature may name the type that it is part of.
        return [`{ [key: string]: ${whole(plan.inner)} }`]
      case 'tuple': {
        const rest = plan.rest ? [`...${this.choices({ kind: 'array', inner: plan.rest })}`] : []
        return [`[${[...plan.items.map(whole), ...rest].join(', ')}]`]
      }
      case 'union':
      case 'tagged':
      case 'discriminated':
        return plan.items.flatMap((item) => this.choices(item))
      case 'nullable':
        return [...this.choices(plan.inner), 'null']
      case 'optional':
        return [...this.choices(plan.inner), 'undefined']
      case 'made':
        return this.choices({ kind: plan.like })
      case 'around':
      case 'check':
      case 'embeddedJson':
        return this.choices(plan.inner)
      case 'struct':
        return [`{\n${this.members(plan)}}`]
      default: {
        const type = SCALAR_TYPES[plan.kind]
        if (type === 'JsonValue' || type === 'Decimal') this.imports.add(type)
        return [type]
      }
    }
  }
}
