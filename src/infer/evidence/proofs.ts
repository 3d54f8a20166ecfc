// What a whole place proves about strings that no plain codec reads.
import { DateProof } from './date-proof.js'
import { withMore } from './detached.js'
import { NumberProof } from './number-proof.js'

const MAX_STRAYS = 3
const LONGEST_VALUE = 64

export class Proofs {
  readonly numbers = new NumberProof()
  readonly dates = new DateProof()
  /** The distinct strings that are neither a number nor a date. */
  strays: readonly string[] = []
  strayCount = 0
  /** False once the place is known to be text, which ends the search. */
  isOpen = true

  /** For a string that is no plain number and no placeholder. */
  add(text: string): void {
    if (text.length > LONGEST_VALUE) this.isOpen = false
    else if (this.strays.includes(text)) this.strayCount++
    else if (
      !(this.dates.count > 0 ? this.dates.add(text) : this.numbers.add(text) || this.dates.add(text))
    ) {
      this.strayCount++
      this.addStrays([text])
    }
  }

  merge(other: Proofs): void {
    this.numbers.merge(other.numbers)
    this.dates.merge(other.dates)
    this.strayCount += other.strayCount
    this.addStrays(other.strays)
    this.isOpen &&= other.isOpen
  }

  private addStrays(texts: readonly string[]): void {
    const strays = withMore(this.strays, texts)
    this.isOpen &&= strays.length <= MAX_STRAYS
    this.strays = strays.slice(0, MAX_STRAYS)
  }
}
