// The plan of edits by place. It is plain data, so a copy of it can be sent to another thread.
import { INDEX_KEY } from '../../codecs/core/members.js'
import type { Declaration } from '../infer/evidence/declarations.js'
import { isTypeWrapper } from '../infer/evidence/key-role.js'
import type { Cleaning } from '../plan/cleaning.js'
import type { NamedPlan, Placeholder, Plan } from '../plan/plan.js'
import { EACH } from '../stream/path.js'
import { ANY_KEY, type PathStep } from './path-stats.js'

/** What becomes of the values at one place. With nothing set, they are copied. */
export interface Edit extends Cleaning {
  /** True where any string is a value as it stands. */
  readonly takesText?: boolean
  /** True where a placeholder that nothing else takes becomes null. */
  readonly isNullable?: boolean
  /** These become null in any case. */
  readonly also?: readonly Placeholder[]
  /** True where a string holds JSON. */
  readonly unpacks?: boolean
  /** True where an item on its own becomes a list. */
  readonly wraps?: boolean
  /** One for all items, or one for each position of a tuple. */
  readonly items?: readonly Edit[]
  readonly fields?: ReadonlyMap<string, Edit>
  /** For the values of an object whose keys are data. */
  readonly entry?: Edit
}

export interface CleaningPlan {
  readonly root: Edit
  readonly declarations: readonly Declaration[]
  /** Strings that are no value, wherever they stand. */
  readonly nulls: readonly string[]
  readonly utc: boolean
  /** Looking for a repeated key costs time, so it is done only where inference has seen one. */
  readonly hasRepeatedKeys: boolean
}

const BY_CODEC: Partial<Record<Plan['kind'], Edit>> = {
  lenientString: { respelling: { to: 'text' }, takesText: true },
  jbool: { respelling: { to: 'boolean' } },
  lenientDate: { respelling: { to: 'instant' } },
  anyJson: { respelling: { to: 'itself' }, takesText: true },
}

/** Every edit has all keys in one order, which keeps the cleaner's loop fast. */
const editWith = (edit: Edit): Edit =>
  ({
    respelling: undefined,
    dirt: undefined,
    isGuess: false,
    keptFalse: undefined,
    isKept: false,
    takesText: false,
    isNullable: false,
    also: undefined,
    unpacks: false,
    wraps: false,
    items: undefined,
    fields: undefined,
    entry: undefined,
    ...(edit as object),
  }) as object

export const KEPT: Edit = /* @__PURE__ */ editWith({ isKept: true })
export const NO_EDIT: Edit = /* @__PURE__ */ editWith({ respelling: { to: 'itself' }, takesText: true })

/** The edit for a key that the plan does not name. */
export const otherMember = ({ entry }: Edit, key: string): Edit | undefined =>
  entry ?? (isTypeWrapper(key) ? KEPT : undefined)

/** How the summary names such a key. */
export const otherStep = ({ entry }: Edit, key: string): PathStep =>
  INDEX_KEY.test(key) ? EACH : entry ? ANY_KEY : key

/** The edits that clean what the codec of `root` would read. */
export function editsOf(root: NamedPlan): Edit {
  const structs = new Map<NamedPlan, Map<string, Edit>>()
  const editOf = (plan: Plan): Edit => editWith(partOf(plan))
  const partOf = (plan: Plan): Edit => ({ ...ownPartOf(plan), ...plan.cleaning })

  function referredTo(namedPlan: NamedPlan): Edit {
    const { plan } = namedPlan
    if (plan.kind !== 'struct') return partOf(plan)
    let fields = structs.get(namedPlan)
    if (!fields) {
      structs.set(namedPlan, (fields = new Map()))
      for (const field of plan.fields) fields.set(field.key, editOf(field.plan))
    }
    return { fields, ...plan.cleaning }
  }

  function ownPartOf(plan: Plan): Edit {
    switch (plan.kind) {
      case 'ref':
        return referredTo(plan.to)
      case 'optional':
        return partOf(plan.inner)
      case 'nullable':
        return {
          ...partOf(plan.inner),
          isNullable: plan.inner.kind !== 'anyJson',
          ...(plan.also?.length && { also: plan.also }),
        }
      case 'embeddedJson':
        return { ...partOf(plan.inner), unpacks: true }
      case 'array':
      case 'oneOrMany':
        return { items: [editOf(plan.inner)], wraps: plan.kind === 'oneOrMany' }
      case 'tuple':
        return { items: plan.items.map(editOf) }
      case 'record':
        return { entry: editOf(plan.inner) }
      case 'union':
        return Object.assign({}, ...plan.items.map(partOf))
      default:
        return BY_CODEC[plan.kind] ?? {}
    }
  }

  return editWith(referredTo(root))
}
