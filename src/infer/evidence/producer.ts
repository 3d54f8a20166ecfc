// What the input as a whole shows about the program that wrote it.
import { isCountName, isIdentifierName, isQuantityName, isTextRole } from './key-role.js'
import type { Place } from './place.js'
import { NON_NUMERIC_STRING, NUMBER, Seen } from './seen.js'

export interface Producer {
  /** True where most places of numbers have them bare. */
  readonly writesNumbersBare: boolean
  /** The same, counting neither quoted ids nor quoted fractions, for which a typed producer has its reasons. */
  readonly choosesQuotes: boolean
  /** True where it quotes nearly all that it could write bare, so that the quotes of an id may say nothing either. */
  readonly quotesAll: boolean
  /** True where it has bare numbers or booleans, and no number in quotes is plainly a quantity. */
  readonly isTyped: boolean
  /** True where most places of booleans have real ones. */
  readonly writesBooleansBare: boolean
  /** True where it shows PHP's habits: quotes that come and go, or `[]` for an empty object. */
  readonly isLoose: boolean
}

const holdsNumbers = ({ scalars, role }: Place): boolean =>
  scalars.has(NUMBER) && !scalars.has(NON_NUMERIC_STRING | Seen.True) && !isTextRole(role)

/** Numbers that cleaning may turn into something else do not count, or a second run would judge otherwise. */
const staysNumeric = ({ scalars, role }: Place): boolean =>
  scalars.has(Seen.Count) ? !scalars.has(Seen.Date) : role !== 'flag' && !scalars.has(Seen.False)

const isPlainlyQuantity = ({ scalars, name }: Place): boolean =>
  scalars.has(Seen.Bare) || isQuantityName(name) || isCountName(name, false)

/** Counts places, not values, so that one long list does not speak for all. */
export function producerOf(all: Iterable<Place>): Producer {
  const places = [...all].filter(
    ({ within, holdsNamedValues }) => within !== 'stringMap' && !holdsNamedValues,
  )
  const numbers = places.filter(holdsNumbers)
  const bare = numbers.filter((place) => !place.scalars.has(Seen.Quoted) && staysNumeric(place)).length
  const quoted = numbers.filter(({ scalars }) => scalars.has(Seen.Quoted))
  const quantities = quoted.filter(
    ({ scalars, role, name }) =>
      scalars.has(Seen.Bare) || !(role === 'id' || role === 'tag' || isIdentifierName(name)),
  )
  const booleans = places.filter(({ scalars }) => !scalars.has(Seen.Text | Seen.Count | Seen.Container))
  const words = booleans.filter(({ scalars }) => scalars.has(Seen.Word)).length
  const real = booleans.filter(
    ({ scalars }) => scalars.has(Seen.True | Seen.False) && !scalars.has(Seen.Word),
  )
  return {
    writesNumbersBare: bare > quoted.length,
    choosesQuotes: bare > quantities.filter(({ scalars }) => !scalars.has(Seen.QuotedPoint)).length,
    quotesAll: quantities.length > 3 * (bare + real.length),
    isTyped: bare + real.length > 0 && !quantities.some(isPlainlyQuantity),
    writesBooleansBare: real.length > words,
    isLoose:
      quantities.length > bare ||
      places.some(({ scalars, objects, lists }) => objects && !lists && scalars.has(Seen.EmptyList)),
  }
}
