import { cut } from '../../codecs/core/issue.js'
import type { Reading } from '../../codecs/core/reading.js'
import { Ascii } from './bytes/ascii.js'
import { byteText } from './bytes/ascii-text.js'
import { isPage, mayFollow, noiseAfter, noiseBefore, type Noise } from './noise.js'
import { allows, type JsonOptions } from '../decode/options.js'
import { Parser } from './parser.js'
import type { Scanner } from './tokens/scanner.js'
import { textBetween } from '../failure/syntax-failure.js'

export interface Document {
  readonly tree: unknown
  /** The offset of the value, after any noise. */
  readonly start: number
}

export const THE_END = 'the end of the input'

const textOf = ({ bytes, end }: Scanner): string => byteText(bytes.subarray(0, end))

/** Parses all of the scanner's text as one document. */
export function parseDocument(scanner: Scanner, reading: Reading, repair?: JsonOptions['repair']): Document {
  const parser = new Parser(scanner, reading, repair)
  const mendsNoise = allows(repair, 'noise')
  let text: string | undefined
  let passed: Noise['pieces'] = []
  const pass = ({ pieces, end }: Noise): void => {
    passed = passed.concat(pieces)
    if (isPage(passed, text!)) scanner.fail('a value', passed[0].start)
    for (const piece of reading.notes ? pieces : [])
      reading.note('repair', cut(textBetween(scanner, piece.start, piece.end)))
    scanner.pos = end
  }
  scanner.pos = scanner.start
  if (allows(repair, 'controlCharacters')) {
    // A key is passed over twice, and one report for a string is enough.
    let reported = -1
    scanner.onControlCharacter = (code) => {
      if (reported !== scanner.pos) reading.note('repair', String.fromCharCode(code))
      reported = scanner.pos
    }
  }

  let isInCall = false
  const first = scanner.peek()
  if (mendsNoise && first !== Ascii.OpenBrace && first !== Ascii.OpenBracket) {
    const noise = noiseBefore((text = textOf(scanner)), scanner.pos)
    if (noise.pieces.length > 0 && noise.end < scanner.end && mayFollow(noise, text)) {
      isInCall = noise.pieces.at(-1)!.kind === 'a JSONP call'
      pass(noise)
    }
  }

  parser.peek()
  const start = scanner.pos
  const tree = parser.value(reading.maxDepth - reading.path.length)
  parser.peek()
  if (isInCall && scanner.pos === scanner.end) scanner.fail('the end of the JSONP call')
  if (mendsNoise && scanner.pos < scanner.end)
    pass(noiseAfter((text ??= textOf(scanner)), scanner.pos, isInCall))
  if (scanner.pos < scanner.end) scanner.fail(THE_END)
  return { tree, start }
}
