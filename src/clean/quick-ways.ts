// What can be done with the values at a place of a plan, with no value built.
import type { CleaningPlan, Edit } from './edits.js'

export const enum Quick {
  /** Nothing: each value is read and judged. */
  Rule,
  /** It stays as it is, whatever it holds. */
  Copy,
  /** It stays where it is a date with a zone, as RFC 3339 has it. */
  CopyZoned,
  /** It stays where it is a plain number in quotes. */
  CopyDigits,
  // These convert the plain numbers and the common booleans.
  ToText,
  ToNumber,
  ToInteger,
  ToBoolean,
}

/** By the kind of value that came. */
export interface QuickWays {
  readonly string: Quick
  readonly number: Quick
  readonly boolean: Quick
  readonly null: Quick
  /** True where one that comes stays one, and the edit names its entries. */
  readonly takesList: boolean
  readonly takesObject: boolean
}

function stringWay({ respelling, takesText, also, unpacks }: Edit, { nulls, utc }: CleaningPlan): Quick {
  if (also || nulls.length > 0) return Quick.Rule
  switch (respelling?.to) {
    case 'itself':
    case 'text':
      return takesText ? Quick.Copy : Quick.CopyDigits
    case 'boolean':
      return Quick.ToBoolean
    case 'number':
      return respelling.style ? Quick.Rule : respelling.dropsZeros ? Quick.ToInteger : Quick.ToNumber
    case 'utc':
      return utc || unpacks ? Quick.Rule : Quick.Copy
    case undefined:
      return Quick.Rule
    default:
      return utc ? Quick.Rule : Quick.CopyZoned
  }
}

export function quickWaysOf(edit: Edit, plan: CleaningPlan): QuickWays {
  const { respelling, dirt, isKept, items, fields } = edit
  const to = respelling?.to
  const converts = !edit.also && !edit.wraps && plan.nulls.length === 0
  const string = stringWay(edit, plan)
  const isText = string === Quick.Copy && to !== 'utc'
  const unless = (way: Quick): Quick => (dirt ? Quick.Rule : isKept ? Quick.Copy : way)
  const converting = (way: Quick): Quick => (converts ? way : Quick.Rule)
  const hasOwnEntries = !dirt && !isKept
  return {
    string: unless(isText ? string : converting(string)),
    number: unless(
      to === 'itself' || to === 'number'
        ? Quick.Copy
        : converting(to === 'text' ? Quick.ToText : to === 'boolean' ? Quick.ToBoolean : Quick.Rule),
    ),
    boolean: unless(
      to === 'itself' && !edit.isNullable
        ? Quick.Copy
        : converting(to === 'boolean' ? Quick.Copy : Quick.Rule),
    ),
    null: Quick.Copy,
    takesList: hasOwnEntries && items !== undefined && items.length > 0,
    takesObject: hasOwnEntries && fields !== undefined && !items && !plan.hasRepeatedKeys,
  }
}
