// Does what the editor would for the common values of a plan, in strict JSON, and hands the others back to it.
// Bytes that stay as they are wait, and go out in one piece when something must be written.
import { INDEX_KEY } from '../../codecs/core/members.js'
import { isRfc3339 } from '../../codecs/dates/iso-text.js'
import { firstItem, nextItem, nextMember, passColon } from '../compile/text/cursor.js'
import { keyedFields, type KeyedFields } from '../compile/text/key-sequence.js'
import { Words } from '../infer/evidence/words.js'
import { utf8Text } from '../json/bytes/ascii-text.js'
import { Ascii } from '../json/bytes/ascii.js'
import { skipValue } from '../json/skip.js'
import { isDigit, isOpening } from '../json/tokens/extents.js'
import type { Scanner } from '../json/tokens/scanner.js'
import { plainEnd, readString, stringEnd } from '../json/tokens/string-token.js'
import { EACH } from '../stream/path.js'
import { EncodedText, type ByteWriter } from './byte-writer.js'
import type { ChangeTracker, Row } from './change-tracker.js'
import { copyAsString, copyBoolean, copyDigits, LONG_DIGITS, writeInstant } from './copy-scalars.js'
import { NO_EDIT, otherMember, otherStep, type CleaningPlan, type Edit } from './edits.js'
import { ANY_KEY, type PathStep } from './path-stats.js'
import { Quick, quickWaysOf, type QuickWays } from './quick-ways.js'

/** Each costs some kilobytes. */
const MAX_KEY_TABLES = 1000
/** A recursive plan has no end of paths. */
const MAX_SITES = 20_000

/** An edit, at a path from the value at which the editor has called. */
interface Site extends QuickWays {
  readonly edit: Edit
  readonly steps: readonly PathStep[]
  /** By the index of a field, or of a position in a tuple. */
  readonly children: (Site | undefined)[]
  table: KeyedFields<Edit> | undefined
  // These are known only where the path starts at the record, and a row only once it has its example.
  coerced: Row | undefined
  dirty: Row | undefined
  readonly words: Words<{ readonly text: EncodedText; readonly row: Row | undefined }>
}

/** Edits the value at the scanner in the general way. */
type EditByRule = (edit: Edit, room: number) => void

export class PlanCopier {
  readonly #keyTables = new Map<Edit, KeyedFields<Edit>>()
  readonly #entries = new Map<Edit, Site>()
  #sites = 0
  /** Where the bytes start that are still to be written. */
  #from = 0

  constructor(
    private readonly plan: CleaningPlan,
    private readonly out: ByteWriter,
    private readonly tracker: ChangeTracker,
    private readonly editByRule: EditByRule,
  ) {}

  /** Edits the value at the scanner. A syntax error is thrown. */
  copy(scanner: Scanner, edit: Edit, room: number): void {
    let site = this.#entries.get(edit)
    if (!site) this.#entries.set(edit, (site = this.#siteOf(edit, [])))
    this.#from = scanner.pos
    this.#value(scanner, site, room)
    this.out.copy(scanner.view, this.#from, scanner.pos)
  }

  #value(scanner: Scanner, site: Site, room: number): void {
    const { bytes, pos } = scanner
    const first = bytes[pos]
    if (isOpening(first)) return this.#container(scanner, site, room)
    if (first === Ascii.Quote) {
      if (site.string === Quick.Copy) scanner.pos = stringEnd(scanner, pos)
      else if (!this.#isDoneQuickly(scanner, site, site.string)) this.#oddString(scanner, site, room)
      return
    }
    const way = first <= Ascii.Nine ? site.number : first === Ascii.N ? Quick.Copy : site.boolean
    if (way === Quick.Copy) skipValue(scanner, 0)
    else if (!this.#isDoneQuickly(scanner, site, way)) this.#byRule(scanner, site.edit, site.steps, room)
  }

  /** False, with the scanner where it was, for a spelling that needs the rule. */
  #isDoneQuickly(scanner: Scanner, site: Site, way: Quick): boolean {
    const { out, tracker } = this
    const { pos: start } = scanner
    if (way === Quick.Rule) return false
    if (way === Quick.ToZoned && passZoned(scanner)) return true
    out.copy(scanner.view, this.#from, start)
    const written = out.length
    if (!writeQuickly(scanner, out, way)) {
      this.#from = scanner.pos = start
      out.length = written
      return false
    }
    this.#from = scanner.pos
    if (way === Quick.CopyDigits) return true
    const isDirty = way === Quick.CopyDirty || way === Quick.CopyDirtyDigits
    const row = isDirty ? site.dirty : site.coerced
    if (row !== undefined && tracker.steps.length === 0) tracker.repeat(row)
    else this.#mark(scanner, site, isDirty, start, written)
    return true
  }

  #mark(scanner: Scanner, site: Site, isDirty: boolean, start: number, written: number): void {
    const { tracker } = this
    const { edit, steps } = site
    tracker.enter(steps)
    if (isDirty) tracker.dirty(edit.dirt!, start, scanner.pos)
    else tracker.change('coerced', scanner, start, written, edit.isGuess)
    tracker.leave(steps)
    const { row } = tracker.marks.at(-1)!
    if (tracker.steps.length === 0 && row.count > 0) site[isDirty ? 'dirty' : 'coerced'] = row
  }

  /** The rule judges a word once. What it wrote and counted is then done again. */
  #oddString(scanner: Scanner, { edit, steps, words }: Site, room: number): void {
    const { out, tracker } = this
    const { view, pos: start } = scanner
    if (tracker.steps.length > 0 || edit.unpacks || edit.wraps)
      return this.#byRule(scanner, edit, steps, room)
    const end = stringEnd(scanner, start)
    const word = words.meaningOf(view, start, end)
    out.copy(view, this.#from, (this.#from = start))
    if (word) {
      out.put(word.text)
      if (word.row) tracker.repeat(word.row)
      this.#from = scanner.pos = end
      return
    }
    const [written, marked] = [out.length, tracker.marks.length]
    this.#byRule(scanner, edit, steps, room)
    const row = tracker.marks.at(marked)?.row
    if (row?.count !== 0 && words.wants(scanner, start, end))
      words.add(view, start, end, { text: new EncodedText(utf8Text(out.bytes, written, out.length)), row })
  }

  #byRule(scanner: Scanner, edit: Edit, steps: readonly PathStep[], room: number): void {
    this.out.copy(scanner.view, this.#from, scanner.pos)
    this.tracker.enter(steps)
    this.editByRule(edit, room)
    this.tracker.leave(steps)
    this.#from = scanner.pos
  }

  #container(scanner: Scanner, site: Site, room: number): void {
    const { edit } = site
    const isList = scanner.bytes[scanner.pos] === Ascii.OpenBracket
    if (room > 0) {
      if (isList && site.takesList) return this.#list(scanner, site, edit.items!, room - 1)
      if (!isList && site.takesMap) return this.#map(scanner, site, room - 1)
      if (!isList && site.takesObject && (site.table ??= this.#keyTableOf(edit)))
        return this.#object(scanner, site, site.table, room - 1)
    }
    this.#byRule(scanner, edit, site.steps, room)
  }

  #list(scanner: Scanner, site: Site, items: readonly Edit[], room: number): void {
    const isTuple = items.length > 1
    let index = 0
    let from = scanner.pos
    for (let more = firstItem(scanner); more; index++, from = scanner.pos, more = nextItem(scanner)) {
      if (scanner.pos !== from + 1)
        this.#punctuate(scanner, from, index > 0 ? Ascii.Comma : Ascii.OpenBracket)
      const child = site.children[isTuple ? index : 0]
      if (child !== undefined) this.#value(scanner, child, room)
      else if (!isTuple) this.#firstAt(scanner, site, 0, items[0], EACH, room)
      else if (index < items.length) this.#firstAt(scanner, site, index, items[index], index, room)
      else this.#byRule(scanner, NO_EDIT, [...site.steps, index], room)
    }
    this.#close(scanner, from, index === 0, Ascii.CloseBracket)
  }

  #object(scanner: Scanner, site: Site, { keys, values: edits }: KeyedFields<Edit>, room: number): void {
    const start = scanner.pos
    let from = start
    for (let key = keys.after(scanner, keys.start); key; from = scanner.pos, key = keys.after(scanner, key)) {
      const { name, meaning, spelling } = key
      if (scanner.pos - from - 2 !== spelling?.length) this.#writeKey(scanner, from, from === start)
      const child = meaning >= 0 ? site.children[meaning] : undefined
      if (child !== undefined) this.#value(scanner, child, room)
      else if (meaning >= 0) this.#firstAt(scanner, site, meaning, edits[meaning], name, room)
      else {
        const { edit, steps } = site
        this.#byRule(scanner, otherMember(edit, name) ?? NO_EDIT, [...steps, otherStep(edit, name)], room)
      }
    }
    this.#close(scanner, from, from === start, Ascii.CloseBrace)
  }

  /** The summary names the keys of digits and the others apart, so a map has two sites. */
  #map(scanner: Scanner, site: Site, room: number): void {
    const start = scanner.pos
    let from = start
    for (; nextMember(scanner, from === start); from = scanner.pos) {
      const quote = scanner.pos
      const end = stringEnd(scanner, quote)
      const lead = scanner.bytes[quote + 1]
      const isIndex = (isDigit(lead) || lead === Ascii.Backslash) && INDEX_KEY.test(readString(scanner))
      scanner.pos = end
      passColon(scanner)
      if (quote !== from + 1 || scanner.pos !== end + 1) this.#writeKey(scanner, from, from === start)
      const child = site.children[Number(isIndex)]
      if (child !== undefined) this.#value(scanner, child, room)
      else this.#firstAt(scanner, site, Number(isIndex), site.edit.entry!, isIndex ? EACH : ANY_KEY, room)
    }
    this.#close(scanner, from, from === start, Ascii.CloseBrace)
  }

  /** Writes one byte in place of all that stands between `from` and the scanner. */
  #punctuate(scanner: Scanner, from: number, byte: number): void {
    this.out.copy(scanner.view, this.#from, from)
    this.out.byte(byte)
    this.#from = scanner.pos
  }

  /** Writes the key between `from` and the scanner, without the white space around it. */
  #writeKey(scanner: Scanner, from: number, isFirst: boolean): void {
    let quote = from
    while (scanner.bytes[quote] !== Ascii.Quote) quote++
    this.#punctuate(scanner, from, isFirst ? Ascii.OpenBrace : Ascii.Comma)
    this.out.copy(scanner.view, quote, stringEnd(scanner, quote))
    this.out.byte(Ascii.Colon)
  }

  /** The scanner is past the closing bracket, and `from` behind the last entry or at the opening one. */
  #close(scanner: Scanner, from: number, isEmpty: boolean, close: number): void {
    const inside = isEmpty ? from + 1 : from
    if (scanner.pos !== inside + 1) this.#punctuate(scanner, inside, close)
  }

  /** For a value at a path that has no site yet. */
  #firstAt(scanner: Scanner, parent: Site, index: number, edit: Edit, step: PathStep, room: number): void {
    const steps: PathStep[] = [...parent.steps, step]
    if (++this.#sites > MAX_SITES) return this.#byRule(scanner, edit, steps, room)
    while (parent.children.length < index) parent.children.push(undefined)
    this.#value(scanner, (parent.children[index] = this.#siteOf(edit, steps)), room)
  }

  #siteOf(edit: Edit, steps: readonly PathStep[]): Site {
    return {
      edit,
      steps,
      children: [],
      table: undefined,
      coerced: undefined,
      dirty: undefined,
      words: new Words(),
      ...quickWaysOf(edit, this.plan),
    }
  }

  #keyTableOf(edit: Edit): KeyedFields<Edit> | undefined {
    let table = this.#keyTables.get(edit)
    if (!table && this.#keyTables.size < MAX_KEY_TABLES)
      this.#keyTables.set(edit, (table = keyedFields(edit.fields!)))
    return table
  }
}

function passZoned(scanner: Scanner): boolean {
  const end = plainEnd(scanner.view, scanner.pos + 1)
  if (scanner.bytes[end] !== Ascii.Quote || !isRfc3339(scanner.ascii(scanner.pos + 1, end))) return false
  scanner.pos = end + 1
  return true
}

function writeQuickly(scanner: Scanner, out: ByteWriter, way: Quick): boolean {
  switch (way) {
    case Quick.ToNumber:
    case Quick.ToInteger:
      return copyDigits(scanner, out, LONG_DIGITS, way === Quick.ToNumber)
    case Quick.ToBoolean:
      return copyBoolean(scanner, out)
    case Quick.ToInstant:
    case Quick.ToZoned:
      return writeInstant(scanner, out, false)
    case Quick.CopyDirty: {
      const start = scanner.pos
      skipValue(scanner, 0)
      out.copy(scanner.view, start, scanner.pos)
      return true
    }
    default:
      return copyAsString(scanner, out, LONG_DIGITS, true)
  }
}
