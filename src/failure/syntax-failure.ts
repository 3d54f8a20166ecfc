import { printable } from '../../codecs/core/issue.js'
import type { SyntaxFailure } from './failure.js'

/** Both count from 1. Columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number
  column: number
}

export function syntaxFailure(cause: string, { line, column }: Position): SyntaxFailure {
  return {
    _tag: 'SyntaxFailure',
    message: `line ${line}, column ${column}: ${printable(cause)}`,
    line,
    column,
  }
}
