// A tag that tells the members of a union apart must go on doing so, though its schema also stands alone.
import { child, children, keywordsOf, pointerOf, type Located } from '../../schema/document.js'
import type { Api } from '../../schema/openapi/api.js'
import { CHOICE_KEYWORDS, tagKeyOf } from '../../schema/tags.js'
import type { Departure, Suspect } from './departure.js'

export class SharedTags {
  private unions: (readonly Located[])[] | undefined = undefined
  private readonly rivals = new Map<string, Located[]>()

  constructor(private readonly api: Api) {}

  /** An object with another's tag is one departure of its place. It says nothing about the schema that it is not. */
  setApart(departures: readonly Departure[]): Departure[] {
    const seen = new Set<Suspect>()
    return departures.flatMap((departure): Departure | [] => {
      const found = departure.suspects?.find(({ suspect }) => this.isOtherMember(suspect))
      if (!found) return departure
      const { suspect, depth } = found
      if (seen.size === seen.add(suspect).size) return []
      const { key, place, object, tag } = suspect
      return {
        kind: 'unknown_variant',
        path: departure.path.slice(0, departure.path.length - depth),
        schemas: place,
        key,
        value: object,
        plan: tag.plan!,
        isData: tag.isData === true,
        rivals: this.rivalsOf(suspect),
      }
    })
  }

  private isOtherMember(suspect: Suspect): boolean {
    const { key, tag } = suspect
    const isSingle = tag.plan?.kind === 'enumOf' && tag.plan.values.length === 1
    return this.rivalsOf(suspect).some(
      (rival) => isSingle || this.api.source.tags.listed(rival, key)!.includes(String(tag.value)),
    )
  }

  /** The members from which the enum of the tag keeps its own member apart. */
  private rivalsOf({ key, tag }: Suspect): Located[] {
    const { references, tags } = this.api.source
    const listsIn = (schemas: readonly Located[]): string[] =>
      references
        .expand(schemas)
        .filter((part) => keywordsOf(part).enum !== undefined || keywordsOf(part).const !== undefined)
        .map(pointerOf)
    const lists = listsIn(tag.schemas)
    const name = JSON.stringify([key, lists])
    const hasTag = (member: Located): boolean =>
      listsIn(references.expand([member]).map((part) => child(child(part, 'properties'), key))).some((list) =>
        lists.includes(list),
      )
    const rivalsIn = (members: readonly Located[]): Located[] => {
      const own = members.filter(hasTag).flatMap((member) => tags.listed(member, key) ?? [])
      if (own.length === 0) return []
      return members.filter((member) => tags.listed(member, key)?.every((each) => !own.includes(each)))
    }
    if (!this.rivals.has(name))
      this.rivals.set(name, (this.unions ??= [...this.unionsIn(this.api.root)]).flatMap(rivalsIn))
    return this.rivals.get(name)!
  }

  private *unionsIn(part: Located): Generator<readonly Located[]> {
    for (const keyword of CHOICE_KEYWORDS)
      if (Array.isArray(keywordsOf(part)[keyword])) yield children(child(part, keyword))
    if (tagKeyOf(part) !== undefined) yield this.api.source.tags.subtypesOf(part)
    for (const inner of children(part)) if (typeof inner.value === 'object') yield* this.unionsIn(inner)
  }
}
