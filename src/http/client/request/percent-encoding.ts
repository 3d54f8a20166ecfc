import { demand } from '../../../../codecs/core/demand.js'

export function whole(text: string, place: string): string {
  demand(!/\p{Cs}/u.test(text), `${place} holds half of a surrogate pair`)
  return text
}

export const percentEncoded = (text: string, place: string): string => encodeURIComponent(whole(text, place))

/** What RFC 6570's reserved expansion still escapes, and the reserved characters that would end or change a value there. */
const UNSAFE = {
  path: /%(?![\da-f]{2})|[^%:@$&+,;=]+/gi,
  query: /%(?![\da-f]{2})|[^%:/?@$,;=]+/gi,
}

/** Keeps reserved characters and the escapes that the text already has. */
export const reservedKept = (text: string, part: keyof typeof UNSAFE): string =>
  text.replace(UNSAFE[part], encodeURIComponent)
