import type { Node } from '../../../codecs/core/node.js'
import { FAILED, type Reading } from '../../../codecs/core/reading.js'
import { skipValue } from '../../json/skip.js'
import { KeyTable } from '../../json/tokens/key-table.js'
import { numberEnd } from '../../json/tokens/number-token.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import { plainEnd, readString } from '../../json/tokens/string-token.js'
import { Compiled } from '../policy.js'
import { Program } from '../program.js'
import { attemptThrough, nullOf, type CoreShape } from '../wrappers.js'
import { Cursor, nextMember, passColon } from './cursor.js'
import type { TextEmitter, TextReader } from './emitter.js'
import { KeySequence } from './key-sequence.js'
import { scalarAttempt } from './scalar.js'
import { takeNull } from './shortcuts.js'
import { structBody } from './struct.js'

/** What generated code calls by name. */
const STEPS = {
  KeySequence,
  KeyTable,
  nextMember,
  numberEnd,
  passColon,
  plainEnd,
  readString,
  skipValue,
  takeNull,
}

class Emitter implements TextEmitter {
  readonly program = new Program('s, c, room', STEPS)

  constructor(readonly isWatched: boolean) {}

  attempt(node: Node): string | undefined {
    return attemptThrough(this.program, node, (core, shape) => this.#attemptCore(core, shape), this.isWatched)
  }

  #attemptCore(node: Node, shape: CoreShape): string | undefined {
    if (shape.kind === 'scalar') return scalarAttempt(shape, this)
    if (shape.kind === 'token') return shape.fromText(this)
    const body = (): string =>
      shape.kind === 'struct' ? structBody(shape, this) : shape.textBody(this, node)
    return `${this.program.functionFor(node, body)}(s, c, room)`
  }

  /** A `rule` other than the node's own gets the values that the attempt refuses, too. */
  read(node: Node, target: string, key: string | undefined, rule = node.read): string {
    const { program, isWatched } = this
    const tracksPath = isWatched && key !== undefined
    const attempt = this.attempt(node)
    const byRule = `${target} = ${program.constant(rule)}(c.parse(room), c.reading)`
    let code = byRule
    if (attempt) {
      code = `
        const start = s.pos${isWatched ? ', noteCount = c.reading.notes?.length' : ''}
        ${target} = ${attempt}
        if (${target} === undefined${rule === node.read ? '' : ` || ${target} === FAILED`}) {
          c.rewind(start${isWatched ? ', noteCount' : ''})
          ${byRule}
        }`
    }
    const onNull = nullOf(node)
    // Only `nullable` may take null in silence: any other gap is something for the log.
    if (onNull === 'null' || (onNull && !isWatched)) {
      code = `if (takeNull(s)) ${target} = ${onNull}; else {${code}}`
    }
    return tracksPath ? `{c.reading.path.push(${key}); ${code}; c.reading.path.pop()}` : `{${code}}`
  }
}

function compile(node: Node, isWatched: boolean): TextReader | undefined {
  const emitter = new Emitter(isWatched)
  return emitter.attempt(node)
    ? emitter.program.link(`let v; ${emitter.read(node, 'v', undefined)}; return v`)
    : undefined
}

const readers = /* @__PURE__ */ new Compiled((node) => compile(node, false))
const watchedReaders = /* @__PURE__ */ new Compiled((node) => compile(node, true))
const sizeOf = (scanner: Scanner): number => scanner.end

export function textReaderFor(node: Node, scanner: Scanner, isWatched: boolean): TextReader | undefined {
  return (isWatched ? watchedReaders : readers).get(node, scanner, sizeOf)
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
