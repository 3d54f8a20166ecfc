// Tells the names and words of an API from its users' data, which no overlay or report may hold.
import { isDataKey } from '../infer/evidence/key-role.js'

const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g
const SHORT_WORD = /^(?:a[st]|by|db|i[dfnps]|no|o[fknrs]|to|up)$/i

const isWord = (piece: string): boolean =>
  piece.length < 3
    ? SHORT_WORD.test(piece)
    : /[aeiouy]/i.test(piece) && !/[^aeiouy]{5}|q[^ul]|^[^aeiouy]{4}|[jvwxz][^aeiouy]{2}/i.test(piece)

/** Letters and digits as a generator draws them: case and digits change often, and little of it can be spoken. */
function isRandom(run: string): boolean {
  const pieces = run.match(PIECE) ?? []
  if (run.length < 8 || pieces.length < 4) return false
  // A name has a capital after most of its numbers, as `ipv4ToIpv6` has.
  if ((run.match(/\d[a-z]/g) ?? []).length > 1 || (run.match(/\d+/g) ?? []).length > 2) return true
  const spoken = pieces.filter(isWord).join('').length
  const isChopped = pieces.length >= 6 && run.length < pieces.length * 2.5
  return spoken < run.length * (isChopped ? 0.7 : 0.5)
}

const holdsToken = (text: string): boolean => text.split(/[^A-Za-z\d]+/).some(isRandom)

/** Anything else, such as a file name, an address or a sentence, is taken for data. */
const NAME = /^[@$#_]*\p{L}[\p{L}\d_:+-]{0,63}$|^@?odata\.\w+$|^[+-]1$/u

/** True for a key that may be shown as the name of a property. */
export const isName = (key: string): boolean =>
  NAME.test(key) &&
  (!isDataKey(key) || key.length < 3) &&
  !holdsToken(key) &&
  !/^[A-Z\d]*\d[A-Z\d]{6,}$|\d{5}|:.+:/.test(key)

/** An email address, a URL, a UUID, an IP address, or as many digits as a phone number has. */
const PERSONAL = /\S@\S|:\/\/|^[\da-f]{8}-[\da-f-]{27}$|^\d+(?:\.\d+){3}|\d{9}/i

const isPersonal = (value: unknown): boolean =>
  typeof value === 'string' && (PERSONAL.test(value) || holdsToken(value))

/** True for an address, an id or a token, where the enum lists no such thing. */
export const isDataAmong = (listed: readonly unknown[], value: unknown): boolean =>
  isPersonal(value) && !listed.some(isPersonal)

/** True for what could be one more special word, as `none` is beside `all`. */
export const isPlainWord = (value: unknown): boolean => /^[A-Za-z]+(?:[_-][A-Za-z]+)*$/.test(String(value))
