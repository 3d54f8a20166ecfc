// Where io-ts calls our rules, and where our rules call other people's codecs.
import * as t from 'io-ts'
import { cut, formatPath, issueOf, type Fault, type Key } from './issue.js'
import type { Node } from './node.js'
import { FAILED, Reading, TOO_DEEP } from './reading.js'

/** The first entry of a context that we made. io-ts's combinators pass it on untouched. */
interface Carrier extends t.ContextEntry {
  readonly reading?: Reading
  readonly path: readonly Key[]
  readonly root: unknown
}

interface OurError extends t.ValidationError {
  readonly fault?: Fault
}

const tagOf = (entry: t.ContextEntry | undefined): unknown => (entry?.type as { _tag?: string })?._tag

export const isUnionEntry = (entry: t.ContextEntry | undefined): boolean => tagOf(entry) === 'UnionType'

/** True where the entry after this one is a branch index, and no step into the data. */
export const isBranching = (entry: t.ContextEntry | undefined): boolean =>
  /^(Union|Intersection)Type$/.test(tagOf(unwrapped(entry)) as string)

/** Wrappers such as `t.recursion`, `t.exact` and `t.brand` add no entry for the codec they wrap. */
export function unwrapped(entry: t.ContextEntry | undefined): t.ContextEntry | undefined {
  return /^(Recursive|Exact|Refinement|Readonly)Type$/.test(tagOf(entry) as string)
    ? unwrapped({ key: '', type: (entry!.type as t.RecursiveType<t.Mixed>).type })
    : entry
}

function pathOf(context: t.Context): Key[] {
  const path = [...((context[0] as Carrier | undefined)?.path ?? [])]
  for (let index = 1; index < context.length; index++) {
    const parent = context[index - 1]
    const { key } = context[index]
    if (!isBranching(parent)) path.push(Array.isArray(parent.actual) ? Number(key) : key)
  }
  return path
}

/** A stack overflow is a RangeError in V8 and Safari, and an InternalError in Firefox. */
export const isTooDeep = (error: unknown): boolean =>
  error === TOO_DEEP || (error instanceof Error && /call stack size|too much recursion/.test(error.message))

/** Turns what the user's own code threw into a fault. Its words may quote a secret. */
export function failThrown(
  error: unknown,
  expected: string,
  input: unknown,
  reading: Reading,
): typeof FAILED {
  if (isTooDeep(error)) throw error
  const cause = error instanceof Error && !reading.secret ? `: ${cut(error.message, 200)}` : ''
  return reading.fail('format', expected, input, `it threw${cause}`)
}

/** `validate` for a codec of ours. Inside a foreign codec, it joins the reading that called that one. */
export function validateWith(node: Node, input: unknown, context: t.Context): t.Validation<unknown> {
  const carrier = context[0] as Carrier | undefined
  const reading = carrier?.reading ?? new Reading()
  // Another copy's literals and failures would mean nothing here, and digits would be lost in silence.
  if (!(reading instanceof Reading)) throw new TypeError('two copies of io-ts-lenient are mixed')
  const { path, faults, notes } = reading
  if (reading.isDiscarded?.(context)) reading.notes = undefined
  const base = (reading.path = pathOf(context)).length
  const found: Fault[] = (reading.faults = [])
  try {
    const value = node.read(
      reading.bridge ? reading.bridge.toParsed(input, context, carrier!.root) : input,
      reading,
    )
    if (value !== FAILED) return t.success(value)
  } catch (error) {
    if (carrier?.reading) throw error
    reading.path.length = base
    if (isTooDeep(error)) reading.fail('range', 'a value that is not cyclic or nested so deeply', input)
    else failThrown(error, node.codec.name, input, reading)
  } finally {
    reading.path = path
    reading.faults = faults
    reading.notes = notes
  }
  return t.failures(
    found.map((fault): OurError => {
      const value = fault.secret ? undefined : fault.input
      const steps = fault.path.slice(base).map((key) => ({ key: String(key), type: node.codec }))
      // PathReporter shows only `message` where there is one, so the path goes into it.
      const message = `${formatPath(fault.path)}: ${issueOf(fault).message}`
      return { value, context: [...context, ...steps], message, fault }
    }),
  )
}

export function faultOf({ fault, context, value, message }: OurError): Fault {
  // Each branch of a failed union reports the same value, so the union is what was expected.
  let last = context.length - 1
  while (isUnionEntry(unwrapped(context[last - 1]))) last--
  return (
    fault ?? {
      path: pathOf(context),
      code: value === undefined ? 'missing' : 'type',
      expected: cut(context[last]?.type.name ?? 'another value'),
      input: value,
      hint: message && cut(message, 200),
      secret: false,
    }
  )
}

/** The rule of a codec that is not ours. */
export function readForeign(codec: t.Mixed, input: unknown, reading: Reading): unknown {
  const actual = reading.bridge ? reading.bridge.toPlain(input) : input
  const carrier: Carrier = { key: '', type: codec, actual, reading, path: reading.path, root: input }
  const undo = reading.checkpoint()
  let result: t.Validation<unknown>
  try {
    result = codec.validate(actual, [carrier])
  } catch (error) {
    return failThrown(error, codec.name, input, reading)
  }
  if (result._tag === 'Right') return result.right
  undo()
  if (result.left.length === 0) return reading.fail('type', codec.name, input)
  for (const error of result.left) {
    const fault = faultOf(error)
    // A foreign message may quote the value.
    reading.faults.push(reading.secret ? { ...fault, secret: true, hint: undefined } : fault)
    if (reading.full) break
  }
  return FAILED
}
