// Copies one value token by token, and makes the edits that the plan has for its places.
import { isPlaceholder } from '../../codecs/absence/absence.js'
import { itemsOf } from '../../codecs/containers/list.js'
import { ExactNumber } from '../../codecs/core/exact-number.js'
import type { Key } from '../../codecs/core/issue.js'
import { FAILED, Reading, TOO_DEEP } from '../../codecs/core/reading.js'
import type { Declared } from '../infer/evidence/declarations.js'
import { needsCodec } from '../infer/planning.js'
import { Ascii } from '../json/bytes/ascii.js'
import { returnScratch } from '../json/bytes/scratch.js'
import { loadText } from '../json/load.js'
import { Parser } from '../json/parser.js'
import { stringifyJson, writeString } from '../json/stringify-json.js'
import { closingOf, isDigit, isOpening } from '../json/tokens/extents.js'
import { codeOrItself } from '../json/tokens/padded-number.js'
import type { Repairs } from '../json/tokens/repairs.js'
import { Malformed, type Scanner } from '../json/tokens/scanner.js'
import { Tokens, type RepairListener } from '../json/tokens/tokens.js'
import type { DeclaredKind } from '../plan/cleaning.js'
import type { Placeholder } from '../plan/plan.js'
import { EACH } from '../stream/path.js'
import type { ByteWriter } from './byte-writer.js'
import { respellAs } from './declared.js'
import { KEPT, NO_EDIT, otherMember, otherStep, type CleaningPlan, type Edit } from './edits.js'
import { offsetsInto, withEscapedSurrogates } from './embedded-text.js'
import { exampleText, type Change } from './findings.js'
import type { ChangeTracker, Observer } from './change-tracker.js'
import { isDirty, isGuessed, respell, type Respelt } from './respell.js'
import type { PathStep } from './path-stats.js'
import { PlanCopier } from './plan-copier.js'

const REPEATED_KEY = needsCodec(
  'repeated',
  'the key comes more than once, and most programs keep only the last',
)

/** False for a scalar that is no place of a declaration, and has none inside. */
const mayMeet = ({ nulls }: Declared, { wraps, unpacks }: Edit, first: number): boolean =>
  isOpening(first) || nulls.length > 0 || wraps === true || unpacks === true

export class Editor {
  readonly #copier: PlanCopier
  #tokens!: Tokens
  /** True where the plan's edits are not all: a token may need a repair, or someone watches the numbers. */
  #readsAll = false
  /** The repair of the token that is being read. */
  #repair: Change | undefined
  /** True while it looks ahead, and so will meet each repair again. */
  #isPeeking = false

  constructor(
    private readonly plan: CleaningPlan,
    private readonly out: ByteWriter,
    private readonly tracker: ChangeTracker,
    private readonly observer?: Observer,
  ) {
    this.#copier = new PlanCopier(plan, out, tracker, (edit, room) => this.#byRule(edit, undefined, room))
  }

  /** Edits the value at the scanner, and moves past the space behind it. A syntax error is thrown. */
  edit(scanner: Scanner, repair: Repairs, declared: Declared | undefined, maxDepth: number): void {
    this.#isPeeking = false
    this.observer?.onRecord()
    this.#readsAll = Boolean(repair || this.observer)
    // Records that are read in place share a scanner.
    if (this.#tokens?.scanner !== scanner || repair)
      this.#tokens = new Tokens(scanner, repair, this.#onRepair)
    this.#value(this.plan.root, declared, maxDepth)
    this.#tokens.peek()
  }

  readonly #onRepair: RepairListener = (from, start, end) => {
    if (!this.#isPeeking) this.#repair = this.tracker.repair(from, start, end)
  }

  #value(edit: Edit, declared: Declared | undefined, room: number): void {
    const first = this.#tokens.peek()
    const kind = declared?.as
    if (kind === 'keep') this.#value(KEPT, undefined, room)
    else if (kind) this.#declared(declared, kind, room)
    else if (this.#readsAll || (declared && mayMeet(declared, edit, first)))
      this.#byRule(edit, declared, room)
    else this.#copier.copy(this.#tokens.scanner, edit, room)
  }

  #byRule(edit: Edit, declared: Declared | undefined, room: number): void {
    const { bytes, pos } = this.#tokens.scanner
    if (isOpening(bytes[pos])) this.#container(edit, declared, room)
    else this.#scalar(edit, declared, room)
  }

  /** Reads the scalar at the scanner. One that was repaired gets its JSON text too. */
  #readScalar(): [value: unknown, repaired: string | undefined] {
    const tokens = this.#tokens
    const start = tokens.scanner.pos
    this.#repair = undefined
    const value = codeOrItself(tokens.scalar(tokens.scanner.bytes[start]))
    const repair = this.#repair as Change | undefined
    if (!repair) return [value, undefined]
    const repaired = stringifyJson(value)
    repair.after ??= exampleText(value)
    return [value, repaired]
  }

  #scalar(edit: Edit, declared: Declared | undefined, room: number): void {
    const { out, tracker, plan } = this
    const { scanner } = this.#tokens
    const start = scanner.pos
    const [value, repaired] = this.#readScalar()
    if (value instanceof ExactNumber) this.observer?.onNumber(value, start, scanner.pos, tracker)
    const isText = typeof value === 'string'
    if (value !== null && !edit.isKept && this.#isDeclaredNull(value, declared))
      return this.#replace('null', start)
    if (value === false && edit.keptFalse) tracker.dirty(edit.keptFalse, start, scanner.pos)
    else if (value !== null && !edit.isKept) {
      const isGapGuessed = edit.isGuess || value === false
      if (edit.also?.includes(value as Placeholder)) return this.#replace('null', start, isGapGuessed)
      if (
        isText &&
        edit.unpacks &&
        /^\s*[[{]/.test(value) &&
        this.#unpack(value, start, edit, declared, room)
      )
        return
      const item = edit.wraps ? edit.items![0] : edit
      const text = respell(value, item, plan.utc)
      if (text === FAILED && edit.isNullable && isPlaceholder(value))
        return this.#replace('null', start, isGapGuessed)
      if (edit.wraps && text !== FAILED) {
        scanner.pos = start
        return this.#wrap(item, declared, room, repaired !== undefined)
      }
      if (typeof text === 'string') return this.#replace(text, start, isGuessed(value, text, edit, plan.utc))
      if (edit.dirt && isDirty(value, edit.dirt)) tracker.dirty(edit.dirt, start, scanner.pos)
    }
    if (repaired === undefined) out.copy(scanner.view, start, scanner.pos)
    else out.text(repaired)
  }

  #isDeclaredNull(value: unknown, declared: Declared | undefined): boolean {
    return (typeof value === 'string' && this.plan.nulls.includes(value)) || declared?.isNull(value) === true
  }

  #replace(text: string, start: number, isGuess = false): void {
    const written = this.out.length
    this.out.text(text)
    this.tracker.change(text === 'null' ? 'absent' : 'coerced', this.#tokens.scanner, start, written, isGuess)
  }

  /** Writes the value at the scanner as the only item of a list. */
  #wrap(item: Edit, declared: Declared | undefined, room: number, isReported = false): void {
    const { out, tracker } = this
    const { scanner } = this.#tokens
    const [start, written] = [scanner.pos, out.length]
    // It is read once more, and so is its repair.
    if (isReported) tracker.marks.pop()
    out.byte(Ascii.OpenBracket)
    tracker.steps.push(EACH)
    this.#value(item, declared?.lone, room)
    tracker.steps.pop()
    out.byte(Ascii.CloseBracket)
    tracker.change('coerced', scanner, start, written)
  }

  /** Writes the JSON that a string holds. False, with nothing written, where it holds none. */
  #unpack(text: string, start: number, edit: Edit, declared: Declared | undefined, room: number): boolean {
    const { out, tracker } = this
    const outer = this.#tokens
    const { locate, marks, keys, steps } = tracker
    const before = [out.length, marks.length, keys.length, steps.length, tracker.repeated]
    const scanner = loadText(withEscapedSurrogates(text))
    const inString = offsetsInto(outer.scanner.bytes, start)
    tracker.locate = locate ? (offset) => locate(inString(offset)) : inString
    let isWhole = false
    try {
      this.#tokens = new Tokens(scanner)
      if (isOpening(scanner.peek())) this.#container(edit, declared, room)
      else this.#scalar(NO_EDIT, undefined, room)
      scanner.peek()
      isWhole = scanner.pos === scanner.end
    } catch (error) {
      if (!(error instanceof Malformed)) throw error
    } finally {
      this.#tokens = outer
      tracker.locate = locate
      returnScratch(scanner.scratch)
    }
    if (isWhole) tracker.change('coerced', outer.scanner, start, before[0], edit.isGuess)
    else [out.length, marks.length, keys.length, steps.length, tracker.repeated] = before
    return isWhole
  }

  #declared(declared: Declared, kind: DeclaredKind, room: number): void {
    const { out, tracker, plan } = this
    const { scanner } = this.#tokens
    const start = scanner.pos
    const isContainer = isOpening(scanner.bytes[start])
    if (kind === 'json' && isContainer) return this.#container(NO_EDIT, declared, room)
    const [value, repaired] = isContainer ? [this.#lookAhead(room, true)] : this.#readScalar()
    const reading = new Reading(1)
    let text: Respelt
    if (this.#isDeclaredNull(value, declared)) text = 'null'
    else if (kind !== 'json') text = respellAs(kind, value, plan.utc, reading)
    else if (typeof value !== 'string') text = undefined
    else if (this.#unpack(value, start, NO_EDIT, declared, room)) return
    else text = isPlaceholder(value) ? 'null' : reading.fail('format', 'JSON in a string', value)
    const isSame = text === undefined || (typeof value !== 'string' && !isContainer && text === String(value))
    if (text === FAILED) tracker.refuse(reading.faults, start)
    else if (!isSame && text !== stringifyJson(value)) this.#replace(text!, start)
    else if (repaired === undefined) out.copy(scanner.view, start, scanner.pos)
    else out.text(repaired)
  }

  /** Parses the value at the scanner, and stays there unless it is to be passed. */
  #lookAhead(room: number, passes = false): unknown {
    const { scanner } = this.#tokens
    const start = scanner.pos
    this.#isPeeking = !passes
    const tree = new Parser(this.#tokens, new Reading()).value(room)
    this.#isPeeking = false
    if (!passes) scanner.pos = start
    return tree
  }

  /** The byte after the opening bracket at the scanner. */
  #firstInside(): number {
    const tokens = this.#tokens
    const start = tokens.scanner.pos++
    this.#isPeeking = true
    const first = tokens.peek()
    const second = tokens.scanner.bytes[tokens.scanner.pos + 1]
    this.#isPeeking = false
    tokens.scanner.pos = start
    const isQuote = first === Ascii.Quote || first === Ascii.Apostrophe
    return isQuote && (isDigit(second) || second === Ascii.Backslash) ? Ascii.Zero : first
  }

  #container(edit: Edit, declared: Declared | undefined, room: number): void {
    if (room <= 0) throw TOO_DEEP
    const { out, tracker } = this
    const { scanner } = this.#tokens
    const [start, written] = [scanner.pos, out.length]
    const open = scanner.bytes[start]
    const takesObject = (edit.fields ?? edit.entry) !== undefined
    if (edit.dirt && !edit.dirt.strays && !edit.dirt.guessed) tracker.dirty(edit.dirt, start, start + 1)
    if (open === Ascii.OpenBracket ? edit.items : takesObject && !edit.items)
      return this.#members(open, open, edit, declared, room)
    const inside = this.#firstInside()
    if (inside === closingOf(open) && takesObject === !edit.items) {
      // PHP does not tell an empty list from an empty object.
      this.#members(open, edit.items ? Ascii.OpenBracket : Ascii.OpenBrace, edit, declared, room)
    } else if (inside === closingOf(open) && !takesObject && edit.isNullable) {
      this.#lookAhead(room, true)
      return this.#replace('null', start)
    } else if (
      open === Ascii.OpenBrace &&
      edit.items &&
      !takesObject &&
      isDigit(inside) &&
      itemsOf(this.#lookAhead(room))
    ) {
      this.#members(open, Ascii.OpenBracket, edit, declared, room)
    } else if (edit.wraps) return this.#wrap(edit.items![0], declared, room)
    else return this.#members(open, open, edit, declared, room)
    tracker.change('coerced', scanner, start, written)
  }

  /** Goes through the container that opens with `open`, and writes it as one that opens with `as`. */
  #members(open: number, as: number, edit: Edit, declared: Declared | undefined, room: number): void {
    const { out } = this
    const { keys, steps } = this.tracker
    const tokens = this.#tokens
    const close = closingOf(open)
    const { fields } = edit
    const items = as === Ascii.OpenBracket ? edit.items : undefined
    const unplanned = edit.isKept ? KEPT : NO_EDIT
    const seen =
      this.plan.hasRepeatedKeys && as === Ascii.OpenBrace && !edit.isKept ? new Set<Key>() : undefined
    out.byte(as)
    for (let index = 0, more = tokens.enter(close); more; index++, more = tokens.nextEntry(close)) {
      if (index > 0) out.byte(Ascii.Comma)
      const start = tokens.scanner.pos
      const key = open === Ascii.OpenBrace ? this.#key(as === open) : index
      let child: Edit | undefined
      let step: PathStep = EACH
      if (as === Ascii.OpenBracket) {
        const isTuple = items !== undefined && items.length > 1
        child = items?.[isTuple ? index : 0]
        if (isTuple) step = index
      } else if ((child = fields?.get(key as string))) step = key
      else {
        child = otherMember(edit, key as string)
        step = otherStep(edit, key as string)
      }
      keys.push(key)
      steps.push(declared?.names(key) ? key : step)
      if (seen && seen.size === seen.add(key).size)
        this.tracker.dirty(REPEATED_KEY, start, tokens.scanner.pos)
      this.#value(child ?? unplanned, declared?.child(key), room - 1)
      keys.pop()
      steps.pop()
    }
    out.byte(closingOf(as))
  }

  /** Moves past a key and its colon. */
  #key(isWritten: boolean): string {
    const { out } = this
    const tokens = this.#tokens
    const { scanner } = tokens
    const start = scanner.pos
    this.#repair = undefined
    const name = tokens.key()
    if (isWritten) {
      if (this.#repair) out.text(writeString(name))
      else out.copy(scanner.view, start, scanner.pos)
      out.byte(Ascii.Colon)
    }
    tokens.passColon()
    return name
  }
}
