// Finds the parts of the input whose quotes are there on purpose.
import { wordsOf } from '../../plan/words.js'
import type { Purpose } from './gather.js'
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

/** The values of such a map, be it an object or a list of names and values. None, if any is no string. */
function stringsIn(place: Place): Place[] {
  if (!place.hasContainers || !STRING_MAP.test(wordsOf(place.name).join(' '))) return []
  const values = childrenOf(place).flatMap((child) => {
    if (place.objects) return child.lists && child.scalars.has(Seen.Container) ? childrenOf(child) : child
    return child.objects ? childrenOf(child).filter(({ holdsNamedValues }) => holdsNamedValues) : child
  })
  return values.some(({ scalars }) => scalars.has(Seen.Bare | Seen.True | Seen.False)) ? [] : values
}

/** A schema that is only named may allow both spellings. That is reason to rewrite nothing, but not to read nothing. */
export function markSurroundings(places: ReadonlySet<Place>, purpose: Purpose): void {
  const isTyped = (objects: Objects): boolean =>
    namesFormat(objects) || (purpose === 'clean' && namesSchema(objects))
  const typed = new Set([...places].filter(({ objects }) => objects && isTyped(live(objects))))
  for (const place of typed) for (const child of childrenOf(place)) typed.add(child)
  for (const place of places) for (const value of stringsIn(place)) value.within = 'stringMap'
  for (const place of typed)
    place.within =
      place.objects && purpose === 'clean' && isSchema(live(place.objects)) ? 'schema' : 'typedFormat'
}
