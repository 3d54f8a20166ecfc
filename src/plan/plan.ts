// A description of a codec. Samples and schemas both lead to one; source and the live codec come from it.
import type { StructOptions } from '../../codecs/containers/struct.js'
import type { UnionOptions } from '../../codecs/wrappers/union.js'
import type { Cleaning } from './cleaning.js'

export type ScalarName =
  | 'anyJson'
  | 'blob'
  | 'jbool'
  | 'jsonNumber'
  | 'lenientBigInt'
  | 'lenientDate'
  | 'lenientInt'
  | 'lenientNumber'
  | 'lenientString'
  | 'plainDate'
  | 'presenceFlag'

export type Placeholder = string | false | null

export type Plan = CodecPlan & { readonly cleaning?: Cleaning }

type CodecPlan =
  | { readonly kind: ScalarName }
  | { readonly kind: 'enumOf'; readonly values: readonly (string | number)[] }
  /** `via` is the call that reads the list, where that is not a plain `array`. */
  | {
      readonly kind: 'array'
      readonly inner: Plan
      readonly via?: { readonly name: string; readonly args: readonly Expression[] }
    }
  | { readonly kind: 'oneOrMany' | 'record' | 'embeddedJson' | 'optional'; readonly inner: Plan }
  | { readonly kind: 'nullable'; readonly inner: Plan; readonly also?: readonly Placeholder[] }
  | { readonly kind: 'check'; readonly inner: Plan; readonly rules: readonly Expression[] }
  | { readonly kind: 'union'; readonly items: readonly Plan[]; readonly options?: UnionOptions }
  | { readonly kind: 'tuple'; readonly items: readonly Plan[]; readonly rest?: Plan | undefined }
  /** `tags` holds those of each item. */
  | {
      readonly kind: 'discriminated'
      readonly key: string
      readonly items: readonly Plan[]
      readonly tags: readonly (readonly string[])[]
      readonly options?: UnionOptions
      /** The item for a tag that is missing or unknown. */
      readonly fallback?: Plan | undefined
    }
  | { readonly kind: 'tagged'; readonly key: string; readonly items: readonly Plan[] }
  /** A scalar that a function makes from options. It decodes to what `like` does. */
  | {
      readonly kind: 'made'
      readonly name: string
      readonly args: readonly Expression[]
      readonly like: ScalarName
    }
  /** A wrapper that keeps the type of `inner`. */
  | {
      readonly kind: 'around'
      readonly name: string
      readonly inner: Plan
      readonly args: readonly Expression[]
    }
  | { readonly kind: 'ref'; readonly to: NamedPlan }
  | StructPlan

/** Stands only at the top of a named plan, so that every struct has a name. */
export interface StructPlan {
  readonly kind: 'struct'
  readonly fields: readonly FieldPlan[]
  readonly options: StructOptions
  /** For the keys that no field takes. */
  readonly rest?: Plan | undefined
}

export interface FieldPlan {
  readonly key: string
  readonly plan: Plan
  readonly notes: string[]
  readonly isReadOnly?: boolean
}

/** Source code as data. A plan holds the arguments of its calls in this form. */
export type Expression =
  | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean | null }
  | { readonly kind: 'export'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'object'; readonly entries: readonly Entry[]; readonly isBlock: boolean }
  | { readonly kind: 'ref'; readonly to: NamedPlan }
  /** A part of a rule that a schema asks for. `uses` names the exports in `text`, which is never run; `value` may be. */
  | {
      readonly kind: 'code'
      readonly text: string
      readonly uses?: readonly string[]
      readonly value?: unknown
    }

export interface Entry {
  readonly key: string
  readonly value: Expression
  readonly notes?: readonly string[]
}

/** What becomes one constant of a module. Named plans may refer to each other in a circle. */
export interface NamedPlan {
  /** What to call it. The writer makes a unique identifier of this. */
  hint: string
  /** Lends its name where the hint alone is taken. */
  readonly parent?: NamedPlan | undefined
  plan: Plan
  readonly notes: string[]
}

/** Where a plan is going to stand: the name to give it, what holds it, and the notes beside it. */
export interface PlanContext {
  readonly name: string
  readonly parent: NamedPlan
  readonly notes: string[]
}

export const DEFAULT_NAME = 'Root'

export const ANY: Plan = { kind: 'anyJson' }

export function createNamedPlan(hint: string, parent?: NamedPlan): NamedPlan {
  return { hint, parent, plan: ANY, notes: [] }
}

/** The plans directly inside this one. A reference has none. */
export function partsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === 'struct') return plan.fields.map((field) => field.plan).concat(plan.rest ?? [])
  if (plan.kind === 'tuple') return plan.items.concat(plan.rest ?? [])
  return 'inner' in plan ? [plan.inner] : 'items' in plan ? plan.items : []
}

export function referencesOf(plan: Plan): NamedPlan[] {
  return plan.kind === 'ref' ? [plan.to] : partsOf(plan).flatMap(referencesOf)
}

export function orNull(plan: Plan): Plan {
  return plan.kind === 'anyJson' || plan.kind === 'nullable' ? plan : { kind: 'nullable', inner: plan }
}

/** Where the root is only a name for another named plan, that one takes its place. */
export function rootOf(wrapper: NamedPlan): NamedPlan {
  if (wrapper.plan.kind !== 'ref') return wrapper
  const { to } = wrapper.plan
  if (to.parent !== wrapper || referencesOf(to.plan).includes(wrapper)) return wrapper
  to.hint = wrapper.hint
  to.notes.unshift(...wrapper.notes)
  return to
}
