import { textBetween } from './position.js'
import { Expected, type Malformed, type Scanner } from './tokens/scanner.js'

/** True where more text could have mended the error. A line break may have been added after the cut. */
export function isCutShort(scanner: Scanner, { offset, expected }: Malformed): boolean {
  const { bytes, end } = scanner
  if (expected === Expected.Utf8) return bytes.subarray(offset + 1, end).every((byte) => byte >> 6 === 2)
  const rest = textBetween(scanner, offset, end).replace(/\r?\n$/, '')
  return (
    rest === '' ||
    (expected === Expected.Value && ['true', 'false', 'null', '-'].some((word) => word.startsWith(rest)))
  )
}
