import type { Call } from '../../codecs/core/call.js'
import { type Codec, defineWrapper } from '../../codecs/core/codec.js'
import { cut, formatPath, type IssueCode, type Key } from '../../codecs/core/issue.js'
import type { Node } from '../../codecs/core/node.js'
import { FAILED, type Reading } from '../../codecs/core/reading.js'
import { refinedShape } from '../../codecs/core/refining.js'
import { failThrown } from '../../codecs/core/thrown.js'
import { refuseToWrite } from '../../codecs/core/unwritable.js'
import { isSending } from '../http/client/request/sending.js'
import { sentAt } from './sent-path.js'
import {
  isValid,
  validateNow,
  type StandardIssue,
  type StandardResult,
  type StandardSchema,
} from './standard-schema.js'

const pathOf = ({ path = [] }: StandardIssue): Key[] =>
  Array.from(path, (step) => {
    const key = typeof step === 'object' ? step.key : step
    return typeof key === 'number' ? key : String(key)
  })

function issuesOf(result: StandardResult | undefined, waiter: string): readonly StandardIssue[] {
  if (result?.issues?.length) return result.issues
  const message = `the schema is asynchronous, or one of its functions threw; ${waiter} cannot wait for it`
  return [{ message: result ? 'the schema refuses it' : message }]
}

function report(issue: StandardIssue, input: unknown, reading: Reading): void {
  const [path, value] = sentAt(input, pathOf(issue))
  // Each library has its own word for a wrong type.
  const { code: own, kind } = issue as { code?: unknown; kind?: unknown }
  const code: IssueCode = /^(?:invalid_type|invalid_union|domain|union|schema)$/.test(String(own ?? kind))
    ? 'type'
    : 'check'
  const words = reading.secret ? {} : { message: cut(String(issue.message), 300) }
  reading.fail(code, 'a value that the schema accepts', value, undefined, {
    path: [...reading.path, ...path],
    ...words,
  })
}

export function fromStandard(
  standard: StandardSchema['~standard'],
  coercer: Node,
  call: Call,
): Codec<unknown, never> {
  const { vendor } = standard

  /** A request is given the schema's input. Anywhere else the value is its output, and there is no way back. */
  function encode(value: unknown): never {
    if (!isSending()) return refuseToWrite(`a ${vendor} schema is one-way, so its value cannot be written`)
    const result = validateNow(standard, value)
    if (isValid(result)) return value as never
    const [issue] = issuesOf(result, 'a request')
    const path = pathOf(issue)
    const place = path.length > 0 ? formatPath(path) : 'it'
    return refuseToWrite(`the ${vendor} schema refuses ${place}: ${cut(String(issue.message), 300)}`)
  }

  function refine(value: unknown): unknown {
    const result = validateNow(standard, value)
    return isValid(result) ? result.value : FAILED
  }

  return defineWrapper<unknown, never>(coercer, {
    call,
    name: `lenient(${vendor})`,
    // Nothing is known of what the schema's transforms give.
    is: (value) => !isSending() || refine(value) !== FAILED,
    read(input, reading) {
      const coerced = coercer.read(input, reading)
      if (coerced === FAILED) return FAILED
      let result: StandardResult | undefined
      try {
        result = validateNow(standard, coerced)
      } catch (error) {
        return failThrown(error, 'a value that the schema can judge', input, reading)
      }
      if (isValid(result)) return result.value
      for (const issue of issuesOf(result, 'decoding')) if (!reading.full) report(issue, input, reading)
      return FAILED
    },
    encode,
    schema: (writer) => (writer.isInput ? coercer.schema(writer) : {}),
    shape: { ...refinedShape(coercer, refine), undo: encode },
  })
}
