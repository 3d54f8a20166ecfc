import { printable } from '../../codecs/core/issue.js'
import type { SyntaxFailure } from './failure.js'
import type { Position } from '../json/position.js'
import type { Scanner } from '../json/tokens/scanner.js'

export function syntaxFailure(cause: string, { line, column }: Position): SyntaxFailure {
  return {
    _tag: 'SyntaxFailure',
    message: `line ${line}, column ${column}: ${printable(cause)}`,
    line,
    column,
  }
}

/** The start of the text between two offsets, for showing. */
export function textBetween({ bytes, end }: Scanner, from: number, to: number): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(
    bytes.subarray(from, Math.min(to, end, from + 2000)),
  )
}
