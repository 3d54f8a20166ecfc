// Works with a Decimal without importing decimal.js, which would put it into every bundle.
import type { Decimal } from 'decimal.js'

/** True for a Decimal of any copy of the class, and false for JSON that only carries its tag. */
export function isDecimal(value: unknown): value is Decimal {
  const candidate = value as { toStringTag?: unknown; toFixed?: unknown }
  return (
    typeof value === 'object' &&
    candidate?.toStringTag === '[object Decimal]' &&
    typeof candidate.toFixed === 'function'
  )
}

/** Plain digits, unless they would be mostly zeros. The class's own settings play no part. */
export function decimalLiteral(value: Decimal): string {
  return Math.abs(value.e) < 40 ? value.toFixed() : value.toExponential()
}
