// Finds the parts of the input whose quotes are there on purpose.
import { wordsOf } from '../../plan/words.js'
import type { Purpose } from './gather.js'
import { isCountName, isQuantityName } from './key-role.js'
import { live, type Objects, type Place } from './place.js'
import { Seen } from './seen.js'
import { childrenOf } from './settle.js'

/** A key by which a document says which schema it follows, or which version of one. */
const FORMAT_KEY =
  /^(?:\$schema|@context|@odata\.context|openapi|swagger|asyncapi|nbformat|bomFormat|\w*(?:schema|spec|format|manifest|lockfile|spdx|terraform)[_-]?version)$/i

/** The names of maps in which every value is a string, whatever it looks like. */
const STRING_MAP =
  /\b(?:labels|annotations|metadata|tags|headers|cookies|env|environment|(?:env|environment|stage) (?:vars|variables)|(?:query|query string|path) (?:params|parameters)|dependencies|engines|software|compatibility|require(?: dev)?)$/

function namesFormat({ fields }: Objects): boolean {
  const textAt = (key: string): string => fields.get(key)?.scalars.example ?? ''
  const isKubernetes = fields.has('kind') && /(?:^|\/)v\d|\.\w+\//.test(textAt('apiVersion'))
  const isFhir = /^(?:[A-Z][a-z]+)+$/.test(textAt('resourceType'))
  return isKubernetes || isFhir
}

const namesSchema = ({ fields }: Objects): boolean =>
  [...fields].some(([key, place]) => !place.hasContainers && FORMAT_KEY.test(key))

const isSchema = ({ fields }: Objects): boolean =>
  fields.get('$schema')?.scalars.example?.includes('json-schema.org') ||
  (fields.has('paths') && (fields.has('openapi') || fields.has('swagger')))

/** A range, or a version that no number, date or IP address could be. */
const VERSION =
  /^(?:[~^]|[<>]=? ?(?=\d+\.\d+\.))\d|^(?!\d+(?:\.\d+){3}$|\d\d?\.\d\d?\.\d{4}|\d{4}\.\d\d\.\d\d)v?\d+\.\d+(?:\.\d{1,2}\b|-\w{1,2}$)/

const valuesOf = (child: Place): Place[] =>
  child.lists && child.scalars.has(Seen.Container) ? childrenOf(child) : [child]

/** Where most members are versions, `"1"` is one too, whatever the object is called. */
function holdsVersions(place: Place): boolean {
  const values = place.objects ? childrenOf(place).flatMap(valuesOf) : []
  const versions = values.filter(({ scalars }) => VERSION.test(scalars.example ?? '')).length
  return versions >= 3 && versions > values.length / 2
}

/** The values of such a map, be it an object or a list of names and values. None, if any is no string. */
function stringsIn(place: Place): Place[] {
  if (!place.hasContainers || !(STRING_MAP.test(wordsOf(place.name).join(' ')) || holdsVersions(place)))
    return []
  const values = childrenOf(place).flatMap((child) => {
    if (place.objects) return valuesOf(child)
    return child.objects ? childrenOf(child).filter(({ holdsNamedValues }) => holdsNamedValues) : child
  })
  return values.some(({ scalars }) => scalars.has(Seen.Bare | Seen.True | Seen.False)) ? [] : values
}

/** The quoted fractions that spell out a bare one beside them, as `rateFormatted` does `rate`. */
function spellingsIn({ objects }: Place): Place[] {
  const fields = objects ? [...live(objects).fields] : []
  const quoted = fields.filter(([, { scalars }]) => scalars.has(Seen.QuotedPoint) && !scalars.has(Seen.Bare))
  if (quoted.length === 0) return []
  const bare = new Set(
    fields.flatMap(([key, { scalars }]) =>
      scalars.has(Seen.Point) && !scalars.has(Seen.Quoted) ? wordsOf(key).join(' ') : [],
    ),
  )
  const isForm = (word: string): boolean => !isQuantityName(word) && !isCountName(word, false)
  return quoted.flatMap(([key, place]) => {
    const words = wordsOf(key)
    return bare.has(words.slice(0, -1).join(' ')) && isForm(words.at(-1) ?? '') ? place : []
  })
}

/** A schema that is only named may allow both spellings. That is reason to rewrite nothing, but not to read nothing. */
export function markSurroundings(places: ReadonlySet<Place>, purpose: Purpose): void {
  const isTyped = (objects: Objects): boolean =>
    namesFormat(objects) || (purpose === 'clean' && namesSchema(objects))
  const typed = new Set([...places].filter(({ objects }) => objects && isTyped(live(objects))))
  for (const place of typed) for (const child of childrenOf(place)) typed.add(child)
  for (const place of places) for (const value of spellingsIn(place)) value.within = 'besideItsNumber'
  for (const place of places) for (const value of stringsIn(place)) value.within = 'stringMap'
  for (const place of typed)
    place.within =
      place.objects && purpose === 'clean' && isSchema(live(place.objects)) ? 'schema' : 'typedFormat'
}
