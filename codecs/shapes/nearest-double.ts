import { POWERS_OF_TEN } from '../core/numeral.js'

/** What rounding took from `product`, the double nearest to a × b (Dekker's method). */
function productError(a: number, b: number, product: number): number {
  const splitter = 134217729 // 2^27 + 1, which cuts a double into two halves that multiply exactly
  const aHigh = a * splitter - (a * splitter - a)
  const bHigh = b * splitter - (b * splitter - b)
  const aLow = a - aHigh
  const bLow = b - bHigh
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow
}

/** For each power of ten, the double nearest to its reciprocal, and then what that lacks. */
const RECIPROCALS = /* @__PURE__ */ (() =>
  Float64Array.from(
    POWERS_OF_TEN.flatMap((power) => {
      const nearest = 1 / power
      return [nearest, (1 - nearest * power - productError(nearest, power, nearest * power)) / power]
    }),
  ))()

/**
 * The double nearest to (high × scale + low) / 10^decimals, for whole numbers that are exact, a `low` below
 * `scale` and a sum below 1e22. Gives NaN where that is too close to half-way between two doubles to tell.
 */
export function nearestQuotient(high: number, scale: number, low: number, decimals: number): number {
  const upper = high * scale
  // Whole and small, so this sum is exact: the dividend is upper + lower.
  const lower = productError(high, scale, upper) + low
  const dividend = upper + lower
  const reciprocal = RECIPROCALS[2 * decimals]
  const quotient = dividend * reciprocal
  const correction =
    productError(dividend, reciprocal, quotient) +
    (dividend * RECIPROCALS[2 * decimals + 1] + (lower - (dividend - upper)) * reciprocal)
  // The correction is right to far better than this margin.
  const margin = quotient * 1e-24
  const nearest = quotient + (correction + margin)
  return nearest === quotient + (correction - margin) ? nearest : NaN
}
