// Reads a tree once more, to judge it or to trace it under another codec.
import { getOwn } from '../../../codecs/core/members.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import type { Node } from '../../../codecs/core/node.js'
import { FAILED, Reading } from '../../../codecs/core/reading.js'
import { tried } from '../../../codecs/core/thrown.js'
import { tolerant } from '../../../codecs/tolerant/tolerant.js'
import { PlainBridge } from '../bridge/plain-bridge.js'
import { encodedBy, needsEncoding, type Trace, traced } from './trace.js'
import { edited, isEqual, isPlainObject } from './tree.js'

function reread<A>(read: (reading: Reading) => A): A | typeof FAILED {
  return tried((_, reading) => read(Object.assign(reading, { bridge: new PlainBridge() })), null) as A
}

function retraced(node: Node, tree: unknown, escapes: Trace['escapes']): Trace | undefined {
  const trace = reread((reading) => traced(node, tree, reading, escapes))
  return trace === FAILED ? undefined : trace
}

/** A codec that writes a date less finely than it is held does so for a changed one too. */
export function asStored(node: Node, value: unknown, encoded: unknown): unknown {
  const stored = value instanceof Date && reread((reading) => node.read(encoded, reading))
  return stored instanceof Date ? stored : value
}

export function readsBack(node: Node, tree: unknown, value: unknown): boolean {
  const read = reread((reading) => node.read(tree, reading))
  if (read === FAILED || !isEqual(read, value)) return false
  return !needsEncoding(value) || isEqual(encodedBy(node, read), encodedBy(node, value))
}

export function isUnchanged({ node, before }: Trace, value: unknown): boolean {
  return (
    isEqual(before!.value, value) &&
    (before!.encoded === FAILED || isEqual(before!.encoded, encodedBy(node, value)))
  )
}

/** A trace, and those inside it that have the same value. */
const layersOf = (trace: Trace): Trace[] => [
  trace,
  ...(trace.kind === 'wrapper' ? layersOf(trace.children[0]) : []),
]

/** As `retraced`, also where `tree` lacks a read-only field or holds what a tolerant reading has dropped. */
export const retracedTolerantly = (node: Node, tree: unknown, escapes: Trace['escapes']): Trace | undefined =>
  retraced(node, tree, escapes) ?? retraced(nodeOf(tolerant(node.codec)), tree, escapes)

/** What `node` would have made of a value that another codec, or this one in another place, has read. */
export function traceUnder(node: Node, memory: Trace, value: unknown): [Trace | undefined, value: unknown] {
  const layers = layersOf(memory)
  const same = layers.find((layer) => layer.node.codec === node.codec && layer.node.read === node.read)
  if (same) return [same, value]
  const { input, children, escapes } = layers.at(-1)!
  const trace = retracedTolerantly(node, input, escapes)
  const inner = trace && layersOf(trace).at(-1)!
  if (inner?.kind !== 'object' || !isPlainObject(value)) return [trace, value]
  // A field that this codec lacks is no unknown key: the program has chosen not to write it.
  const known = new Set(inner.children.flatMap(({ field, path }) => (field ? path.join() : [])))
  const others = children.filter(
    ({ field, input, path }) => field && input !== undefined && path.length === 1 && !known.has(path.join()),
  )
  if (others.length === 0) return [trace, value]
  const names = new Set(inner.children.flatMap(({ field, name }) => (field ? name : [])))
  const kept = Object.entries(value).filter(
    ([name]) => names.has(name) || !others.some((other) => other.name === name),
  )
  const narrowed = edited(
    input,
    others.map(({ path }) => [path, () => undefined]),
  )
  return [retracedTolerantly(node, narrowed, escapes), Object.fromEntries(kept)]
}

function isTraceOf(trace: Trace, value: unknown): boolean {
  const { kind, children } = trace
  if (kind === 'leaf') return trace.isDefault || isUnchanged(trace, value)
  if (kind === 'wrapper') return isTraceOf(children[0], value)
  if (kind === 'list')
    return (
      Array.isArray(value) &&
      value.length === children.length &&
      children.every((child, at) => isTraceOf(child, value[at]))
    )
  const names = new Set(children.map(({ name }) => name))
  return (
    isPlainObject(value) &&
    Object.keys(value).every((name) => names.has(name) || value[name] === undefined) &&
    children.every((child) => isTraceOf(child, getOwn(value, child.name)))
  )
}

/** As `readsBack`, but any default will do for a value that `tree` leaves to it. */
export function readsBackButForDefaults(node: Node, tree: unknown, value: unknown): boolean {
  const trace = retraced(node, tree, new Map())
  return trace !== undefined && isTraceOf(trace, value)
}
