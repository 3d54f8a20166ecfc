// The Content-Type of one part of a multipart body.
import { demand } from '../../../../codecs/core/demand.js'

export const BYTES_TYPE = 'application/octet-stream'

const essenceOf = (type: string): string => type.split(';', 1)[0].trim().toLowerCase()

export const isJsonLabel = (type: string | undefined): boolean =>
  /^[^,]*[/+]json$/.test(essenceOf(type ?? ''))

/** A comma in a quoted parameter parts nothing. */
export const typesIn = (list: string): string[] =>
  (list.match(/(?:[^,"]|"[^"]*")+/g) ?? []).map((type) => type.trim())

/** True for media types or ranges with commas between them, which are safe in a header. */
export const isTypeList = (list: unknown): list is string =>
  typeof list === 'string' &&
  /^[ -~]+$/.test(list) &&
  typesIn(list).every((type) => /^[\w.+*-]+\/[\w.+*-]+ *(?:;|$)/.test(type))

/** Where `allowed` leaves a choice, the part's `own` type makes it. */
export function partType(name: string, own: string, allowed: string | undefined): string {
  if (allowed === undefined) return own
  const types = typesIn(allowed)
  if (types.length === 1 && !essenceOf(allowed).includes('*')) return allowed
  const essence = essenceOf(own)
  const fits = types
    .map(essenceOf)
    .some((type) => [essence, essence.replace(/\/.*/, '/*'), '*/*'].includes(type))
  demand(fits, `the part ${name} is ${essence}, and must be ${allowed} (give its Blob such a type)`)
  return own
}
