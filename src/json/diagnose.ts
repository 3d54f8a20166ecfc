// Puts a syntax error into words that name its cause.
import { cut, describe, SECRET } from '../../codecs/core/issue.js'
import type { SyntaxFailure } from '../failure/failure.js'
import { GUARDED } from '../failure/guarded.js'
import { syntaxFailure } from '../failure/syntax-failure.js'
import { THE_END } from './document.js'
import { isPhpWarning, noiseBefore } from './noise.js'
import { positionCounter, textBetween } from './position.js'
import { allows, type Repairs } from './tokens/repairs.js'
import type { Malformed, Scanner } from './tokens/scanner.js'
import { VALID_UTF8 } from './tokens/string-token.js'

export interface Diagnosis {
  readonly repair?: Repairs
  /** True where the input may hold a secret, so that none of it is quoted. */
  readonly hidesValues?: boolean
}

const wordsOf = (html: string): string =>
  cut(
    html
      .replace(/<[^<>]*>(?=:)/g, '')
      .replace(/(?:<[^<>]*>|\s)+/g, ' ')
      .trim(),
    160,
  )

function noiseCause(
  ahead: string,
  isAtStart: boolean,
  isAtEdge: boolean,
  { repair, hidesValues }: Diagnosis,
): string | undefined {
  const quote = (html = ''): string => (html && !hidesValues ? `: "${wordsOf(html)}"` : '')
  const hint =
    allows(repair, 'noise') || !isAtEdge ? '' : " (repair: ['noise'] drops it from around a document)"
  if (isPhpWarning(ahead))
    return `got a PHP warning in place of JSON${quote(ahead.replace(/(on line \D*\d+)[^]*/, '$1'))}${hint}`
  if (!isAtEdge) return undefined
  if (/^<\?xml/.test(ahead) && !/<html/i.test(ahead)) return 'got XML in place of JSON'
  if (/^<(!doctype|html|head|body|title|\?xml)/i.test(ahead)) {
    const title = /<title>([^<]*)/i.exec(ahead)?.[1]
    return `got an HTML page in place of JSON${quote(title)}`
  }
  const kind = /^<[!/a-z]/i.test(ahead)
    ? 'HTML'
    : noiseBefore(ahead.replace(/^\ufeff/, '\xef\xbb\xbf'), 0, isAtStart).pieces[0]?.kind
  return kind && `got ${kind} in place of JSON${hint}`
}

function causeOf(scanner: Scanner, { offset, expected, flaw }: Malformed, options: Diagnosis): string {
  const { bytes, end } = scanner
  const ahead = textBetween(scanner, offset, end)
  const isAtStart = offset - scanner.start < 2000 && textBetween(scanner, scanner.start, offset).trim() === ''
  if (isAtStart && offset >= end) return 'the input is empty'
  const isCutToken =
    expected === 'a value' && ['true', 'false', 'null', '-'].some((word) => word.startsWith(ahead))
  const isCutCharacter =
    expected === VALID_UTF8 && bytes.subarray(offset + 1, end).every((byte) => byte >> 6 === 2)
  if (offset >= end || isCutToken || isCutCharacter) {
    return `the input is truncated: it ends before ${isCutCharacter ? 'the rest of a string' : expected}`
  }
  if (isAtStart && bytes[offset] === 0x1f && bytes[offset + 1] === 0x8b)
    return 'got gzip data in place of JSON'
  if (expected === VALID_UTF8 || (ahead[0] === '\ufffd' && bytes[offset] !== 0xef))
    return 'the bytes are not valid UTF-8 (name their encoding with the encoding option)'
  const noise = noiseCause(ahead, isAtStart, isAtStart || expected === THE_END, options)
  if (noise) return noise
  if (flaw)
    return `${flaw.cause} is not JSON (repair: ['${flaw.kind}'] ${flaw.kind === 'nonFinite' ? 'makes it null' : 'mends that'})`
  const hint =
    expected === THE_END && /^[[{]/.test(ahead) ? ' (for one value after another, use decodeStream)' : ''
  const [word] = /^[\p{L}\d .]{1,30}|./su.exec(ahead)!
  return `expected ${expected}, got ${options.hidesValues && !/^[[\]{},:]/.test(word) ? SECRET : describe(word)}${hint}`
}

export function diagnose(scanner: Scanner, error: Malformed, options: Diagnosis): SyntaxFailure {
  const position = positionCounter(scanner)(Math.min(error.offset, scanner.end))
  return {
    ...syntaxFailure(causeOf(scanner, error, options), position),
    ...(options.hidesValues && { [GUARDED]: true }),
  }
}
