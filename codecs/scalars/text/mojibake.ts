// Mends UTF-8 that was read as Latin-1 or windows-1252.

/** What windows-1252 has for the bytes from 0x80 to 0x9f. Latin-1 has the control characters of those numbers. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Right text that is valid UTF-8 by chance: `NESCAFÉ®`, `„Spaß“`, `« café »`. */
const NO_EVIDENCE = /[Ä-ß][®™’”»›\xa0]|[Éß][…–—“‘«‹]|[àèé](?:\xa0[»…–—]|…[’”»])/g

/** In `MÔŽE` and `OPCIÓ…`, the pair would be a letter of another script inside a Latin word. */
const IN_LATIN_WORD = /(?<=[A-Za-z])[É-ËÍ-ß][ŠŽŒšžœŸ…–—“‘«‹]|[É-ËÍ-ß][ŠŽŒšžœŸ](?=[A-Za-z])/g

let decoder: TextDecoder | undefined

function mendedOnce(text: string): string | undefined {
  if (!/[Â-ô]/.test(text) || !/[^\0-\x7f]/.test(text.replace(IN_LATIN_WORD, '').replace(NO_EVIDENCE, '')))
    return undefined
  const bytes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    const byte = code < 0x100 ? code : 0x80 + WINDOWS.indexOf(text[index])
    if (byte < 0x80 && code >= 0x100) return undefined
    bytes[index] = byte
  }
  try {
    return (decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })).decode(bytes)
  } catch {
    return undefined
  }
}

/** Each misreading at least doubles a character, so there are few rounds. */
export function mendMojibake(text: string): string {
  const mended = mendedOnce(text)
  return mended === undefined ? text : mendMojibake(mended)
}
