// Evidence as text, with its counts left out. Gathering never asks whether a count is above 2, so from
// equal snapshots, the same samples lead to equal snapshots and add the same to each count.
import { DateProof } from './date-proof.js'
import { Digits } from './digits.js'
import { Idioms } from './idioms.js'
import { NumberProof } from './number-proof.js'
import { Lists, Objects, Place } from './place.js'
import { Proofs } from './proofs.js'
import { Scalars } from './scalars.js'
import { Store } from './store.js'

type Fields = Record<string, unknown>

const CLASSES = [
  Place,
  Scalars,
  Digits,
  Proofs,
  NumberProof,
  DateProof,
  Idioms,
  Objects,
  Lists,
  Store,
] as (new () => object)[]
const COUNTS = new Set(['count', 'strings', 'bareNumbers', 'quotedNumbers', 'strayCount', 'styled'])
const MANY = 2

/** A snapshot of more would take longer than gathering. */
const MAX_PARTS = 20_000

const enum Tag {
  Part,
  List,
  Map,
  Plain,
}

export class Snapshot {
  /** Undefined where there is too much evidence. */
  readonly text: string | undefined
  readonly #counts: [owner: Fields, key: string][] = []
  readonly #before: number[]

  constructor(roots: readonly unknown[]) {
    const parts = new Map<object, number>()
    const flat = (value: unknown): unknown => {
      if (typeof value !== 'object' || value === null) return value
      if (Array.isArray(value)) return [Tag.List, ...value.map(flat)]
      if (value instanceof Map) return [Tag.Map, ...[...value].map(flat)]
      if (value.constructor === Object) return [Tag.Plain, value]
      if (!parts.has(value)) parts.set(value, parts.size)
      return [Tag.Part, parts.get(value)]
    }
    const rows = [flat(roots)]
    for (const part of parts.keys() as Iterable<Fields>) {
      if (parts.size > MAX_PARTS) break
      const row: unknown[] = [CLASSES.indexOf(part.constructor as never)]
      for (const key in part) {
        if (COUNTS.has(key)) this.#counts.push([part, key])
        row.push(COUNTS.has(key) ? Math.min(part[key] as number, MANY) : flat(part[key]))
      }
      rows.push(row)
    }
    this.text = parts.size > MAX_PARTS ? undefined : JSON.stringify(rows)
    this.#before = this.#counts.map(([owner, key]) => owner[key] as number)
  }

  /** What has been added to each count since the snapshot was made. */
  growth(): number[] {
    return this.#counts.map(([owner, key], at) => (owner[key] as number) - this.#before[at])
  }

  add(growth: readonly number[]): void {
    this.#counts.forEach(([owner, key], at) => ((owner[key] as number) += growth[at]))
  }
}

/** Evidence that has this snapshot. */
export function restoreEvidence(text: string): unknown[] {
  const [roots, ...rows] = JSON.parse(text) as unknown[][]
  const parts = rows.map(([index]) => new CLASSES[index as number]() as Fields)
  const full = (value: unknown): unknown => {
    if (!Array.isArray(value)) return value ?? undefined
    const [tag, ...rest] = value as [Tag, ...unknown[]]
    if (tag === Tag.Part) return parts[rest[0] as number]
    if (tag === Tag.Plain) return rest[0]
    return tag === Tag.List ? rest.map(full) : new Map(rest.map(full) as [unknown, unknown][])
  }
  parts.forEach((part, at) =>
    Object.keys(part).forEach((key, index) => (part[key] = full(rows[at][index + 1]))),
  )
  return full(roots) as unknown[]
}
