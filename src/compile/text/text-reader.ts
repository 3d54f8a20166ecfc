import type { TextCompiler } from '../../../codecs/core/attempt.js'
import type { Node } from '../../../codecs/core/node.js'
import { FAILED, type Reading } from '../../../codecs/core/reading.js'
import { skipValue } from '../../json/skip.js'
import { KeyTable } from '../../json/tokens/key-table.js'
import { numberEnd } from '../../json/tokens/number-token.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { plainEnd, readString } from '../../json/tokens/string-token.js'
import { commonKeys } from '../../json/tokens/tokens.js'
import { compilation } from '../policy.js'
import { routeOf, type Route, type Step } from '../wrappers.js'
import { Cursor, nextMember, passColon, type TextReader } from './cursor.js'
import { KeySequence } from './key-sequence.js'
import { scalarAttempt } from './scalar.js'
import { takeNull } from './shortcuts.js'
import { Slot, type Attempts } from './slot.js'
import { structAttempt } from './struct.js'

const followedBy =
  (attempt: TextReader, step: Step): TextReader =>
  (scanner, cursor, room) =>
    step(attempt(scanner, cursor, room))

/** Makes one attempt for each codec, which all that contain it share. */
function textCompiler(isWatched: boolean): Attempts & { readerOf(node: Node): TextReader | undefined } {
  const shared = new WeakMap<Node, TextReader | undefined>()
  const roots = new WeakMap<Node, TextReader | undefined>()

  function coreAttempt({ core, shape }: Route): TextReader | undefined {
    if (shape.kind === 'scalar') return scalarAttempt(shape, compiler)
    return shape.kind === 'struct' ? structAttempt(shape, attempts) : shape.fromText(compiler, core)
  }

  const attempts = {
    isWatched,
    attemptOf(node: Node): TextReader | undefined {
      const route = routeOf(node, isWatched)
      if (!route) return undefined
      if (!shared.has(route.core)) shared.set(route.core, coreAttempt(route))
      const attempt = shared.get(route.core)
      return attempt && route.steps.reduce(followedBy, attempt)
    },
    readerOf(node: Node): TextReader | undefined {
      let reader = roots.get(node)
      if (!reader && routeOf(node, isWatched)) {
        const slot = new Slot(attempts, node)
        roots.set(node, (reader = (scanner, cursor, room) => slot.read(scanner, cursor, room)))
      }
      return reader
    },
  }
  const compiler = {
    isWatched,
    slot: (node, rule) => new Slot(attempts, node, rule) as never,
    keySequence: (meaningOf) => new KeySequence(meaningOf),
    keyTable: (size, meaningOf) => new KeyTable(size, meaningOf),
    nextMember,
    numberEnd,
    passColon,
    plainEnd,
    readKey: (scanner: Scanner) => commonKeys.read(scanner).name,
    readString,
    skipValue,
    takeNull,
  } as TextCompiler<Node>
  return attempts
}

const unwatched = /* @__PURE__ */ textCompiler(false)
const watched = /* @__PURE__ */ textCompiler(true)

export function textReaderFor(node: Node, scanner: Scanner, isWatched: boolean): TextReader | undefined {
  return compilation.threshold === Infinity ? undefined : (isWatched ? watched : unwatched).readerOf(node)
}

/** Gives the value, or FAILED where the plain reader must find out what is wrong. */
export function runTextReader(reader: TextReader, scanner: Scanner, reading: Reading): unknown {
  try {
    scanner.peek()
    const value = reader(scanner, new Cursor(scanner, reading), reading.maxDepth)
    scanner.peek()
    return scanner.pos === scanner.end ? value : FAILED
  } catch {
    return FAILED
  }
}
