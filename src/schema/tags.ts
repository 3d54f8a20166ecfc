// What OpenAPI's discriminator says: which key holds the tag, which schemas extend a base, and the tags of each.
import { child, children, keyOf, keywordsOf, pointerOf, type Located } from './document.js'
import type { References } from './references.js'

export const CHOICE_KEYWORDS = ['oneOf', 'anyOf']

export function tagKeyOf(schema: Located): string | undefined {
  const { discriminator } = keywordsOf(schema)
  // In Swagger 2 it is the name itself.
  const name =
    typeof discriminator === 'string'
      ? discriminator
      : keywordsOf(child(schema, 'discriminator')).propertyName
  return typeof name === 'string' ? name : undefined
}

export const defaultMappingOf = (owner: Located): Located =>
  child(child(owner, 'discriminator'), 'defaultMapping')

export const branchesOf = (part: Located): Located[] =>
  CHOICE_KEYWORDS.flatMap((keyword) => children(child(part, keyword)))

export class Tags {
  /** By the pointer of a base, the named schemas that extend it at any depth. */
  private subtypes: Map<string, Located[]> | undefined = undefined

  constructor(
    private readonly references: References,
    private readonly namedSchemas: readonly Located[],
  ) {}

  /** The nearest of the schema and its bases that has a discriminator. */
  ownerOf(schema: Located): Located | undefined {
    return this.references.expand([schema]).findLast((part) => tagKeyOf(part) !== undefined)
  }

  isSubtype(schema: Located): boolean {
    const owner = this.ownerOf(schema)
    return owner !== undefined && this.subtypesOf(owner).some((each) => each.value === schema.value)
  }

  /** The schema with subtypes that `schemas` refer to, unless they are themselves one of its family. */
  referredBase(schemas: readonly Located[], parts: readonly Located[]): Located | undefined {
    const owner = parts.findLast((part) => tagKeyOf(part) !== undefined)
    if (!owner) return undefined
    const family = new Set([owner, ...this.subtypesOf(owner)].map(pointerOf))
    const kin = parts.filter((part) => family.has(pointerOf(part)))
    const base = kin.at(-1)!
    const inherited = new Set(this.references.expand([base]).map(pointerOf))
    const isBase = (schema: Located | undefined): boolean =>
      Boolean(schema) && pointerOf(schema!) === pointerOf(base)
    const isReferred = !schemas.some(isBase) && parts.some((part) => isBase(this.references.targetOf(part)))
    const added = parts.filter((part) => !inherited.has(pointerOf(part)))
    const tagKey = tagKeyOf(owner)!
    // What gives the tag one value is a subtype with no name.
    const isSubtype =
      added.some((part) => family.has(pointerOf(part))) ||
      this.valuesOf(added.map((part) => child(child(part, 'properties'), tagKey)))?.length === 1
    return isReferred && !isSubtype && this.subtypesOf(base).length > 0 ? base : undefined
  }

  subtypesOf(base: Located): readonly Located[] {
    if (!this.subtypes) {
      this.subtypes = new Map()
      for (const schema of this.namedSchemas.filter((each) => keywordsOf(each).allOf)) {
        for (const pointer of this.references.expand([schema]).map(pointerOf).slice(0, -1))
          this.subtypes.set(pointer, [...(this.subtypes.get(pointer) ?? []), schema])
      }
    }
    return this.subtypes.get(pointerOf(base)) ?? []
  }

  /** The values to which the schema itself holds `key`. Undefined where it allows any. */
  listed(schema: Located, key: string, seen = new Set<string>()): string[] | undefined {
    const parts = this.references
      .expand([schema])
      .filter((part) => seen.size < seen.add(pointerOf(part)).size)
    const own = this.valuesOf(parts.map((part) => child(child(part, 'properties'), key)))
    const nested = own
      ? []
      : parts.flatMap(branchesOf).map((branch) => this.listed(branch, key, new Set(seen)))
    return (
      own ?? (nested.length > 0 && nested.every((each) => each !== undefined) ? nested.flat() : undefined)
    )
  }

  /** The tags that select each of `members`. One that two of them claim selects neither. */
  tagsOf(owner: Located, members: readonly Located[]): string[][] {
    const key = tagKeyOf(owner)!
    const mapping = children(child(child(owner, 'discriminator'), 'mapping')).map((entry) => {
      const target = this.mappedBy(entry)
      return { tag: keyOf(entry), pointer: target && pointerOf(target) }
    })
    const claims = members.map((member) => {
      const target = this.references.targetOf(member) ?? member
      const pointer = pointerOf(target)
      const mapped = mapping.flatMap((entry) => (entry.pointer === pointer ? entry.tag : []))
      const listed = this.listed(target, key)
      const alias =
        keywordsOf(target)['x-discriminator-value'] ?? keywordsOf(target)['x-ms-discriminator-value']
      const isNamed = target !== member || this.namedSchemas.some((each) => each.value === member.value)
      // A mapping and a name count only where the member would read them.
      const names =
        typeof alias === 'string' ? [alias] : mapped.length > 0 ? mapped : isNamed ? [keyOf(target)] : []
      const allowed = names.filter((name) => listed?.includes(name) ?? true)
      return allowed.length > 0 ? allowed : (listed ?? [])
    })
    const counts = new Map<string, number>()
    for (const tag of claims.flatMap((tags) => [...new Set(tags)]))
      counts.set(tag, (counts.get(tag) ?? 0) + 1)
    return claims.map((tags) => [...new Set(tags)].filter((tag) => counts.get(tag) === 1))
  }

  /** The schema for a tag that is missing or unknown, since OpenAPI 3.2. */
  defaultOf(owner: Located): Located | undefined {
    return this.mappedBy(defaultMappingOf(owner))
  }

  /** A mapping holds a reference or a name. */
  private mappedBy(entry: Located): Located | undefined {
    return (
      this.references.resolve(entry.value, entry) ??
      this.namedSchemas.find((each) => keyOf(each) === entry.value)
    )
  }

  private valuesOf(properties: readonly Located[]): string[] | undefined {
    const lists = this.references.expand(properties).flatMap((part) => {
      const { const: only, enum: list } = keywordsOf(part)
      return only !== undefined ? [[String(only)]] : Array.isArray(list) ? [list.map(String)] : []
    })
    return lists[0]?.filter((value) => lists.every((list) => list.includes(value)))
  }
}
