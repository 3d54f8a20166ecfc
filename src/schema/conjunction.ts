import type { JsonValue } from '../../codecs/core/json-value.js'
import { child, children, keyOf, keywordsOf, type Located } from './document.js'
import type { Int64, Use } from './use.js'

/** Keywords that describe or organise, and ask nothing of a value. */
const ANNOTATION =
  /^(?:x-.*|\$(?:schema|id|anchor|comment|defs|vocabulary|dynamicAnchor|recursiveAnchor)|id|definitions|title|description|markdownDescription|default|examples?|deprecated|readOnly|writeOnly|externalDocs|xml|nullable|contentMediaType|contentEncoding|collectionFormat|allowEmptyValue)$/s

/** The keywords of a schema that ask something of a value. */
export function demandsOf(schema: Located): string[] {
  return Object.keys(keywordsOf(schema)).filter((keyword) => !ANNOTATION.test(keyword))
}

export const allowsNull = (schema: Located): boolean => {
  const keywords = keywordsOf(schema)
  return keywords.nullable === true || keywords['x-nullable'] === true
}

/** Schemas that all apply to one value. It remembers the keywords that were honoured, to name the rest. */
export class Conjunction {
  private readonly honoured = new Set<string>()

  constructor(
    readonly parts: readonly Located[],
    readonly use: Use,
    /** True where a part could not be read, and may declare more. */
    readonly isIncomplete: boolean,
    readonly int64: Int64 | undefined,
  ) {}

  /** Every occurrence of the keyword. */
  all(keyword: string): Located[] {
    return this.parts
      .filter((part) => keywordsOf(part)[keyword] !== undefined)
      .map((part) => child(part, keyword))
  }

  has(...keywords: string[]): boolean {
    return keywords.some((keyword) => this.all(keyword).length > 0)
  }

  /** The occurrences whose value `canHonour` accepts, which then count as honoured. */
  take(keyword: string, canHonour: (value: JsonValue) => boolean = () => true): Located[] {
    const taken = this.all(keyword).filter(({ value }) => canHonour(value!))
    for (const { path } of taken) this.honoured.add(JSON.stringify(path))
    return taken
  }

  remaining(): Located[] {
    return this.parts.flatMap((part) => {
      const demands = demandsOf(part)
      return children(part).filter(
        (member) => demands.includes(keyOf(member)) && !this.honoured.has(JSON.stringify(member.path)),
      )
    })
  }
}
