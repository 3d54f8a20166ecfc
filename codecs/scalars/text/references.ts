// HTML's character references, in plain text.
import { decodeHTMLStrict } from 'entities/decode'

/** Without its `;`, the `&copy` of `?a=1&copy=2` is none. No name is longer. */
const REFERENCE = /&(?:#\d+|#x[\da-f]+|[a-z\d]{2,32});/gi

/** A number that names no character stays, since U+FFFD in its place would lose it. */
function characterOf(reference: string): string {
  const character = decodeHTMLStrict(reference)
  return character === '\ufffd' && !/^&#(?:0*65533|x0*fffd);/i.test(reference) ? reference : character
}

export const decodeReferences = (text: string): string => text.replace(REFERENCE, characterOf)

/** Escapes each `&` that would otherwise be read as the start of a reference. */
export const escapeReferences = (text: string): string =>
  text.replace(REFERENCE, (reference) =>
    characterOf(reference) === reference ? reference : `&amp;${reference.slice(1)}`,
  )
