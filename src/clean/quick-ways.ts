// What can be done with the values at a place of a plan, with no value built.
import type { Dirt, Respelling } from '../plan/cleaning.js'
import type { CleaningPlan, Edit } from './edits.js'

export const enum Quick {
  /** Nothing: each value is read and judged. */
  Rule,
  /** It stays as it is, whatever it holds. */
  Copy,
  /** It stays where it is a plain number in quotes. */
  CopyDigits,
  // The same two, where it is then listed as dirty.
  CopyDirty,
  CopyDirtyDigits,
  // These convert the plain numbers and the common booleans.
  ToText,
  ToNumber,
  ToInteger,
  ToBoolean,
  /** This converts a Unix time. */
  ToInstant,
  /** The same, and a date with a zone stays where it is as RFC 3339 has it. */
  ToZoned,
}

/** By the kind of value that came. */
export interface QuickWays {
  readonly string: Quick
  readonly number: Quick
  readonly boolean: Quick
  /** True where one that comes stays one, and the edit names its entries. */
  readonly takesList: boolean
  readonly takesObject: boolean
  readonly takesMap: boolean
}

function stringWay({ respelling, takesText, unpacks }: Edit, utc: boolean): Quick {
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
    case 'instant':
      return utc ? Quick.ToInstant : Quick.ToZoned
    default:
      return Quick.Rule
  }
}

const NUMBER_WAYS: Readonly<Record<Respelling['to'], Quick>> = {
  itself: Quick.Copy,
  number: Quick.Copy,
  text: Quick.ToText,
  boolean: Quick.ToBoolean,
  instant: Quick.ToInstant,
  utc: Quick.Rule,
  date: Quick.Rule,
}

/** A value that is converted is not dirty. One that stays is, unless the dirt names others. */
function amidDirt(way: Quick, { strays, guessed }: Dirt, isString: boolean): Quick {
  if (way === Quick.ToZoned) return Quick.ToInstant
  if (way !== Quick.Copy && way !== Quick.CopyDigits) return way
  // No stray is a plain number.
  if (strays) return isString ? Quick.CopyDigits : way
  return guessed ? Quick.Rule : way === Quick.Copy ? Quick.CopyDirty : Quick.CopyDirtyDigits
}

function scalarWaysOf(
  edit: Edit,
  { nulls, utc }: CleaningPlan,
): [string: Quick, number: Quick, boolean: Quick] {
  const { respelling, dirt, also, wraps, unpacks } = edit
  const to = respelling?.to
  if (edit.isKept && !dirt) return [Quick.Copy, Quick.Copy, Quick.Copy]
  const string = stringWay(edit, utc)
  const number = to ? NUMBER_WAYS[to] : Quick.Rule
  const isPlain = !also && !wraps && nulls.length === 0
  if (dirt) {
    if (!isPlain || unpacks || edit.isKept || to === 'utc') return [Quick.Rule, Quick.Rule, Quick.Rule]
    return [amidDirt(string, dirt, true), amidDirt(number, dirt, false), Quick.Rule]
  }
  const isText = string === Quick.Copy && to !== 'utc' && !also && nulls.length === 0
  const keepsBooleans = to === 'itself' ? !edit.isNullable : to === 'boolean' && isPlain
  return [
    isPlain || isText ? string : Quick.Rule,
    isPlain || number === Quick.Copy ? number : Quick.Rule,
    keepsBooleans ? Quick.Copy : Quick.Rule,
  ]
}

export function quickWaysOf(edit: Edit, plan: CleaningPlan): QuickWays {
  const { dirt, isKept, items, fields, entry } = edit
  const [string, number, boolean] = scalarWaysOf(edit, plan)
  const hasOwnEntries = !dirt && !isKept
  const keepsObject = hasOwnEntries && !items && !plan.hasRepeatedKeys
  return {
    string,
    number,
    boolean,
    takesList: hasOwnEntries && items !== undefined && items.length > 0,
    takesObject: keepsObject && fields !== undefined,
    takesMap: keepsObject && fields === undefined && entry !== undefined,
  }
}
