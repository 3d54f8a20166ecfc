// What is wrong with the document's schemas, gathered from all departures in bounded memory.
import { ExactNumber } from '../../codecs/core/exact-number.js'
import { narrowed } from '../../codecs/core/json-value.js'
import { Members } from '../../codecs/core/members.js'
import { numeralOf } from '../../codecs/core/numeral.js'
import type { Plan } from '../plan/plan.js'
import { pointerOf, type Located } from '../schema/document.js'
import type { Departure, Kind } from './compare/departure.js'
import { Outline, sorted } from './outline.js'

export type Choice = string | number | boolean

/** Beyond these the place is no enum, and its values are data. */
const MAX_CHOICES = 50
const MAX_CHOICE_LENGTH = 100

/** Beside declared keys, a few new ones that are alike prove nothing. */
const MANY_KEYS = 8

/** The value that an enum would have to list. */
export function choiceOf({ kind, key, value }: Departure): unknown {
  if (kind === 'unknown_variant' && value instanceof Members) return value.values[value.keys.indexOf(key!)]
  return value instanceof ExactNumber ? narrowed(value) : value
}

/** The departures that one change of the document would end. */
export class Fault {
  readonly kind: Kind
  readonly schemas: readonly Located[]
  readonly key: string | undefined
  readonly plan: Plan | undefined
  readonly rivals: Departure['rivals']
  readonly operations = new Set<string>()
  readonly outline = new Outline()
  /** New values of an enum, or new tags with their objects. Undefined once they are known to be data. */
  choices: Map<Choice, Outline> | undefined = new Map()
  hasFraction = false
  hasStranger = false

  constructor(
    readonly name: string,
    kind: Kind,
    { schemas, key, plan, rivals }: Pick<Departure, 'schemas' | 'key' | 'plan' | 'rivals'>,
  ) {
    this.kind = kind
    this.schemas = schemas
    this.key = key
    this.plan = plan
    this.rivals = rivals
  }

  /** For new keys: true where all of them are data, so that none is named. */
  get isMap(): boolean {
    return this.outline.isMap(MANY_KEYS)
  }

  add(departure: Departure, operation: string): void {
    const { key, value } = departure
    this.operations.add(operation)
    this.hasStranger ||= departure.isStranger === true
    if (departure.isData) this.choices = undefined
    if (this.kind === 'unknown_key') this.outline.at(key!).add(value)
    else if (this.kind !== 'missing' && this.kind !== 'constraint' && this.kind !== 'unreadable')
      this.outline.add(value)
    if (this.kind === 'format') this.hasFraction ||= (numeralOf(value)?.exponent ?? 0) < 0
    if (this.kind === 'unknown_value' || this.kind === 'unknown_variant')
      this.addChoice(choiceOf(departure), value)
  }

  private addChoice(choice: unknown, value: unknown): void {
    const { choices } = this
    if (!choices) return
    if (!choices.has(choice as Choice)) choices.set(choice as Choice, new Outline())
    choices.get(choice as Choice)!.add(value)
    if (choices.size > MAX_CHOICES || typeof choice === 'object' || String(choice).length > MAX_CHOICE_LENGTH)
      this.choices = undefined
  }
}

/** Kinds that the same change mends. */
const MENDED_AS: Partial<Record<Kind, Kind>> = { loose_key: 'unknown_key' }

export class Faults {
  private readonly byName = new Map<string, Fault>()

  add(departure: Departure, operation: string): Fault {
    const kind = MENDED_AS[departure.kind] ?? departure.kind
    const key = kind === 'unknown_key' ? undefined : departure.key
    const name = JSON.stringify([
      kind,
      departure.schemas.map(pointerOf),
      key,
      kind === 'format' && departure.plan?.kind,
    ])
    if (!this.byName.has(name)) this.byName.set(name, new Fault(name, kind, departure))
    const fault = this.byName.get(name)!
    fault.add(departure, operation)
    return fault
  }

  /** In an order that the traffic's own does not change. */
  get all(): Fault[] {
    return sorted(this.byName).map(([, fault]) => fault)
  }
}
