import type { TextCompiler } from '../../../codecs/core/attempt.js'
import type { Node, Step } from '../../../codecs/core/node.js'
import { routeOf } from '../../../codecs/core/route.js'
import { skipValue } from '../../json/skip.js'
import { readString } from '../../json/tokens/string-token.js'
import { commonKeys } from '../../json/tokens/tokens.js'
import { compilation } from '../policy.js'
import type { TextReader } from './cursor.js'
import { KeySequence } from './key-sequence.js'
import { scalarAttempt } from './scalar.js'
import { Slot } from './slot.js'
import { structAttempt } from './struct.js'

const followedBy =
  (attempt: TextReader, step: Step): TextReader =>
  (scanner, cursor, room) =>
    step(attempt(scanner, cursor, room))

/** Gives the one slot of a codec, whose attempt all that contain the codec share. */
function textCompiler(isWatched: boolean): (node: Node) => Slot {
  const slots = new WeakMap<Node, Slot>()
  const slot = (node: Node): Slot =>
    slots.get(node) ?? slots.set(node, new Slot(attemptOf, isWatched, node)).get(node)!
  const compiler: TextCompiler<Node> = {
    isWatched,
    // The shapes know less of the scanner and the cursor than a slot does.
    slot: slot as never,
    KeySequence,
    commonKeys,
    readString,
    skipValue,
  }

  function attemptOf(node: Node): TextReader | undefined {
    const route = routeOf(node, isWatched)
    if (!route) return undefined
    const { core, shape, steps } = route
    if (core !== node) return steps.reduce(followedBy, slot(core).attempt)
    if (shape.kind === 'scalar') return scalarAttempt(shape, compiler)
    return shape.kind === 'struct' ? structAttempt(shape, slot, isWatched) : shape.fromText(compiler, core)
  }

  return slot
}

const unwatched = /* @__PURE__ */ textCompiler(false)
const watched = /* @__PURE__ */ textCompiler(true)

/** Undefined where every value is the rule's to read. */
export const textReaderFor = (node: Node, isWatched: boolean): Slot | undefined =>
  compilation.threshold === Infinity ? undefined : node.shape && (isWatched ? watched : unwatched)(node)
