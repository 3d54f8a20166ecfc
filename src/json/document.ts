import { cut } from '../../codecs/core/issue.js'
import type { Reading } from '../../codecs/core/reading.js'
import { isPage, mayFollow, noiseAfter, noiseBefore, openerOf, type Noise, type Opener } from './noise.js'
import { Parser } from './parser.js'
import { textBetween } from './position.js'
import { findInProse, type Span } from './prose.js'
import { isOpening } from './tokens/extents.js'
import { allows, type Repairs } from './tokens/repairs.js'
import { Expected, Malformed, type Scanner } from './tokens/scanner.js'
import { Tokens } from './tokens/tokens.js'
import { isCutShort } from './truncation.js'

export interface Document {
  readonly tree: unknown
  /** The offset of the value, after any noise or prose. */
  readonly start: number
}

/** One pass over the text, or over the `span` of it that is no prose. */
function parseOnce(
  scanner: Scanner,
  reading: Reading,
  repair: Repairs,
  isRecord?: boolean,
  span?: Span,
): Document {
  const tokens = new Tokens(scanner, repair, reading.notes && ((from) => reading.note('repair', from)))
  const dropsNoise = allows(repair, 'noise')
  const drop = (from: number, to: number): void => {
    if (reading.notes) reading.note('repair', cut(textBetween(scanner, from, to)))
    scanner.pos = to
  }
  let passed: Noise['pieces'] = []
  const pass = ({ pieces, end }: Noise): void => {
    passed = passed.concat(pieces)
    if (isPage(passed, scanner.byteText())) scanner.fail(Expected.Value, passed[0].start)
    for (const piece of pieces) drop(piece.start, piece.end)
    scanner.pos = end
  }
  scanner.pos = scanner.start
  scanner.lastWhole = 0

  let opener: Opener
  const first = scanner.peek()
  if (span) {
    if (scanner.pos < span[0]) drop(scanner.pos, span[0])
  } else if (dropsNoise && !isOpening(first)) {
    const noise = noiseBefore(scanner.byteText(), scanner.pos, !isRecord)
    if (noise.pieces.length > 0 && noise.end < scanner.end && mayFollow(noise, scanner.byteText())) {
      opener = openerOf(noise)
      pass(noise)
    }
  }

  tokens.peek()
  const start = scanner.pos
  const tree = new Parser(tokens, reading).value(reading.maxDepth - reading.path.length)
  const end = scanner.pos
  if (end >= scanner.cutAt) drop(end, scanner.end)
  // Where the parser and the brackets disagree on the end, the rest has not been searched for a second value.
  else if (end === span?.[1] && (scanner.peek(), scanner.pos < scanner.end)) drop(scanner.pos, scanner.end)
  else {
    tokens.peek()
    if (opener === 'a JSONP call' && scanner.pos === scanner.end) scanner.fail('the end of the JSONP call')
    if (dropsNoise && scanner.pos < scanner.end) pass(noiseAfter(scanner.byteText(), scanner.pos, opener))
    if (scanner.pos < scanner.end) scanner.fail(Expected.End)
  }
  return { tree, start }
}

/**
 * Parses all of the scanner's text as one document. `isRecord` says that the source began earlier.
 * Only a text that has failed is cut or searched, each once, so valid JSON stays as it is.
 */
export function parseDocument(
  scanner: Scanner,
  reading: Reading,
  repair?: Repairs,
  isRecord?: boolean,
): Document {
  const undo = repair && reading.checkpoint()
  const depth = reading.path.length
  scanner.cutAt = scanner.end + 1
  for (let span: Span | undefined; ;) {
    try {
      return parseOnce(scanner, reading, repair, isRecord, span)
    } catch (error) {
      reading.path.length = depth
      if (!undo || !(error instanceof Malformed) || scanner.cutAt <= scanner.end) throw error
      if (allows(repair, 'truncated') && scanner.lastWhole && isCutShort(scanner, error))
        scanner.cutAt = scanner.lastWhole
      else if (span || !allows(repair, 'prose') || !(span = findInProse(scanner))) throw error
      undo()
    }
  }
}
