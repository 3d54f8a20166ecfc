import { causeText, withCause, type Cause } from './cause.js'
import type { SyntaxFailure } from './failure.js'

/** Both count from 1. Columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number
  column: number
}

export function syntaxFailure(why: Cause | string, { line, column }: Position): SyntaxFailure {
  const cause = typeof why === 'string' ? { text: why } : why
  const message = `line ${line}, column ${column}: ${causeText(cause)}`
  return withCause({ _tag: 'SyntaxFailure', message, line, column }, cause)
}
