import type { Repair } from './tokens/repairs.js'

const NAMES: Record<Repair, true> = {
  noise: true,
  nonFinite: true,
  trailingCommas: true,
  comments: true,
  controlCharacters: true,
  quotes: true,
  python: true,
  leadingZeros: true,
  prose: true,
  truncated: true,
  backslashes: true,
  invalidBytes: true,
}

export const REPAIRS = /* @__PURE__ */ Object.keys(NAMES) as readonly Repair[]
