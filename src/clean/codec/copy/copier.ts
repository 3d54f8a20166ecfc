// Writes what decoding and encoding a record would, but builds a value only where a spelling is unusual.
// Like the compiled reader it gives only successes. It runs rules out of turn, so the codec must have no state.
import { UNKNOWN } from '../../../../codecs/core/key-matcher.js'
import type { Node } from '../../../../codecs/core/node.js'
import { FAILED, MAX_DEPTH } from '../../../../codecs/core/reading.js'
import { EXACT_DIGITS } from '../../../../codecs/core/numeral.js'
import { withGapsAs } from '../../../../codecs/tolerant/droppable.js'
import { Cursor, firstItem, nextItem } from '../../../compile/text/cursor.js'
import { takeNull } from '../../../compile/text/shortcuts.js'
import { textReaderFor } from '../../../compile/text/text-reader.js'
import { writeValue } from '../../../compile/write/write-value.js'
import { writeCompiled } from '../../../compile/write/writer.js'
import { startTextReading } from '../../../decode/decode-json.js'
import { Ascii } from '../../../json/bytes/ascii.js'
import { skipValue } from '../../../json/skip.js'
import { isOpening } from '../../../json/tokens/extents.js'
import type { Scanner } from '../../../json/tokens/scanner.js'
import { readString, stringEnd } from '../../../json/tokens/string-token.js'
import type { RowCounter } from '../../../log/coercion-log.js'
import { ByteWriter, EncodedText } from '../../byte-writer.js'
import { FoldedNotes } from '../folded-notes.js'
import { isPadded } from '../leading-zeros.js'
import {
  copyAsString,
  copyBoolean,
  copyDate,
  copyDigits,
  copyDouble,
  copyString,
  isCleanDate,
  LONG_DIGITS,
  writeInstant,
} from '../../copy-scalars.js'
import { Abridger } from './abridger.js'
import { MemberOrder } from './member-order.js'
import type { CodeHost } from './ordered-code.js'
import {
  counterOf,
  CopyTarget,
  Way,
  type Counter,
  type Member,
  type StructTarget,
  type Outcome,
} from './target.js'

const LISTENING = { onCoercion: (): void => undefined }
const NOT_THERE = -1

/** Gives nothing where an object would leave the value out. */
const textOf = (node: Node, value: unknown): string | undefined =>
  value === undefined && !node.writesGaps
    ? value
    : withGapsAs(
        null,
        () =>
          (typeof value === 'object' ? writeCompiled(node, value) : undefined) ??
          writeValue(node.codec.encode(value)),
      )

export class Copier implements CodeHost {
  /** The coercions of the last record: the first `counted` of these, and the notes. */
  readonly counters: Counter[] = []
  counted = 0
  readonly notes: FoldedNotes
  /** Those of the value that a rule is reading. */
  readonly #ruleNotes: FoldedNotes
  #rulePath: CopyTarget['path'] = []
  #abridger: Abridger | undefined
  readonly #root: CopyTarget
  #scanner!: Scanner
  #cursor: Cursor | undefined
  /** For each struct that is open, where each of its fields starts and ends in the output. */
  readonly spans: number[] = []
  /** Numbers the objects, so that an unknown key knows when it comes twice in one. */
  #objects = 0
  /** By the `id` of each struct. */
  readonly #orders: MemberOrder[] = []
  readonly #aside = new ByteWriter()

  constructor(
    node: Node,
    readonly out: ByteWriter,
    rowAt: RowCounter['rowAt'],
  ) {
    this.notes = new FoldedNotes(rowAt)
    this.#ruleNotes = new FoldedNotes((path, rule) => rowAt([...this.#rulePath, ...path], rule))
    this.#root = new CopyTarget(node, [], { count: 0, structs: 0 })
  }

  /** False, with anything written, where the record must be decoded. */
  copy(scanner: Scanner, end = scanner.end): boolean {
    this.#scanner = scanner
    this.#cursor = undefined
    this.counted = 0
    if (this.notes.length > 0) this.notes.length = 0
    try {
      const start = this.out.length
      scanner.peek()
      if (!this.#attempt(this.#root, scanner.bytes[scanner.pos], MAX_DEPTH, 0)) return false
      scanner.peek()
      return scanner.pos === end && this.out.length > start
    } catch {
      return false
    }
  }

  /** Copies as `copy` does, and gives the record with only those items that the log needs as examples. */
  abridge(scanner: Scanner): Uint8Array | undefined {
    const abridger = (this.#abridger = new Abridger())
    const isCopied = this.copy(scanner)
    this.#abridger = undefined
    return isCopied ? abridger.rest(scanner) : undefined
  }

  /** While abridging, a number that grows with each example. */
  get #examples(): number | undefined {
    return this.#abridger && this.#abridger.kindsIn(this.counters, this.counted) + this.notes.kept.length
  }

  /** Hands values to rules. Most records need none, so it is made on first use. */
  get #ruling(): Cursor {
    if (!this.#cursor) {
      this.#cursor = new Cursor(this.#scanner, startTextReading(this.#root.node, LISTENING))
      this.#cursor.reading.notes = this.#ruleNotes
    }
    return this.#cursor
  }

  /** Writes nothing for a value that its object leaves out. `base` is the first free place in `spans`. */
  value(target: CopyTarget, room: number, base: number): boolean {
    const { out, counted } = this
    const scanner = this.#scanner
    const { pos } = scanner
    const first = scanner.bytes[pos]
    if (first === Ascii.N)
      return takeNull(scanner) && this.write((target.onNull ??= this.#outcome(target, null, room)))
    const { length } = out
    const noted = this.notes.length
    if (this.#attempt(target, first, room, base)) return true
    this.#takeBack(pos, length, counted, noted)
    const word = first === Ascii.Quote ? this.#wordAt(target, pos, room) : undefined
    if (word !== undefined) return this.write(word)
    this.#ruling.rewind(pos, 0)
    return this.#byRule(target, first, room)
  }

  #takeBack(pos: number, length: number, counted: number, noted: number): void {
    this.out.length = length
    this.counted = counted
    if (this.notes.length > noted) this.notes.length = noted
    this.#abridger?.rewind(pos)
  }

  /** Moves past the string at `start` where that is a word, which the rule need judge only once. */
  #wordAt(target: CopyTarget, start: number, room: number): Outcome | null | undefined {
    const scanner = this.#scanner
    const { words } = target
    const end = (scanner.pos = stringEnd(scanner, start))
    const known = words.meaningOf(scanner.view, start, end)
    if (known !== undefined || !words.wants(scanner, start, end)) return known
    scanner.pos = start
    const outcome = this.#outcome(target, readString(scanner), room)
    words.add(scanner.view, start, end, outcome)
    return outcome
  }

  #attempt(target: CopyTarget, first: number, room: number, base: number): boolean {
    const { out } = this
    const scanner = this.#scanner
    const { way } = target
    const isQuoted = first === Ascii.Quote
    if (isQuoted && (way === Way.String || way === Way.Any)) return copyString(scanner, out)
    if (way === Way.Struct)
      return first === Ascii.OpenBrace && room > 0 && this.#object(target.members, room - 1, base)
    if (way === Way.List) return first === Ascii.OpenBracket && room > 0 && this.#list(target, room - 1, base)
    if (way === Way.Rule) return false
    if (way === Way.Choice) {
      const { pos } = scanner
      if (target.readChoice!(scanner) === undefined) return false
      scanner.pos = pos
      return copyString(scanner, out)
    }
    if (way === Way.Date) {
      const { pos } = scanner
      const isCopied = isQuoted && copyDate(scanner, out)
      if (!isCopied && !writeInstant(scanner, out, true)) return false
      if (!isCopied || !isCleanDate(scanner.bytes, pos, scanner.pos))
        this.counters[this.counted++] = target.coerced
      return true
    }
    if (way === Way.Any && !isQuoted)
      return first > Ascii.Nine ? copyBoolean(scanner, out) : copyDigits(scanner, out, EXACT_DIGITS, false)
    if (way === Way.String || (way === Way.Boolean ? first <= Ascii.Nine : isQuoted))
      this.counters[this.counted++] = target.coerced
    if (way === Way.String) return copyAsString(scanner, out, EXACT_DIGITS, false)
    if (way === Way.Boolean) return copyBoolean(scanner, out)
    if (way === Way.Double) return copyDouble(scanner, out)
    return copyDigits(scanner, out, way === Way.Integer ? EXACT_DIGITS : LONG_DIGITS, way === Way.Decimal)
  }

  #list(target: CopyTarget, room: number, base: number): boolean {
    const { out } = this
    const scanner = this.#scanner
    let mark: number = Ascii.OpenBracket
    let lastEnd = NOT_THERE
    for (let more = firstItem(scanner); more; more = nextItem(scanner)) {
      out.byte(mark)
      mark = Ascii.Comma
      const { length } = out
      const examples = this.#examples
      if (!this.value(target.item, room, base)) return false
      if (examples !== undefined && lastEnd !== NOT_THERE && examples === this.#examples)
        this.#abridger!.cut(lastEnd, scanner.pos)
      lastEnd = scanner.pos
      if (out.length === length) out.text('null')
    }
    if (mark === Ascii.OpenBracket) out.byte(mark)
    out.byte(Ascii.CloseBracket)
    return true
  }

  #object(members: StructTarget, room: number, base: number): boolean {
    const order = (this.#orders[members.id] ??= new MemberOrder(members, this))
    if (order.copy) {
      const scanner = this.#scanner
      const { pos } = scanner
      const { counted } = this
      const { length } = this.out
      const noted = this.notes.length
      const isCopied = order.copy(scanner, room, base)
      if (isCopied) order.noteFit()
      if (isCopied !== undefined) return isCopied
      order.noteMisfit()
      this.#takeBack((scanner.pos = pos), length, counted, noted)
    }
    const came = order.isLearning() ? [] : undefined
    if (!this.#struct(members, room, base, came)) return false
    if (came) order.learn(came)
    return true
  }

  /** Each member is written behind a comma, and the first comma then becomes the brace. */
  #struct(
    { keys, sent, declared, strips, needsKey }: StructTarget,
    room: number,
    base: number,
    came: Member[] | undefined,
  ): boolean {
    const { out } = this
    const scanner = this.#scanner
    const { spans } = this
    const start = out.length
    const top = base + 2 * declared.length
    for (let at = base; at < top; at++) spans[at] = NOT_THERE
    const serial = this.#objects++
    let present = 0
    let last = -1
    let isInOrder = true
    for (let key = keys.after(scanner, keys.start); key !== undefined; key = keys.after(scanner, key)) {
      const member = sent[key.meaning]
      const { rank, counter, label } = member
      came?.push(member)
      if (counter !== undefined) this.counters[this.counted++] = counter
      if (rank < 0) {
        if (rank !== UNKNOWN || !strips || member.lastIn === serial) return false
        member.lastIn = serial
        this.passUnknown(room)
        continue
      }
      if (spans[base + 2 * rank] !== NOT_THERE) return false
      const from = (spans[base + 2 * rank] = out.length)
      out.put(label)
      if (!this.value(member.target, room, top)) return false
      if (out.length === from + label.length) out.length = from
      spans[base + 2 * rank + 1] = out.length
      isInOrder &&= rank > last
      last = rank
      present++
    }
    if (needsKey && present === 0) return false
    for (let rank = 0; present < declared.length; rank++) {
      if (spans[base + 2 * rank] !== NOT_THERE) continue
      const { target, label } = declared[rank]
      const outcome = (target.onMissing ??= this.#outcome(target, undefined, room))
      spans[base + 2 * rank] = out.length
      if (outcome?.text) {
        out.put(label)
        isInOrder &&= rank > last
      }
      if (!this.write(outcome)) return false
      spans[base + 2 * rank + 1] = out.length
      present++
    }
    if (!isInOrder) this.reorder(start, base, top)
    if (out.length === start) out.byte(Ascii.Comma)
    out.bytes[start] = Ascii.OpenBrace
    out.byte(Ascii.CloseBrace)
    return true
  }

  passUnknown(room: number): void {
    const scanner = this.#scanner
    // The parser looks for a repeated key, which the log must hear of.
    if (isOpening(scanner.bytes[scanner.pos])) this.#ruling.parse(room)
    else skipValue(scanner, room)
  }

  reorder(start: number, base: number, top: number): void {
    const { out } = this
    const aside = this.#aside
    const { spans } = this
    aside.length = 0
    aside.makeRoom(out.length - start + 4)
    aside.bytes.set(out.bytes.subarray(start, out.length))
    out.length = start
    for (let at = base; at < top; at += 2) out.copy(aside.view, spans[at] - start, spans[at + 1] - start)
  }

  write(outcome: Outcome | null): boolean {
    if (outcome === null) return false
    const { text, counters } = outcome
    if (text !== undefined) this.out.put(text)
    for (let at = 0; at < counters.length; at++) this.counters[this.counted++] = counters[at]
    return true
  }

  #outcome({ node, path }: CopyTarget, input: string | null | undefined, room: number): Outcome | null {
    const reading = startTextReading(node, { ...LISTENING, maxDepth: room })
    const value = node.read(input, reading)
    if (value === FAILED) return null
    const text = textOf(node, value)
    const counters = Array.from(reading.notes!, (note) => counterOf([...path, ...note.path], note.rule))
    return { text: text === undefined ? text : new EncodedText(text), counters }
  }

  #byRule(target: CopyTarget, first: number, room: number): boolean {
    const { node, path } = target
    const cursor = this.#ruling
    const { reading } = cursor
    this.#rulePath = path
    const reader = isOpening(first) && textReaderFor(node, true)
    const value = reader ? reader.read(this.#scanner, cursor, room) : node.read(cursor.parse(room), reading)
    reading.path.length &&= 0
    if (value === FAILED) return false
    this.out.text(textOf(node, value) ?? '')
    for (const { note, count } of this.#ruleNotes.kept) {
      const isPlain = note.rule === 'coerced' && note.path.length === 0 && !isPadded(note.from)
      const placed = isPlain ? undefined : { ...note, path: [...path, ...note.path] }
      for (let times = 0; times < count; times++) {
        if (placed) this.notes.push(placed)
        else this.counters[this.counted++] = target.coerced
      }
    }
    return true
  }
}
