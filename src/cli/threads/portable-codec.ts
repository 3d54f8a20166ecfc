// A codec cannot be sent to a thread, and its module may do anything when it is loaded again: print, read
// the clock, make an id. So the thread gets the calls that built the codec, and makes them again.
import * as t from 'io-ts'
import { calls, isCodec, mapArgument, type Call } from '../../../codecs/core/call.js'
import { isDecimal } from '../../../codecs/core/decimal.js'
import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { narrowedStruct } from '../../../codecs/containers/derive.js'
import { MAX_REACHED } from '../../../codecs/core/graph.js'
import { argumentsOf, callOf, childrenOf, isRecursive } from '../../../codecs/definition/children.js'
import { runsSameCode } from '../../../codecs/definition/io-ts-calls.js'
import { exactDecimal } from '../../../codecs/scalars/plain-decimal.js'
import { FRACTION_CODECS } from '../../clean/codec/kept-digits.js'
import * as library from '../../decode/library.js'

/** In a list of arguments, a set of one index stands for what that step gives. No real argument is sent as a set. */
type Reference = Set<number>

/** The name of an export, and the arguments if it is to be called. */
type Step = readonly [name: string, args: readonly unknown[] | undefined]

/** Plain data, and flat: a chain of thousands of codecs takes no stack. The first step gives the codec. */
export type PortableCodec = readonly Step[]

const exactNumber = (literal: string): ExactNumber => new ExactNumber(literal)

const EXPORTS: Record<string, unknown> = {
  ...Object.fromEntries(Object.entries(t).map(([name, value]) => [`t.${name}`, value])),
  ...library,
  ...FRACTION_CODECS,
  narrowedStruct,
  exactDecimal,
  exactNumber,
}

/** What a message carries as it is. */
const CLONED = new Set<unknown>([Date, RegExp, Uint8Array].map(({ prototype }) => prototype))

const isCloned = (value: unknown): boolean =>
  Object(value) === value ? CLONED.has(Object.getPrototypeOf(value)) : typeof value !== 'symbol'

function callFor(value: unknown): Call | undefined {
  if (isDecimal(value)) return { kind: 'Decimal', build: exactDecimal, args: [value.valueOf()] }
  if (value instanceof ExactNumber) return { kind: 'ExactNumber', build: exactNumber, args: [value.literal] }
  return isCodec(value) ? callOf(value) : calls.get(value as object)
}

/** Gives nothing for a codec that holds a function or an object of the user's own making. */
export function toPortable(codec: t.Mixed): PortableCodec | undefined {
  const names = new Map(Object.entries(EXPORTS).map(([name, value]) => [value, name]))
  const references = new Map<unknown, Reference>([[codec, new Set([0])]])
  const refer = (value: unknown): unknown => {
    if (isCloned(value)) return value
    if (!references.has(value)) references.set(value, new Set([references.size]))
    return references.get(value)
  }
  const steps: Step[] = []
  for (const value of references.keys()) {
    const call = callFor(value)
    const name = names.get(call?.build ?? value)
    if (!call || !name || references.size > MAX_REACHED) return undefined
    const args = call.build && argumentsOf(call)
    // The module may have replaced a function of the result.
    if (args && !runsSameCode(value as object, call.build!(...(args as never[])) as object)) return undefined
    const sent = isRecursive(call) ? [args![0], childrenOf(value as t.Mixed)[0]] : args
    steps.push([name, mapArgument(sent, refer) as unknown[] | undefined])
  }
  return steps
}

export function fromPortable(steps: PortableCodec): t.Mixed {
  const results = new Map<number, unknown>()
  function resolve(value: unknown): unknown {
    if (!(value instanceof Set)) return value
    const [index] = value as Reference
    if (!results.has(index)) results.set(index, run(steps[index]))
    return results.get(index)
  }
  function run([name, args]: Step): unknown {
    const build = EXPORTS[name] as (...args: unknown[]) => unknown
    if (isRecursive({ kind: name })) return build(args![0], () => resolve(args![1]))
    return args ? build(...(mapArgument(args, resolve) as unknown[])) : build
  }
  return resolve(new Set([0])) as t.Mixed
}
