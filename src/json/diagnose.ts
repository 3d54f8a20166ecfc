// Puts a syntax error into words that name its cause.
import { cut, describe, SECRET } from '../../codecs/core/issue.js'
import { CauseCode, truncated, type Cause } from '../failure/cause.js'
import type { SyntaxFailure } from '../failure/failure.js'
import { GUARDED } from '../failure/guarded.js'
import { syntaxFailure } from '../failure/syntax-failure.js'
import { isPhpWarning, noiseBefore } from './noise.js'
import { positionCounter, textBetween } from './position.js'
import { isOpening } from './tokens/extents.js'
import { allows, type Repair, type Repairs } from './tokens/repairs.js'
import { Expected, type Malformed, type Scanner } from './tokens/scanner.js'

export interface DiagnoseOptions {
  readonly repair?: Repairs
  /** True where the input may hold a secret, so that none of it is quoted. */
  readonly hidesValues?: boolean
}

const NOT_UTF8: Cause = {
  text: 'the bytes are not valid UTF-8',
  hint: 'name their encoding with the encoding option',
  code: CauseCode.NotUtf8,
}

const repairable = (text: string, kind: Repair, detail: string): Cause => ({
  text,
  hint: `repair: ['${kind}'] ${detail}`,
  code: CauseCode.Repairable,
  detail,
})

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
  { repair, hidesValues }: DiagnoseOptions,
): Cause | undefined {
  const got = (what: string, html?: string, isNoise?: boolean): Cause => {
    const text = `got ${what} in place of JSON${html && !hidesValues ? `: "${wordsOf(html)}"` : ''}`
    return isNoise && isAtEdge && !allows(repair, 'noise')
      ? repairable(text, 'noise', 'drops it from around a document')
      : { text }
  }
  if (isPhpWarning(ahead)) return got('a PHP warning', ahead.replace(/(on line \D*\d+)[^]*/, '$1'), true)
  if (!isAtEdge) return undefined
  if (/^<\?xml/.test(ahead) && !/<html/i.test(ahead)) return got('XML')
  if (/^<(!doctype|html|head|body|title|\?xml)/i.test(ahead))
    return got('an HTML page', /<title>([^<]*)/i.exec(ahead)?.[1])
  const kind = /^<[!/a-z]/i.test(ahead)
    ? 'HTML'
    : noiseBefore(ahead.replace(/^\ufeff/, '\xef\xbb\xbf'), 0, isAtStart).pieces[0]?.kind
  return kind && got(kind, '', true)
}

function findCause(
  scanner: Scanner,
  { offset, expected, flaw }: Malformed,
  options: DiagnoseOptions,
): Cause | string {
  const { bytes, end } = scanner
  const ahead = textBetween(scanner, offset, end)
  const isAtStart = offset - scanner.start < 2000 && textBetween(scanner, scanner.start, offset).trim() === ''
  if (isAtStart && offset >= end) return 'the input is empty'
  if (expected === Expected.Utf8 && bytes.subarray(offset + 1, end).every((byte) => byte >> 6 === 2))
    return truncated('the rest of a string')
  const isCutToken =
    expected === Expected.Value && ['true', 'false', 'null', '-'].some((word) => word.startsWith(ahead))
  if (offset >= end || isCutToken) return truncated(expected)
  if (isAtStart && bytes[offset] === 0x1f && bytes[offset + 1] === 0x8b)
    return 'got gzip data in place of JSON'
  if (expected === Expected.Utf8 || (ahead[0] === '\ufffd' && bytes[offset] !== 0xef)) return NOT_UTF8
  const noise = noiseCause(ahead, isAtStart, isAtStart || expected === Expected.End, options)
  if (noise) return noise
  if (flaw) {
    const effect = flaw.kind === 'nonFinite' ? 'makes it null' : 'mends that'
    return repairable(`${flaw.cause} is not JSON`, flaw.kind, effect)
  }
  const [word] = /^[\p{L}\d .]{1,30}|./su.exec(ahead)!
  const text = `expected ${expected}, got ${options.hidesValues && !/^[[\]{},:]/.test(word) ? SECRET : describe(word)}`
  if (expected !== Expected.End || !isOpening(bytes[offset])) return text
  const code = word === '[' ? CauseCode.SecondList : CauseCode.SecondObject
  return { text, code, hint: 'for one value after another, use decodeStream' }
}

export function diagnose(scanner: Scanner, error: Malformed, options: DiagnoseOptions): SyntaxFailure {
  const position = positionCounter(scanner)(Math.min(error.offset, scanner.end))
  const failure = syntaxFailure(findCause(scanner, error, options), position)
  return Object.assign(failure, options.hidesValues && { [GUARDED]: true })
}
