import type { Definition, StructPlan } from './plan.js'
import { wordsOf } from './words.js'

/** The words that both names end in: `billing_address` and `shipping_address` give `address`. */
function commonEnding(first: string, second: string): string {
  const [a, b] = [wordsOf(first), wordsOf(second)]
  let length = 0
  while (length < Math.min(a.length, b.length) && a.at(-1 - length) === b.at(-1 - length)) length++
  const ending = a.slice(a.length - length).join(' ')
  return ending === 'item' ? '' : ending
}

/** Lets structs with the same fields be one definition. */
export class SharedStructs {
  private readonly bySignature = new Map<string, Definition>()
  private readonly ids = new Map<unknown, number>()
  private readonly pinned = new Set<Definition>()

  /** Marks a definition that is already referred to, and so cannot be replaced. */
  pin(definition: Definition): Definition {
    this.pinned.add(definition)
    return definition
  }

  share(definition: Definition): Definition {
    if (this.pinned.has(definition)) return definition
    const plan = definition.plan as StructPlan
    const signature = this.signatureOf(plan)
    const known = this.bySignature.get(signature)
    if (!known) {
      this.bySignature.set(signature, definition)
      return definition
    }
    known.hint = commonEnding(known.hint, definition.hint) || known.hint
    const notes = new Map(plan.fields.map((field) => [field.key, field.notes]))
    for (const field of (known.plan as StructPlan).fields) {
      field.notes.push(...notes.get(field.key)!.filter((note) => !field.notes.includes(note)))
    }
    return known
  }

  private signatureOf({ fields, options }: StructPlan): string {
    const sorted = fields.map(({ key, plan }) => ({ key, plan })).sort((a, b) => (a.key < b.key ? -1 : 1))
    return JSON.stringify([sorted, options], (key, value: unknown) => {
      if (key !== 'to') return value
      if (!this.ids.has(value)) this.ids.set(value, this.ids.size)
      return this.ids.get(value)
    })
  }
}
