// Generates what the copier does for a struct whose members come in a known order. Keys become constants,
// and both offsets stay in variables. Text enters the code only as the numbers that its bytes spell.
import { EXACT_DIGITS } from '../../../../codecs/core/numeral.js'
import { generated } from '../../../compile/policy.js'
import { Program } from '../../../compile/program.js'
import { Ascii } from '../../../json/bytes/ascii.js'
import { spaceEnd, type Scanner } from '../../../json/tokens/scanner.js'
import type { ByteWriter } from '../../byte-writer.js'
import {
  booleanCopiedTo,
  booleanEnd,
  LONG_DIGITS,
  numberCopiedTo,
  Offset,
  plainCopiedTo,
} from '../../copy-scalars.js'
import { Way, type CopyTarget, type Counter, type Member, type StructTarget, type Outcome } from './target.js'

/** What the code leaves to the copier. */
export interface CodeHost {
  readonly out: ByteWriter
  readonly counters: Counter[]
  counted: number
  readonly spans: number[]
  value(target: CopyTarget, room: number, base: number): boolean
  passUnknown(room: number): void
  write(outcome: Outcome): boolean
  reorder(start: number, base: number, top: number): void
}

/** Gives what the copier would. Undefined, with anything written and counted, for an object in another order. */
export type CopyInOrder = (scanner: Scanner, room: number, base: number) => boolean | undefined

/** An enum's further values are left to the copier. */
const MAX_CHOICES = 8
/** `0` becomes `false`, and a write may reach beyond its value. */
const GROWTH_A_VALUE = 8

/** Pieces that cover the text's bytes, of which the last overlaps. Valid UTF-8 spells no NaN, and JSON no zero. */
function chunksOf(text: string): { length: number; chunks: [type: string, at: number, value: number][] } {
  const { buffer, length } = new TextEncoder().encode(text)
  const view = new DataView(buffer)
  const [type, size] =
    length >= 8 ? (['Float64', 8] as const) : length >= 4 ? (['Int32', 4] as const) : (['Uint8', 1] as const)
  const offsets = Array.from({ length: Math.ceil(length / size) }, (_, at) =>
    Math.min(at * size, length - size),
  )
  return { length, chunks: offsets.map((at) => [type, at, view[`get${type}`](at, true)]) }
}

/** Runs `then` past the text, where that comes next. It reads no further than the zero bytes after a record. */
function ifNext(text: string, then: string): string {
  const { length, chunks } = chunksOf(text)
  const tests = chunks.map(([type, at, value]) => `view.get${type}(pos + ${at}, true) === ${value}`)
  return `if (${tests.join(' && ')}) { pos += ${length}; ${then} }`
}

function writing(text: string): string {
  const { length, chunks } = chunksOf(text)
  return `${chunks.map(([type, at, value]) => `outView.set${type}(at + ${at}, ${value}, true)`).join('; ')}; at += ${length}`
}

/** Goes from the end of a value to the next key, or to the closing brace. */
function nextKey(scanner: Scanner, pos: number): number {
  const { bytes, view } = scanner
  pos = spaceEnd(bytes, view, pos)
  if (bytes[pos] === Ascii.CloseBrace) return pos
  if (bytes[pos] !== Ascii.Comma || bytes[(pos = spaceEnd(bytes, view, pos + 1))] !== Ascii.Quote)
    scanner.fail('')
  return pos
}

class Emitter {
  readonly program = new Program('scanner, room, base')
  readonly #host: string
  /** Makes room for all that can be written without the copier. */
  readonly #resume: string

  constructor(
    private readonly members: StructTarget,
    host: CodeHost,
    private readonly isInOrder: boolean,
  ) {
    const growth = members.declared.reduce(
      (sum, { label }) => sum + label.length + GROWTH_A_VALUE,
      GROWTH_A_VALUE,
    )
    this.#host = this.program.constant(host)
    this.#resume = `pos = scanner.pos; out.makeRoom(scanner.end - pos + ${growth})
      at = out.length; outView = out.view; outBytes = out.bytes`
  }

  body(order: readonly Member[]): string {
    const { needsKey, declared } = this.members
    return `
      const { bytes, view } = scanner, { out, spans, counters } = ${this.#host}
      const start = out.length, top = base + ${2 * declared.length}
      let pos, at, end, from, outView, outBytes, hasField = false
      ${this.#resume}
      if (bytes[++pos] <= ${Ascii.Space}) pos = ${this.#call(spaceEnd, 'bytes, view, pos')}
      ${order.map((member) => this.#member(member)).join('\n')}
      if (bytes[pos] !== ${Ascii.CloseBrace} ${needsKey ? '|| !hasField' : ''}) return undefined
      ${this.isInOrder ? '' : this.#byCopier('reorder(start, base, top)')}
      if (at === start) at++
      outBytes[start] = ${Ascii.OpenBrace}
      outBytes[at] = ${Ascii.CloseBrace}
      scanner.pos = pos + 1
      out.length = at + 1
      return true`
  }

  #call(helper: unknown, parameters: string): string {
    return `${this.program.constant(helper)}(${parameters})`
  }

  #byCopier(call: string): string {
    return `scanner.pos = pos; out.length = at; if (${this.#host}.${call} === false) return false; ${this.#resume}`
  }

  #count(counter: Counter): string {
    return `counters[${this.#host}.counted++] = ${this.program.constant(counter)}`
  }

  #member(member: Member): string {
    const { name, rank, counter } = member
    const present = ifNext(
      `${JSON.stringify(name)}:`,
      `if (bytes[pos] <= ${Ascii.Space}) pos = ${this.#call(spaceEnd, 'bytes, view, pos')}
      ${counter ? this.#count(counter) : ''}
      ${rank < 0 ? this.#byCopier('passUnknown(room)') : this.#field(member)}
      if (bytes[pos] === ${Ascii.Comma} && bytes[pos + 1] === ${Ascii.Quote}) pos++
      else pos = ${this.#call(nextKey, 'scanner, pos')}`,
    )
    if (rank < 0) return present
    const missing = this.#missing(this.members.declared[rank])
    // A member that has never come may not be what its key means.
    const either = this.members.sent.includes(member) ? `${present} else { ${missing} }` : missing
    return `from = at; ${either}
      ${this.isInOrder ? '' : `spans[base + ${2 * rank}] = from; spans[base + ${2 * rank + 1}] = at`}`
  }

  #missing({ target: { onMissing }, label }: Member): string {
    if (!onMissing) return 'return undefined'
    const { text, counters } = onMissing
    return text
      ? `${writing(label.text)}; ${this.#byCopier(`write(${this.program.constant(onMissing)})`)}`
      : counters.map((counter) => this.#count(counter)).join('; ')
  }

  #field({ target, label }: Member): string {
    const { onNull } = target
    const keepsNull = onNull?.text?.text === 'null' && onNull.counters.length === 0
    return `hasField = true; ${writing(label.text)}
      plain: {
        ${this.#plain(target)}
        ${keepsNull ? ifNext('null', `${writing('null')}; break plain`) : ''}
        ${this.#byCopier(`value(${this.program.constant(target)}, room, top)`)}
        if (at === from + ${label.length}) at = from
      }`
  }

  /** Breaks out of the block where it has copied the value. */
  #plain({ way, choices, coerced }: CopyTarget): string {
    const isQuoted = `bytes[pos] === ${Ascii.Quote}`
    const text = `if (${isQuoted} && bytes[end = ${this.#call(plainCopiedTo, 'view, pos + 1, outView, at + 1')}] === ${Ascii.Quote}) {
      outBytes[at] = ${Ascii.Quote}; at += ++end - pos; pos = end; break plain }`
    const digitsTo = (at: string, maxLength: number, takesPoint: boolean): string =>
      `(end = ${this.#call(numberCopiedTo, `scanner, pos, outView, ${at}, ${maxLength}, ${takesPoint}`)}) !== ${Offset.None}`
    const number = (
      maxLength: number,
      takesPoint: boolean,
    ): string => `if (${digitsTo('at', maxLength, takesPoint)}) {
      if (${isQuoted}) { at -= 2; ${this.#count(coerced)} }
      at += end - pos; pos = end; break plain }`
    switch (way) {
      case Way.String:
        return `${text}
          if (!(${isQuoted}) && ${digitsTo('at + 1', EXACT_DIGITS, false)}) {
            outBytes[at] = outBytes[at + 1 + end - pos] = ${Ascii.Quote}; ${this.#count(coerced)}
            at += end - pos + 2; pos = end; break plain }`
      case Way.Any:
        return text
      case Way.Choice:
        return choices
          .slice(0, MAX_CHOICES)
          .map((choice) => ifNext(JSON.stringify(choice), `${writing(JSON.stringify(choice))}; break plain`))
          .join('\n')
      case Way.Boolean:
        return `if ((end = ${this.#call(booleanEnd, 'bytes, view, pos')}) !== ${Offset.None}) {
          if (bytes[pos] <= ${Ascii.Nine}) ${this.#count(coerced)}
          at = ${this.#call(booleanCopiedTo, 'bytes, pos, outView, at')}; pos = end; break plain }`
      case Way.Integer:
      case Way.Double:
        return number(EXACT_DIGITS, way === Way.Double)
      case Way.BigInteger:
      case Way.Decimal:
        return number(LONG_DIGITS, way === Way.Decimal)
      default:
        return ''
    }
  }
}

/** `came` are the members that have come, in their order. Undefined where code cannot be generated. */
export function compileOrder(
  came: readonly Member[],
  members: StructTarget,
  host: CodeHost,
): CopyInOrder | undefined {
  const order = [...came]
  for (const field of members.declared) {
    if (came.some(({ rank }) => rank === field.rank)) continue
    order.splice(order.findLastIndex(({ rank }) => rank >= 0 && rank < field.rank) + 1, 0, field)
  }
  const isInOrder = order.filter(({ rank }) => rank >= 0).every(({ rank }, at) => rank === at)
  const emitter = new Emitter(members, host, isInOrder)
  const body = emitter.body(order)
  return generated(() => emitter.program.link(body))
}
