// What the planners of one place share.
import type { Cleaning, Dirt, Respelling } from '../plan/cleaning.js'
import type { Plan } from '../plan/plan.js'
import { data } from '../plan/source/expression.js'
import type { Purpose } from './evidence/gather.js'
import type { Place } from './evidence/place.js'
import type { Producer } from './evidence/producer.js'

/** Where a place's plan goes, and how it is to be judged. */
export interface Planning {
  readonly place: Place
  readonly isItem: boolean
  readonly notes: string[]
  readonly thorough: boolean
  readonly safe: boolean
  readonly purpose: Purpose
  readonly producer: Producer
  /** True where some place of the input has decimal commas. */
  readonly hasDecimalCommas: boolean
  /** Adds what the cleaner needs to know. Source has no use for that, and it would keep like structs apart. */
  readonly withCleaning: (plan: Plan, cleaning: Cleaning) => Plan
}

export const TEXT: Plan = { kind: 'lenientString' }

/** A call of the wrapper `name`, with arguments of plain data after `inner`. */
export const wrapperPlan = (name: string, inner: Plan, ...args: unknown[]): Plan => ({
  kind: 'around',
  name,
  inner,
  args: args.map(data),
})

export const UNCHANGED: Respelling = { to: 'itself' }

/** No flag can say what is needed. */
export const needsCodec = (kind: string, reason: string): Dirt => ({ kind, reason, remedy: ['--codec'] })

export const TOO_VARIED: Dirt = needsCodec('bounds', 'too deep or too varied to examine in full')
