// Where io-ts calls our rules, and where our rules call other people's codecs.
import * as t from 'io-ts'
import { isOwnStep, isUnionEntry, pathOf } from './io-ts-context.js'
import { cut, formatPath, issueOf, type Fault, type Key } from './issue.js'
import type { Node } from './node.js'
import { FAILED, Reading, type Handover } from './reading.js'
import { concealed } from './secrets.js'
import { failThrown, isTooDeep } from './thrown.js'

/** The first entry of a context that we made. io-ts's combinators pass it on untouched. */
interface Carrier extends t.ContextEntry {
  readonly reading: Reading
  readonly path: readonly Key[]
  readonly handover: Handover | undefined
  /** How often the reading had met a secret before this call. */
  readonly encounters: number | undefined
}

export interface OurError extends t.ValidationError {
  readonly fault?: Fault
}

/** The innermost call of a foreign codec. A step that calls `decode` drops the context, and must still get digits. */
let running: Carrier | undefined

const carrierOf = (context: t.Context): Partial<Carrier> | undefined => context[0]

/** True where a user's step may have made the value out of a secret. */
const mayBeFromSecret = ({ reading, encounters }: Carrier, context: t.Context): boolean =>
  reading.secrets?.encounters !== encounters && context.some(isOwnStep)

/** `validate` for a codec of ours. Inside a foreign codec, it joins the reading that called that one. */
export function validateWith(node: Node, input: unknown, context: t.Context): t.Validation<unknown> {
  const joined = carrierOf(context)?.reading
  const carrier = joined ? (context[0] as Carrier) : running
  const reading = joined ?? new Reading()
  // Another copy's literals and failures would mean nothing here, and digits would be lost in silence.
  if (!(reading instanceof Reading)) throw new TypeError('two copies of io-ts-lenient are mixed')
  const { path, faults, notes, secret } = reading
  if (reading.isDiscarded?.(context)) reading.notes = undefined
  const base = (reading.path = pathOf(context, carrierOf(context)?.path)).length
  const found: Fault[] = (reading.faults = [])
  try {
    if (carrier) {
      reading.bridge = carrier.reading.bridge
      reading.secret = carrier.reading.secret || mayBeFromSecret(carrier, joined ? context : [carrier])
      reading.secrets = carrier.reading.secrets
    }
    const sent = carrier?.handover ? carrier.handover.takeBack(input, joined && context) : input
    const value = node.read(sent, reading)
    if (value !== FAILED) return t.success(value)
  } catch (error) {
    if (joined) throw error
    reading.path.length = base
    if (isTooDeep(error)) reading.fail('range', 'a value that is not cyclic or nested so deeply', input)
    else failThrown(error, node.codec.name, input, reading)
  } finally {
    reading.path = path
    reading.faults = faults
    reading.notes = notes
    reading.secret = secret
    if (carrier) carrier.reading.secrets = reading.secrets
  }
  return t.failures(
    concealed(found, reading).map((fault): OurError => {
      const error = {
        value: fault.secret ? undefined : fault.input,
        get context(): t.Context {
          return [
            ...context,
            ...fault.path.slice(base).map((key) => ({ key: String(key), type: node.codec })),
          ]
        },
        // PathReporter shows only `message` where there is one, so the path goes into it.
        get message(): string {
          return `${formatPath(fault.path)}: ${issueOf(fault).message}`
        },
        fault,
      }
      // Inside a reading only the fault is looked at, at each level on its way out.
      return joined ? error : { ...error }
    }),
  )
}

export function faultOf(error: OurError): Fault {
  if (error.fault) return error.fault
  const { context, value, message } = error
  // Each branch of a failed union reports the same value, so the union is what was expected.
  let last = context.length - 1
  while (isUnionEntry(context[last - 1])) last--
  return {
    path: pathOf(context, carrierOf(context)?.path),
    code: value === undefined ? 'missing' : 'type',
    expected: cut(context[last]?.type.name ?? 'another value'),
    input: value,
    cause: message && cut(message, 200),
    secret: false,
  }
}

/** The rule of a codec that is not ours. */
export function readForeign(codec: t.Mixed, input: unknown, reading: Reading): unknown {
  const handover = reading.bridge?.handOver(input, codec, reading.trials !== undefined)
  const actual = handover ? handover.plain : input
  const { path, secrets } = reading
  const carrier: Carrier = {
    key: '',
    type: codec,
    actual,
    reading,
    path,
    handover,
    encounters: secrets?.encounters,
  }
  const undo = reading.checkpoint()
  const outer = running
  let result: t.Validation<unknown>
  try {
    result = (reading.swap?.(codec) ?? codec).validate(actual, [(running = carrier)])
  } catch (error) {
    return failThrown(error, codec.name, input, reading)
  } finally {
    running = outer
  }
  if (result._tag === 'Right') return result.right
  undo()
  if (result.left.length === 0) return reading.fail('type', codec.name, input)
  for (const error of result.left as OurError[]) {
    const fault = faultOf(error)
    const secret = reading.secret || (!error.fault && mayBeFromSecret(carrier, error.context))
    reading.faults.push(secret ? { ...fault, secret } : fault)
    if (reading.full) break
  }
  return FAILED
}
