// Evidence only grows, so a value that is like an earlier one at its place adds nothing but counts.
// The first goes through the rules, and what it added to each count is kept for the others.
import { fold } from '../../../codecs/core/spellings.js'
import type { Scanner } from '../../json/tokens/scanner.js'
import type { Place } from './place.js'
import type { Scalars } from './scalars.js'
import { Seen } from './seen.js'
import { kindOf, Spelling } from './spelling.js'
import { Words } from './words.js'

const MAX_SPELLINGS = 128

/** No double loses a digit of a number that is so short. */
const SHORT_NUMBER = 15
/** Some of these are safe integers, and some are not. */
const NEAR_UNSAFE = /^-?\d{16}(?:\.0+)?$/
/** The unset date, and the Unix times that are likely whatever their other digits. */
const SURE_TIME = /^(?:0|[1-3]\d{9}(?:\d{3})?)$/
const COMPACT_DAY = 8

/** The counts that a place's scalars keep. Given those from `before` a value, it is what that value has added. */
class Tally {
  strings: number
  bareNumbers: number
  quotedNumbers: number
  strays: number
  numbers: number
  dates: number

  constructor({ strings, bareNumbers, quotedNumbers, proofs }: Scalars, before?: Tally) {
    this.strings = strings - (before?.strings ?? 0)
    this.bareNumbers = bareNumbers - (before?.bareNumbers ?? 0)
    this.quotedNumbers = quotedNumbers - (before?.quotedNumbers ?? 0)
    this.strays = proofs.strayCount - (before?.strays ?? 0)
    this.numbers = proofs.numbers.count - (before?.numbers ?? 0)
    this.dates = proofs.dates.count - (before?.dates ?? 0)
  }

  addTo(scalars: Scalars): void {
    const { proofs } = scalars
    scalars.strings += this.strings
    scalars.bareNumbers += this.bareNumbers
    scalars.quotedNumbers += this.quotedNumbers
    proofs.strayCount += this.strays
    proofs.numbers.count += this.numbers
    proofs.dates.count += this.dates
  }
}

/** All that decides which of the rules a value goes through. */
const phaseOf = ({ seen, proofs, code }: Scalars): number =>
  (seen & (Seen.Text | Seen.NotDate)) | (proofs.isOpen ? 1 : 0) | (code === undefined ? 0 : 2)

/** True for the few strings that the evidence keeps, and that are neither numbers nor dates. */
const isRemembered = ({ placeholders, blanks, words, proofs }: Scalars, text: string): boolean =>
  placeholders.includes(text) ||
  blanks.includes(text) ||
  proofs.strays.includes(text) ||
  (words.length > 0 && words.includes(fold(text)))

/** False where another value of that spelling may yet tell more than this one has. */
function standsForAll({ scalars, role }: Place, kind: Spelling, value: unknown): boolean {
  if (kind < Spelling.Number) return true
  if (scalars.has(Seen.Text) && !scalars.isVaried && typeof value === 'string') return false
  if (kind === Spelling.Date) return true
  const text = String(value)
  const mayBeDay = (role === 'date' || role === 'day') && text.length === COMPACT_DAY
  if (mayBeDay || (role === 'date' && !scalars.has(Seen.NotDate) && !SURE_TIME.test(text))) return false
  if (text.length <= SHORT_NUMBER) return true
  const isLongKnown = typeof value !== 'string' || scalars.digits.long !== undefined
  return scalars.has(Seen.Inexact) && isLongKnown && !NEAR_UNSAFE.test(text)
}

export class Tallies {
  readonly #bySpelling = new Map<number, Tally>()
  #words = new Words<Tally>()
  #phase = -1

  constructor(private readonly place: Place) {}

  /** Counts the scalar between those offsets. False, with nothing done, where none like it has come. */
  repeat(spelling: number, view: DataView, start: number, end: number): boolean {
    const { place } = this
    const { scalars } = place
    if (phaseOf(scalars) !== this.#phase) return false
    const tally =
      spelling === Spelling.Other ? this.#words.meaningOf(view, start, end) : this.#bySpelling.get(spelling)
    if (tally === undefined) return false
    place.count++
    tally.addTo(scalars)
    return true
  }

  /** Watches `add` give the place a value, which stands from `start` up to the scanner. */
  learn(spelling: number, value: unknown, { view, pos }: Scanner, start: number, add: () => void): void {
    const { place } = this
    const { scalars } = place
    const phase = phaseOf(scalars)
    if (phase !== this.#phase) {
      this.#phase = phase
      this.#bySpelling.clear()
      this.#words = new Words()
    }
    const isWorthKeeping =
      spelling === Spelling.Other
        ? typeof value === 'string' && !this.#words.isFull && isRemembered(scalars, value)
        : this.#bySpelling.size < MAX_SPELLINGS && standsForAll(place, kindOf(spelling), value)
    if (!isWorthKeeping) return add()
    const before = new Tally(scalars)
    add()
    // Where the value has changed the phase, this is dropped before it is used.
    const tally = new Tally(scalars, before)
    if (spelling !== Spelling.Other) this.#bySpelling.set(spelling, tally)
    else this.#words.add(view, start, pos, tally)
  }
}
