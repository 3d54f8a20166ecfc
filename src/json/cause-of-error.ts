// Puts a syntax error into words that name its cause.
import { cut, describe, SECRET } from '../../codecs/core/issue.js'
import { CauseCode, truncated, type Cause } from '../failure/cause.js'
import { utf8Text } from './bytes/ascii-text.js'
import { isPhpWarning, noiseBefore } from './noise.js'
import { textBetween } from './position.js'
import { isOpening } from './tokens/extents.js'
import type { Repair } from './tokens/repairs.js'
import { Expected, type Malformed, type Scanner } from './tokens/scanner.js'
import { isCutShort } from './truncation.js'

/** A cause, and the repair that is meant for such. Whether that mends this text is not known yet. */
export type Finding = readonly [cause: Cause, repair?: Repair | false | undefined]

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
  hidesValues?: boolean,
): Finding | undefined {
  const got = (what: string, repair?: Repair | false, html?: string): Finding => [
    { text: `got ${what} in place of JSON${html && !hidesValues ? `: "${wordsOf(html)}"` : ''}` },
    repair,
  ]
  if (isPhpWarning(ahead))
    return got('a PHP warning', isAtEdge && 'noise', ahead.replace(/(on line \D*\d+)[^]*/, '$1'))
  if (!isAtEdge) return undefined
  if (/^(Array|\S+ Object)\s*\(|^(array|object)\(/.test(ahead))
    return got('the output of print_r or var_dump', 'prose')
  if (/^<(think|thought|reason)/i.test(ahead)) return got("a model's reasoning", 'prose')
  if (/^<\?xml/.test(ahead) && !/<html/i.test(ahead)) return got('XML')
  if (/^<(!doctype|html|head|body|title|\?xml)/i.test(ahead))
    return got('an HTML page', false, /<title>([^<]*)/i.exec(ahead)?.[1])
  const kind = /^<(?!tool)[!/a-z]/i.test(ahead)
    ? 'HTML'
    : noiseBefore(ahead.replace(/^\ufeff/, '\xef\xbb\xbf'), 0, isAtStart).pieces[0]?.kind
  return kind && got(kind, 'noise')
}

/** Another encoding would garble a text whose other characters are UTF-8. */
function notUtf8({ bytes, end }: Scanner): Cause {
  const text = utf8Text(bytes, 0, end)
  const isMostlyUtf8 = /[^\0-\x7f\ufffd]/.test(text) && !/\ufffd.?\ufffd/.test(text)
  return {
    text: 'the bytes are not valid UTF-8',
    hint: isMostlyUtf8 ? undefined : 'if none are UTF-8, name their encoding with the encoding option',
    code: CauseCode.NotUtf8,
  }
}

export function causeOfError(scanner: Scanner, error: Malformed, hidesValues?: boolean): Finding {
  const { offset, expected, flaw } = error
  const { bytes, end } = scanner
  const ahead = textBetween(scanner, offset, end)
  const isAtStart = offset - scanner.start < 2000 && textBetween(scanner, scanner.start, offset).trim() === ''
  const isAtEdge = isAtStart || expected === Expected.End
  if (isAtStart && offset >= end) return [{ text: 'the input is empty' }]
  if (isCutShort(scanner, error))
    return [truncated(expected === Expected.Utf8 ? 'the rest of a string' : expected), 'truncated']
  if (isAtStart && bytes[offset] === 0x1f && bytes[offset + 1] === 0x8b)
    return [{ text: 'got gzip data in place of JSON' }]
  if (expected === Expected.Utf8 || (ahead[0] === '\ufffd' && bytes[offset] !== 0xef))
    return [notUtf8(scanner), 'invalidBytes']
  const noise = noiseCause(ahead, isAtStart, isAtEdge, hidesValues)
  if (noise) return noise
  if (flaw) return [{ text: `${flaw.cause} is not JSON` }, flaw.kind]
  const [word] = /^[\p{L}\d .]{1,30}|./su.exec(ahead)!
  const text = `expected ${expected}, got ${hidesValues && !/^[[\]{},:]/.test(word) ? SECRET : describe(word)}`
  if (expected === Expected.EscapeLetter || expected === Expected.HexDigits) return [{ text }, 'backslashes']
  // Prose may open with a bracket, as `[TOOL_CALLS]` does.
  if (expected !== Expected.End || !isOpening(bytes[offset]))
    return [{ text }, (isAtEdge || offset === 1) && 'prose']
  const code = word === '[' ? CauseCode.SecondList : CauseCode.SecondObject
  return [{ text, code, hint: 'for one value after another, use decodeStream' }]
}
