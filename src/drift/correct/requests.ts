// Keeps requests as strict as they were: where a loosened schema serves them too, they get a copy of the old one.
import type { Key } from '../../../codecs/core/issue.js'
import { child, children, keyOf, keywordsOf, nameOf, pointerOf, type Located } from '../../schema/document.js'
import type { Api } from '../../schema/openapi/api.js'
import { operationsOf } from '../../schema/openapi/endpoints.js'
import { queryOf } from '../../schema/overlay/json-path.js'
import { referenceOf } from '../../schema/references.js'
import { CHOICE_KEYWORDS, tagKeyOf } from '../../schema/tags.js'
import type { Action } from './actions.js'
import type { Dialect } from './dialect.js'

const HOLDS_ONE = [
  'requestBody',
  'schema',
  'itemSchema',
  'items',
  'additionalItems',
  'unevaluatedItems',
  'contains',
  'additionalProperties',
  'unevaluatedProperties',
  'not',
  'if',
  'then',
  'else',
]
const HOLDS_MANY = [
  'parameters',
  'content',
  'properties',
  'patternProperties',
  'prefixItems',
  'allOf',
  ...CHOICE_KEYWORDS,
]

/** A reference, as `$ref` or in a discriminator's mapping. A base leads to its subtypes with none. */
interface Link {
  readonly at?: readonly Key[]
  readonly target: Located
}

/** A part of the document that is referred to, or that an operation starts from. */
interface Unit {
  readonly root: Located
  readonly parts: Located[]
  readonly links: Link[]
}

const referenceTo = (path: readonly Key[]): string => referenceOf(pointerOf({ path }))

export class Requests {
  private readonly units: Unit[]
  private readonly sent: Set<string>
  private readonly received: Set<string>

  /** `api` is of the document as it was. */
  constructor(
    private readonly api: Api,
    private readonly dialect: Dialect,
  ) {
    const operations = operationsOf(api)
    const pointersIn = (units: readonly Unit[]): Set<string> =>
      new Set(units.flatMap(({ parts }) => parts.map(pointerOf)))
    this.units = this.reachedFrom(
      operations.flatMap(({ item, at }) => [item, at]),
      true,
    )
    this.sent = pointersIn(this.units)
    this.received = pointersIn(
      this.reachedFrom(
        operations.flatMap(({ at }) => children(child(at, 'responses'))),
        false,
      ),
    )
  }

  reaches(schema: Pick<Located, 'path'>): boolean {
    return this.sent.has(pointerOf(schema))
  }

  /** The actions go before those that loosen. */
  shield(loosened: readonly (readonly Key[])[]): { actions: Action[]; warnings: string[] } {
    const changed = new Set(loosened.map((path) => pointerOf({ path })))
    const isChanged = (unit: Unit): boolean => unit.parts.some((part) => changed.has(pointerOf(part)))
    const affected = new Set(this.units.filter(isChanged).map(({ root }) => pointerOf(root)))
    for (let size = 0; size < (size = affected.size);)
      for (const { root, links } of this.units)
        if (links.some(({ target }) => affected.has(pointerOf(target)))) affected.add(pointerOf(root))
    const referred = new Set(this.units.flatMap(({ links }) => links.map(({ target }) => pointerOf(target))))
    const shared = this.units.filter(
      ({ root, parts }) =>
        affected.has(pointerOf(root)) && parts.some((part) => this.received.has(pointerOf(part))),
    )
    const isCopyable = ({ root }: Unit): boolean =>
      referred.has(pointerOf(root)) && this.isInDocument(root.path)
    const originals = shared.filter(isCopyable).map(({ root }) => root)
    const warnings = shared
      .filter((unit) => !isCopyable(unit))
      .map(({ root }) => `the overlay also loosens the request at ${pointerOf(root)}`)
    if (originals.length === 0) return { actions: [], warnings }
    const copies = this.placesOfCopies(originals)
    const description = 'Requests keep these schemas as they were.'
    const room = [...copies.values()].reduce((all, path) => ({ ...all, [path.at(-1)!]: {} }), {})
    const actions: Action[] = [
      {
        target: '$',
        description,
        update: this.dialect.schemas.reduceRight((inner, key) => ({ [key]: inner }), room),
      },
      ...originals.map((root) => ({
        target: queryOf(copies.get(pointerOf(root))!),
        description: `What requests take as ${nameOf(root)}.`,
        copy: queryOf(root.path),
      })),
      ...this.units.flatMap((unit) => this.redirections(unit, copies)),
    ]
    return {
      actions: [...new Map(actions.map((action) => [JSON.stringify(action), action])).values()],
      warnings,
    }
  }

  private isInDocument([first]: readonly Key[]): boolean {
    return child(this.api.root, first).value !== undefined
  }

  private placesOfCopies(originals: readonly Located[]): Map<string, Key[]> {
    const taken = new Set(children(this.dialect.schemas.reduce(child, this.api.root)).map(keyOf))
    return new Map(
      originals.map((root) => {
        const stem = `${nameOf(root).replace(/[^\w.-]/g, '_')}Input`
        let name = stem
        for (let number = 2; taken.has(name); number++) name = `${stem}${number}`
        taken.add(name)
        return [pointerOf(root), [...this.dialect.schemas, name]]
      }),
    )
  }

  private redirections({ root, parts, links }: Unit, copies: ReadonlyMap<string, Key[]>): Action[] {
    const copy = copies.get(pointerOf(root))
    if (!this.isInDocument(root.path) || (!copy && parts.some((part) => this.received.has(pointerOf(part)))))
      return []
    const moved = (path: readonly Key[]): string =>
      queryOf(copy ? [...copy, ...path.slice(root.path.length)] : path)
    const description = 'A request keeps the schema as it was.'
    const references = links.flatMap(({ at, target }): Action[] => {
      const to = copies.get(pointerOf(target))
      return at && to
        ? [{ target: moved(at.slice(0, -1)), description, update: { [at.at(-1)!]: referenceTo(to) } }]
        : []
    })
    // A schema's name is its tag, unless the document gives it another.
    const tags = parts.flatMap((owner) =>
      this.namedByTag(owner).flatMap((member): Action[] => {
        const to = copies.get(pointerOf(member))
        if (!to) return []
        const description = `The tag is still ${keyOf(member)}.`
        return this.api.isSwagger
          ? [{ target: queryOf(to), description, update: { 'x-discriminator-value': keyOf(member) } }]
          : [
              {
                target: moved([...owner.path, 'discriminator']),
                description,
                update: { mapping: { [keyOf(member)]: referenceTo(to) } },
              },
            ]
      }),
    )
    return [...references, ...tags]
  }

  /** The members of a discriminator that are chosen by their own name. */
  private namedByTag(owner: Located): Located[] {
    if (tagKeyOf(owner) === undefined) return []
    const { references, tags } = this.api.source
    const branches = CHOICE_KEYWORDS.flatMap((keyword) => children(child(owner, keyword)))
    const members = branches.length > 0 ? branches : [owner, ...tags.subtypesOf(owner)]
    const all = tags.tagsOf(owner, members)
    return members
      .map((member) => references.targetOf(member) ?? member)
      .filter((member, index) => all[index].includes(keyOf(member)))
  }

  private reachedFrom(starts: readonly Located[], isSent: boolean): Unit[] {
    const roots = new Map(starts.map((start) => [pointerOf(start), start]))
    const units: Unit[] = []
    for (const root of roots.values()) {
      const unit = this.unitAt(root, isSent)
      units.push(unit)
      for (const { target } of unit.links)
        if (!roots.has(pointerOf(target))) roots.set(pointerOf(target), target)
    }
    return units
  }

  private unitAt(root: Located, isSent: boolean): Unit {
    const { references, tags } = this.api.source
    const parts = [root]
    const links: Link[] = []
    for (const part of parts) {
      const keywords = keywordsOf(part)
      const inner = Object.keys(keywords).flatMap((key) => {
        const holdsMany = HOLDS_MANY.includes(key) || (key === 'items' && Array.isArray(keywords.items))
        return holdsMany ? children(child(part, key)) : HOLDS_ONE.includes(key) ? child(part, key) : []
      })
      for (const each of inner)
        if (!(isSent && each.path.at(-2) === 'properties' && keywordsOf(each).readOnly === true))
          parts.push(each)
      const target = references.targetOf(part)
      if (target) links.push({ at: [...part.path, '$ref'], target })
      if (tagKeyOf(part) === undefined) continue
      for (const subtype of tags.subtypesOf(part)) links.push({ target: subtype })
      for (const entry of children(child(child(part, 'discriminator'), 'mapping'))) {
        const named = [...this.dialect.schemas, String(entry.value)].reduce(child, this.api.root)
        const mapped = named.value === undefined ? references.resolve(entry.value, entry) : named
        if (mapped) links.push({ at: entry.path, target: mapped })
      }
    }
    return { root, parts, links }
  }
}
