import { formatPath, printable, type Issue } from '../../codecs/core/issue.js'
import { codeFrames } from '../failure/code-frame.js'
import { decodeFailure, type DecodeFailure, type Failure } from '../failure/failure.js'
import { asShown, guardedIssues, isGuarded } from '../failure/guarded.js'
import { toDisplayText, type JsonInput } from '../json/bytes/encoding.js'

function heading({ path, message, line, column }: Issue): string {
  return `${formatPath(path)}: ${printable(message)}${line ? ` (line ${line}, column ${column})` : ''}`
}

/** What the message says before its issues, such as the call that a client made. */
function context({ message, issues }: DecodeFailure): string {
  return printable(
    message.slice(0, Math.max(message.lastIndexOf(decodeFailure(issues.map(asShown)).message), 0)).trim(),
  )
}

/**
 * Prints a failure for a person: one line an issue, each with a code frame when given the source.
 *
 * @example
 * const result = decodeJson(array(jbool), '[1,"maybe"]')
 * result._tag === 'Left' && formatFailure(result.left, '[1,"maybe"]').split('\n')[1] // => '  1 | [1,"maybe"]'
 */
export function formatFailure(failure: Failure, source?: JsonInput): string {
  const frameAt = source === undefined ? undefined : codeFrames(toDisplayText(source))
  const lines =
    failure._tag === 'DecodeFailure'
      ? [
          context(failure),
          ...failure.issues.flatMap((issue) => [
            heading(asShown(issue)),
            frameAt?.(issue, guardedIssues.has(issue)),
          ]),
        ]
      : [
          printable(failure.message),
          failure._tag === 'SyntaxFailure' ? frameAt?.(failure, isGuarded(failure)) : undefined,
        ]
  return lines.filter(Boolean).join('\n')
}
