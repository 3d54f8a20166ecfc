import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { byteText } from '../bytes/ascii-text.js'

/** A number with leading zeros. It prints as it was written, so that a codec of text keeps them. */
export class PaddedNumber extends ExactNumber {
  readonly #written: string

  constructor(written: string) {
    super(written.replace(/(?<=^-?)0+(?=\d)/, ''))
    this.#written = written
  }

  override toString(): string {
    return this.#written
  }
}

/** So many bytes before a number show whether it goes on from the last. */
export const LOOK_BEHIND = 6

/** True at the `000` of `1,000`, which is likelier a part of one number than a second. `001,002` are two. */
export function isDigitGroup(bytes: Uint8Array, at: number): boolean {
  return (
    /(?<![^\d.]0\d*)\d,$/.test(byteText(bytes.subarray(Math.max(at - LOOK_BEHIND, 0), at))) &&
    /^0\d\d\b/.test(byteText(bytes.subarray(at, at + 4)))
  )
}

export const NO_GROUP_MARKS = 'a number with no comma between its digits'

/** Where no codec says what it is, a whole `02134` is a code, and so text. */
export const codeOrItself = (value: unknown): unknown =>
  value instanceof PaddedNumber && /^\d+$/.test(String(value)) ? String(value) : value
