// Where every value is in quotes, and the input shows that they are meant, the values stay text.
import type { Dirt } from '../plan/cleaning.js'
import type { Plan } from '../plan/plan.js'
import { isCountName, isIdentifierName, isQuantityName, isTextName } from './evidence/key-role.js'
import { Seen } from './evidence/seen.js'
import { TEXT, type Planning } from './planning.js'

/** So many values of one length are no chance. */
const MANY = 10
const LONGEST_VERSION = '10.15'.length

function asText({ notes, withCleaning }: Planning, reason: string, dirt?: Dirt): Plan {
  notes.push(`Kept as text: ${reason}.`)
  return dirt ? withCleaning(TEXT, { dirt }) : TEXT
}

function whyNoNumber({ place, producer }: Planning): string | undefined {
  const { scalars, role, name, within } = place
  if (within === 'stringMap') return 'all values of this map are strings'
  if (isQuantityName(name)) return undefined
  if (role === 'none' && isIdentifierName(name)) return 'the name is that of an identifier'
  if (scalars.has(Seen.QuotedPoint)) return undefined
  if (role === 'date' || role === 'day')
    return scalars.digits.fixedWidth === 4 ? 'a year is a date' : undefined
  if (role === 'id' && (producer.choosesQuotes || !producer.quotesAll)) return 'the id is quoted on purpose'
  return undefined
}

function whyPerhapsNoNumber({ place, producer, isItem }: Planning): string | undefined {
  const { scalars, role, name, holdsNamedValues, within } = place
  const { digits } = scalars
  if (digits.long !== undefined || role === 'date') return undefined
  if (within === 'besideItsNumber') return 'numbers in quotes, beside a bare one of the same name'
  if (isQuantityName(name) || (!holdsNamedValues && isCountName(name, isItem))) return undefined
  // Codes are not negative, and seldom run from zero through several lengths.
  const isCounted = digits.hasNegative || (scalars.has(Seen.Zero) && digits.fixedWidth === 0)
  if (isCounted && !holdsNamedValues) return undefined
  if (scalars.has(Seen.QuotedPoint)) {
    const isLoneAndShort =
      scalars.quotedNumbers === 1 && digits.fixedWidth <= LONGEST_VERSION && digits.padded === undefined
    return isLoneAndShort && producer.isTyped ? 'a number in quotes that looks like a version' : undefined
  }
  if (producer.choosesQuotes) return 'digits in quotes, where other numbers have none'
  const isFixed = role !== 'id' && digits.fixedWidth > 4 && scalars.quotedNumbers >= MANY
  return digits.areAllLong || isFixed ? 'digits that look like a code' : undefined
}

/** For a place of numbers. Undefined where nothing says that they are text. */
export function planQuotedDigits(planning: Planning): Plan | undefined {
  const { place, producer, purpose } = planning
  const { scalars, role } = place
  if (scalars.has(Seen.Bare)) return undefined
  if (role === 'id' && producer.writesNumbersBare && scalars.digits.long === undefined)
    return asText(planning, 'other numbers come bare, so this id is quoted on purpose')
  // A codec gives one program its values. Cleaning rewrites the data for all, so it heeds weaker signs too.
  if (purpose === 'source') return undefined
  const reason = whyNoNumber(planning)
  if (reason) return asText(planning, reason)
  const doubt = whyPerhapsNoNumber(planning)
  if (!doubt) return undefined
  return asText(planning, doubt, {
    kind: 'quoted',
    reason: `${doubt}; the flag is right if they are quantities`,
    remedy: [{ as: scalars.has(Seen.Point) ? 'decimal' : 'int' }],
  })
}

/** For a place of booleans. Undefined where nothing says that they are text. */
export function planQuotedWords(planning: Planning): Plan | undefined {
  const { place, producer, purpose } = planning
  const { scalars, role, name, within } = place
  if (scalars.has(Seen.True | Seen.False | Seen.Bare)) return undefined
  if (role !== 'flag' && isTextName(name)) return asText(planning, 'the name says so')
  if (purpose === 'source') return undefined
  if (within === 'stringMap') return asText(planning, 'all values of this map are strings')
  if (!producer.writesBooleansBare || role === 'flag' || !scalars.has(Seen.Word)) return undefined
  const doubt = 'booleans in quotes, where other booleans have none'
  return asText(planning, doubt, {
    kind: 'words',
    reason: `${doubt}; the flag is right if they are no text`,
    remedy: [{ as: 'bool' }],
  })
}
