import type { TextCompiler } from '../../../codecs/core/attempt.js'
import type { Node, Step } from '../../../codecs/core/node.js'
import { FAILED, type Read, type Reading } from '../../../codecs/core/reading.js'
import { routeOf } from '../../../codecs/core/route.js'
import { skipValue } from '../../json/skip.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { readString } from '../../json/tokens/string-token.js'
import { commonKeys } from '../../json/tokens/tokens.js'
import { compilation } from '../policy.js'
import { Cursor, nextMember, passColon, type TextReader } from './cursor.js'
import { KeySequence } from './key-sequence.js'
import { scalarAttempt } from './scalar.js'
import { Slot } from './slot.js'
import { structAttempt } from './struct.js'

const followedBy =
  (attempt: TextReader, step: Step): TextReader =>
  (scanner, cursor, room) =>
    step(attempt(scanner, cursor, room))

/** Gives the slot of each root. A codec gets one attempt, which all that contain it share. */
function textCompiler(isWatched: boolean): (root: Node) => Slot | undefined {
  const attempts = new WeakMap<Node, TextReader | undefined>()
  const roots = new WeakMap<Node, Slot>()
  const slot = (node: Node, rule?: Read): Slot => new Slot(attemptOf, isWatched, node, rule)
  const compiler: TextCompiler<Node> = {
    isWatched,
    slot: slot as never,
    keySequence: (meaningOf) => new KeySequence(meaningOf),
    commonKeys,
    nextMember,
    passColon,
    readString,
    skipValue,
  }

  function attemptOf(node: Node): TextReader | undefined {
    const route = routeOf(node, isWatched)
    if (!route) return undefined
    const { core, shape, steps } = route
    if (!attempts.has(core)) {
      attempts.set(
        core,
        shape.kind === 'scalar'
          ? scalarAttempt(shape, compiler)
          : shape.kind === 'struct'
            ? structAttempt(shape, slot, isWatched)
            : shape.fromText(compiler, core),
      )
    }
    const attempt = attempts.get(core)
    return attempt && steps.reduce(followedBy, attempt)
  }

  return (root) => roots.get(root) ?? (attemptOf(root) && roots.set(root, slot(root)).get(root))
}

const unwatched = /* @__PURE__ */ textCompiler(false)
const watched = /* @__PURE__ */ textCompiler(true)

/** Undefined where every value is the rule's to read. */
export const textReaderFor = (node: Node, isWatched: boolean): Slot | undefined =>
  compilation.threshold === Infinity ? undefined : (isWatched ? watched : unwatched)(node)

/** Gives the value, or FAILED where the plain reader must find out what is wrong. */
export function runTextReader(reader: Slot, scanner: Scanner, reading: Reading): unknown {
  try {
    scanner.peek()
    const value = reader.read(scanner, new Cursor(scanner, reading), reading.maxDepth)
    scanner.peek()
    return scanner.pos === scanner.end ? value : FAILED
  } catch {
    return FAILED
  }
}
