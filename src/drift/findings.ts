// Where the traffic departs from the document, as rows for a person: by operation and place, with no data.
import { cut, describe, formatKey } from '../../codecs/core/issue.js'
import { numeralOf } from '../../codecs/core/numeral.js'
import type { Plan } from '../plan/plan.js'
import { listed } from '../plan/words.js'
import { keyOf } from '../schema/document.js'
import { NOTHING } from '../schema/translation.js'
import { ONLY_NULL } from '../schema/unions.js'
import type { Comparison } from './compare/contract.js'
import { EACH, typeOf, type Departure, type JsonType, type Kind, type Path } from './compare/departure.js'
import { choiceOf, Faults, type Choice, type Fault } from './faults.js'
import { sorted } from './outline.js'

export interface Finding {
  readonly operation: string
  readonly method: string
  /** The operation's template. */
  readonly path: string
  readonly status: number
  readonly place: string
  readonly kind: Kind
  readonly promised: string
  readonly came: string
  /** In so many responses, `of` those with this operation and status. */
  readonly count: number
  readonly of: number
  /** How many of `count` were matched to the operation by a guess, if any. */
  readonly guessed?: number
}

const TYPE_WORDS: Record<JsonType, string> = {
  null: 'null',
  boolean: 'a boolean',
  number: 'a number',
  string: 'a string',
  array: 'a list',
  object: 'an object',
}

export const typeWords = (types: Iterable<JsonType>): string =>
  listed(
    [...types].sort().map((type) => TYPE_WORDS[type]),
    'or',
  )

export const inOrder = (choices: Iterable<Choice>): Choice[] =>
  sorted([...choices].map((choice) => [JSON.stringify(choice), choice])).map(([, choice]) => choice)

const PLAN_WORDS: Partial<Record<Plan['kind'], string>> = {
  jbool: 'a boolean',
  lenientString: 'a string',
  lenientDate: 'a date and time',
  lenientInt: 'an integer',
  lenientBigInt: 'an integer',
  lenientNumber: 'a number',
  jsonNumber: 'a number',
  around: 'a number in a string',
  array: 'a list',
  tuple: 'a list',
  record: 'an object',
  struct: 'an object',
}

function planWords(plan: Plan): string[] {
  if (plan === NOTHING || plan === ONLY_NULL) return [plan === NOTHING ? 'no value' : 'null']
  if (plan.kind === 'ref') return planWords(plan.to.plan)
  if (plan.kind === 'enumOf') return plan.values.map(describe)
  const words = PLAN_WORDS[plan.kind]
  if (words) return [words]
  return 'inner' in plan
    ? planWords(plan.inner)
    : 'items' in plan
      ? plan.items.flatMap(planWords)
      : ['a value']
}

function promisedBy({ kind, plan, schemas: [schema], value, isStranger }: Departure): string {
  if (kind === 'constraint') return cut(`${keyOf(schema)} ${describe(schema.value)}`)
  if (kind === 'unknown_variant' && !plan) return `a tag of the ${keyOf(schema)}`
  if (kind === 'unknown_value' && typeof value === 'boolean') return String(!value)
  if (isStranger) return 'an object with its required keys'
  if (plan) return cut(listed([...new Set(planWords(plan))], 'or'))
  return kind === 'unreadable'
    ? 'a body that the client reads whole'
    : kind === 'loose_key'
      ? 'another spelling of the key'
      : 'no such key'
}

/** Why a value of the right type is not what was promised. */
function remarkOn({ kind, plan, value, isStranger }: Departure): string {
  if (isStranger) return ' without them'
  if (kind === 'placeholder') return ' that means no value'
  if (kind === 'constraint') return ' that breaks it'
  if (kind === 'unknown_value') return ' that is not listed'
  if (kind === 'unknown_variant') return ' of another kind'
  if (kind !== 'format') return ''
  if (plan!.kind === 'lenientDate' || plan!.kind === 'around') return ' in another form'
  const isFraction = plan!.kind !== 'lenientNumber' && (numeralOf(value)?.exponent ?? 0) < 0
  return isFraction ? ' with a fraction' : ' with too many digits'
}

interface Row {
  readonly comparison: Omit<Comparison, 'departures'>
  readonly path: Path
  readonly kind: Kind
  readonly promised: string
  readonly isSpelling: boolean
  readonly fault: Fault
  /** For keys that the document lacks: one by name or those that are data, or all of them as one. */
  readonly counts: 'some keys' | 'all keys' | undefined
  /** What came, in words with no value. */
  readonly phrases: Set<string>
  readonly choices: Set<Choice>
  count: number
  guessed: number
}

function cameIn({ kind, phrases, choices, fault }: Row): string {
  if (kind === 'missing') return 'nothing'
  if (kind === 'unreadable') return 'one that it does not'
  if (choices.size > 0 && fault.choices) return listed(inOrder(choices).map(describe), 'or')
  return listed([...phrases].sort(), 'or')
}

export class Findings {
  readonly faults = new Faults()
  private readonly rows = new Map<string, Row>()
  private readonly totals = new Map<string, number>()

  add({ departures, ...comparison }: Comparison, isGuess: boolean): void {
    const { operation, status } = comparison
    const group = JSON.stringify([operation.id, status])
    this.totals.set(group, (this.totals.get(group) ?? 0) + 1)
    const touched = new Set<Row>()
    for (const departure of departures) {
      const { kind, key, value, isSpelling = false } = departure
      const fault = this.faults.add(departure, operation.id)
      const rowFor = (key: Path[number] | undefined, counts?: Row['counts']): Row => {
        const path = key === undefined ? departure.path : [...departure.path, key]
        const name = JSON.stringify([
          operation.id,
          status,
          path,
          kind,
          isSpelling,
          departure.isStranger ?? false,
          counts,
          fault.name,
        ])
        if (!this.rows.has(name))
          this.rows.set(name, {
            comparison,
            path,
            kind,
            promised: promisedBy(departure),
            isSpelling,
            fault,
            counts,
            phrases: new Set(),
            choices: new Set(),
            count: 0,
            guessed: 0,
          })
        return this.rows.get(name)!
      }
      // Only the end shows whether the names are data too.
      const rows =
        fault.kind === 'unknown_key'
          ? [rowFor(fault.outline.named.has(key!) ? key : EACH, 'some keys'), rowFor(EACH, 'all keys')]
          : [rowFor(key)]
      for (const row of rows) {
        touched.add(row)
        if (value !== undefined) row.phrases.add(TYPE_WORDS[typeOf(value)] + remarkOn(departure))
        if (fault.choices?.size) row.choices.add(choiceOf(departure) as Choice)
      }
    }
    for (const row of touched) {
      row.count++
      if (isGuess) row.guessed++
    }
  }

  list(isSpelling: boolean): Finding[] {
    return sorted(this.rows)
      .map(([, row]) => row)
      .filter(
        (row) =>
          row.isSpelling === isSpelling && (!row.counts || (row.counts === 'all keys') === row.fault.isMap),
      )
      .map((row) => {
        const {
          comparison: { operation, status },
          path,
          kind,
          promised,
          count,
          guessed,
        } = row
        return {
          operation: operation.id,
          method: operation.method,
          path: operation.template,
          status,
          place: `$${path.map((step) => (step === EACH ? '[*]' : formatKey(step))).join('')}`,
          kind,
          promised,
          came: cameIn(row),
          count,
          of: this.totals.get(JSON.stringify([operation.id, status]))!,
          ...(guessed > 0 && { guessed }),
        }
      })
  }
}
