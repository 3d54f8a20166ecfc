// Reads a call: which codecs stand in it, and how it is made again with others.
import type * as t from 'io-ts'
import { calls, isCodec, mapArgument, type Call } from '../core/call.js'
import { ioTsCall } from './io-ts-calls.js'

const FOREIGN: Call = { kind: 'foreign' }

export function callOf(codec: t.Mixed): Call {
  if (!calls.has(codec)) calls.set(codec, ioTsCall(codec) ?? FOREIGN)
  return calls.get(codec)!
}

/** Its arguments are a name, and a function that gives its only child. */
export const isRecursive = ({ kind }: Call): boolean => kind === 'recursive' || kind === 't.recursion'

/** True for a codec that hands what it reads to a function, so that nobody can tell what becomes of its parts. */
export const isOpaque = (codec: t.Mixed): boolean =>
  ['convert', 'transform', 'lenient', 't.refinement', 'foreign'].includes(callOf(codec).kind)

export const argumentsOf = ({ args = [], options, hidden }: Call): unknown[] => [
  ...args,
  ...[options, hidden].filter((each) => each !== undefined),
]

/** Makes the call, with each value in its arguments replaced by `change`. */
function callAgain(call: Call, change: (leaf: unknown) => unknown): unknown {
  const [args, options] = mapArgument([call.args, call.options], change) as [unknown[], object]
  return call.build!(...(argumentsOf({ ...call, args, options }) as never[]))
}

/** The call of a `field()`, whose codec is a child of the struct that it stands in. */
function fieldCall(value: unknown): Call | undefined {
  const call = calls.get(value as object)
  return call?.kind === 'field' ? call : undefined
}

function codecsIn({ args, options }: Call): t.Mixed[] {
  const codecs: t.Mixed[] = []
  mapArgument([args, options], (leaf) => {
    const field = fieldCall(leaf)
    if (field) codecs.push(...codecsIn(field))
    else if (isCodec(leaf)) codecs.push(leaf)
  })
  return codecs
}

/** This builds the inside of a recursive codec. */
export function childrenOf(codec: t.Mixed): t.Mixed[] {
  const call = callOf(codec)
  return isRecursive(call) ? [(call.args![1] as () => t.Mixed)()] : codecsIn(call)
}

/** `codec` with `map(child)` for each child. That of a recursive codec is mapped on first use. */
export function withChildren(codec: t.Mixed, map: (child: t.Mixed) => t.Mixed): t.Mixed {
  const call = callOf(codec)
  if (isRecursive(call))
    return callAgain(call, (leaf) => (typeof leaf === 'function' ? () => map(leaf()) : leaf)) as t.Mixed
  const mapped = new Map(codecsIn(call).map((child) => [child, map(child)]))
  if ([...mapped].every(([child, result]) => child === result)) return codec
  const replace = (leaf: unknown): unknown => {
    const field = fieldCall(leaf)
    return field ? callAgain(field, replace) : (mapped.get(leaf as t.Mixed) ?? leaf)
  }
  return callAgain(call, replace) as t.Mixed
}
