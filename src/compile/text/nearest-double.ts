/** What rounding took from `product`, the double nearest to a × b (Dekker's method). */
function productError(a: number, b: number, product: number): number {
  const splitter = 134217729 // 2^27 + 1, which cuts a double into two halves that multiply exactly
  const aHigh = a * splitter - (a * splitter - a)
  const bHigh = b * splitter - (b * splitter - b)
  const aLow = a - aHigh
  const bLow = b - bHigh
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow
}

/**
 * The double nearest to (high × scale + low) / divisor, for whole numbers that are exact and a sum below 1e22.
 * Gives NaN where that is too close to half-way between two doubles to tell.
 */
export function nearestQuotient(high: number, scale: number, low: number, divisor: number): number {
  const upper = high * scale
  // Whole and small, so this sum is exact: the dividend is upper + lower.
  const lower = productError(high, scale, upper) + low
  const quotient = (upper + lower) / divisor
  const product = quotient * divisor
  const correction = (upper - product + lower - productError(quotient, divisor, product)) / divisor
  // The correction is right to far better than this margin.
  const margin = quotient * 1e-24
  const nearest = quotient + (correction + margin)
  return nearest === quotient + (correction - margin) ? nearest : NaN
}
