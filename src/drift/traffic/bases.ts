// Which of the base paths that the document does not name are to be believed, by all of the traffic.
import type { Found } from '../../schema/openapi/endpoints.js'
import type { Match } from './router.js'

/** A prefix may hold an id, so there is no end to them. The shortest stay, whatever the order of the traffic. */
const MAX_BASES = 1000

const longerOf = (a: string, b: string): string =>
  (a.length === b.length ? a > b : a.length > b.length) ? a : b

export class Bases {
  private readonly operations = new Map<string, Set<Found>>()

  add({ base, operations: [operation] }: Match): void {
    const { operations } = this
    operations.set(base, (operations.get(base) ?? new Set<Found>()).add(operation))
    if (operations.size > MAX_BASES) operations.delete([...operations.keys()].reduce(longerOf))
  }

  /** What goes on from a base in use is a resource, unless more operations are found under it. */
  believed(): Set<string> {
    const all = [...this.operations]
    const isResource = (base: string, { size }: ReadonlySet<Found>): boolean =>
      all.some(([shorter, found]) => base.startsWith(`${shorter}/`) && found.size >= size)
    return new Set(all.filter(([base, found]) => !isResource(base, found)).map(([base]) => base))
  }
}
