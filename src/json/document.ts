import { cut } from '../../codecs/core/issue.js'
import type { Reading } from '../../codecs/core/reading.js'
import { Ascii } from './bytes/ascii.js'
import { byteText } from './bytes/ascii-text.js'
import { isPage, mayFollow, noiseAfter, noiseBefore, openerOf, type Noise, type Opener } from './noise.js'
import { Parser } from './parser.js'
import { textBetween } from './position.js'
import { allows, type Repairs } from './tokens/repairs.js'
import { Expected, type Scanner } from './tokens/scanner.js'
import { Tokens } from './tokens/tokens.js'

export interface Document {
  readonly tree: unknown
  /** The offset of the value, after any noise. */
  readonly start: number
}

const textOf = ({ bytes, end }: Scanner): string => byteText(bytes.subarray(0, end))

/** Parses all of the scanner's text as one document. `isRecord` says that the source began earlier. */
export function parseDocument(
  scanner: Scanner,
  reading: Reading,
  repair?: Repairs,
  isRecord?: boolean,
): Document {
  const tokens = new Tokens(scanner, repair, reading.notes && ((from) => reading.note('repair', from)))
  const dropsNoise = allows(repair, 'noise')
  let text: string | undefined
  let passed: Noise['pieces'] = []
  const pass = ({ pieces, end }: Noise): void => {
    passed = passed.concat(pieces)
    if (isPage(passed, text!)) scanner.fail(Expected.Value, passed[0].start)
    for (const piece of reading.notes ? pieces : [])
      reading.note('repair', cut(textBetween(scanner, piece.start, piece.end)))
    scanner.pos = end
  }
  scanner.pos = scanner.start

  let opener: Opener
  const first = scanner.peek()
  if (dropsNoise && first !== Ascii.OpenBrace && first !== Ascii.OpenBracket) {
    const noise = noiseBefore((text = textOf(scanner)), scanner.pos, !isRecord)
    if (noise.pieces.length > 0 && noise.end < scanner.end && mayFollow(noise, text)) {
      opener = openerOf(noise)
      pass(noise)
    }
  }

  tokens.peek()
  const start = scanner.pos
  const tree = new Parser(tokens, reading).value(reading.maxDepth - reading.path.length)
  tokens.peek()
  if (opener === 'a JSONP call' && scanner.pos === scanner.end) scanner.fail('the end of the JSONP call')
  if (dropsNoise && scanner.pos < scanner.end)
    pass(noiseAfter((text ??= textOf(scanner)), scanner.pos, opener))
  if (scanner.pos < scanner.end) scanner.fail(Expected.End)
  return { tree, start }
}
