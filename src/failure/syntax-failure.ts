import { printable } from '../../codecs/core/issue.js'
import { causes, type Cause } from './cause.js'
import type { SyntaxFailure } from './failure.js'

/** Both count from 1. Columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number
  column: number
}

export const causeText = ({ text, hint }: Cause): string => printable(hint ? `${text} (${hint})` : text)

export function syntaxFailure(why: Cause | string, { line, column }: Position): SyntaxFailure {
  const cause = typeof why === 'string' ? { text: why } : why
  const message = `line ${line}, column ${column}: ${causeText(cause)}`
  const failure = { _tag: 'SyntaxFailure', message, line, column } as const
  causes.set(failure, cause)
  return failure
}
