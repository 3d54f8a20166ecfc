import type * as t from 'io-ts'
import { faultOf } from '../../codecs/core/io-ts-boundary.js'
import { issueOf, type Fault, type Issue } from '../../codecs/core/issue.js'

/** The branches of one of io-ts's unions may each report the same thing. */
export function distinctIssues(faults: readonly Fault[]): Issue[] {
  const issues = faults.map(issueOf)
  return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()]
}

/**
 * The issues in the errors of any io-ts codec.
 *
 * @example
 * const result = t.type({ a: t.string }).decode({ a: 1 })
 * result._tag === 'Left' && issuesOf(result.left) // => [{ path: ['a'], code: 'type', message: 'expected string, got 1' }]
 */
export function issuesOf(errors: t.Errors): Issue[] {
  return distinctIssues(errors.map(faultOf))
}
