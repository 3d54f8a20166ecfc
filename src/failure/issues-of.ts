import * as t from 'io-ts'
import { faultOf, type OurError } from '../../codecs/core/io-ts-boundary.js'
import { issueOf, type Fault, type Issue } from '../../codecs/core/issue.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { Reading } from '../../codecs/core/reading.js'
import { concealed, guard } from '../../codecs/core/secrets.js'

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
  // Each codec of ours under one of io-ts's has read on its own, and knew nothing of the others' secrets.
  const reading = new Reading()
  for (const error of errors as OurError[]) {
    const input = error.fault?.secret ? error.fault.input : undefined
    for (const { type, actual } of error.context)
      if (type instanceof t.Type) guard?.(nodeOf(type), actual, reading)
    if (input !== undefined) reading.secrets?.add([], input)
  }
  return distinctIssues(concealed(errors.map(faultOf), reading))
}
