import type { NamedPlan, StructPlan } from '../plan/plan.js'
import { wordsOf } from '../plan/words.js'

/** `billing_address` and `shipping_address` give `address`; `title` and `guid` give `title or guid`. */
function sharedName(hints: readonly string[], { fields }: StructPlan): string {
  const [first, ...others] = hints.map(wordsOf)
  const start = first.findLastIndex((word, index) =>
    others.some((words) => words.at(index - first.length) !== word),
  )
  const ending = first.slice(start + 1).join(' ')
  if (ending && ending !== 'item') return ending
  if (hints.length === 2) return hints.join(' or ')
  return fields.length <= 2 ? fields.map(({ key }) => key).join(' and ') : hints[0]
}

/** Lets structs with the same fields be one named plan. */
export class SharedStructs {
  private readonly bySignature = new Map<string, NamedPlan>()
  private readonly ids = new Map<unknown, number>()
  private readonly hints = new Map<NamedPlan, Set<string>>()
  private readonly pinned = new Set<NamedPlan>()

  /** Marks a named plan that is already referred to, and so cannot be replaced. */
  pin(namedPlan: NamedPlan): NamedPlan {
    this.pinned.add(namedPlan)
    return namedPlan
  }

  share(namedPlan: NamedPlan): NamedPlan {
    if (this.pinned.has(namedPlan)) return namedPlan
    const plan = namedPlan.plan as StructPlan
    const signature = this.signatureOf(plan)
    const known = this.bySignature.get(signature)
    if (!known) {
      this.bySignature.set(signature, namedPlan)
      return namedPlan
    }
    const hints = (this.hints.get(known) ?? new Set([known.hint])).add(namedPlan.hint)
    this.hints.set(known, hints)
    if (hints.size > 1) known.hint = sharedName([...hints], plan)
    const notes = new Map(plan.fields.map((field) => [field.key, field.notes]))
    for (const field of (known.plan as StructPlan).fields) {
      if (field.notes.length === 0) field.notes.push(...notes.get(field.key)!)
    }
    return known
  }

  private signatureOf({ fields, options }: StructPlan): string {
    // One field alone says too little for the comments of one place to be true of another.
    const sorted = fields
      .map(({ key, plan, notes }) => ({ key, plan, notes: fields.length === 1 && notes }))
      .sort((a, b) => (a.key < b.key ? -1 : 1))
    return JSON.stringify([sorted, options], (key, value: unknown) => {
      if (key !== 'to') return value
      if (!this.ids.has(value)) this.ids.set(value, this.ids.size)
      return this.ids.get(value)
    })
  }
}
