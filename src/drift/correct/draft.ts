// A copy of the document that is being corrected, with the reason for each change.
import type { Key } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { isObject, setOwn } from '../../../codecs/core/members.js'
import { stringifyJson } from '../../json/stringify-json.js'
import { children, copyOf, keywordsOf, located, pointerOf, type Located } from '../../schema/document.js'
import { referenceOf, unescaped } from '../../schema/references.js'
import type { Schema } from './dialect.js'

export interface Reason {
  readonly text: string
  /** The key or the value that the text is about. Those with one text are listed together. */
  readonly subject?: string
  readonly operations: ReadonlySet<string>
  /** False for a change under which a request could hold no more than before. */
  readonly loosens: boolean
}

export interface Change extends Reason {
  /** The schema, and the way from there to what changed. */
  readonly schema: readonly Key[]
  readonly keys: readonly Key[]
}

const textOf = (value: JsonValue | undefined): string | undefined =>
  value === undefined ? value : stringifyJson(value)

function* referrersIn(schema: Located): Generator<Located> {
  if (typeof keywordsOf(schema).$ref === 'string') yield schema
  for (const member of children(schema)) if (typeof member.value === 'object') yield* referrersIn(member)
}

const pointerIn = (referrer: Located): string => unescaped(String(keywordsOf(referrer).$ref))

export class Draft {
  readonly document: JsonValue
  readonly changes: Change[] = []
  private pointers: string[] | undefined = undefined

  constructor(original: JsonValue) {
    this.document = copyOf(original)
  }

  /** Undefined for a schema in another file, which no overlay reaches. */
  schemaAt({ path }: Pick<Located, 'path'>): Schema | undefined {
    const { value } = located(this.document, path)
    return isObject(value) ? (value as Schema) : undefined
  }

  /** Makes the objects on the way. Undefined removes. */
  set(
    { path }: Pick<Located, 'path'>,
    keys: readonly Key[],
    value: JsonValue | undefined,
    reason: Reason,
  ): void {
    let parent = this.schemaAt({ path })
    if (!parent || textOf(located(parent, keys).value) === textOf(value)) return
    for (const key of keys.slice(0, -1)) {
      if (!Object.hasOwn(parent, key) || typeof parent[key] !== 'object' || parent[key] === null)
        setOwn(parent, String(key), {})
      parent = parent[key] as Schema
    }
    const last = String(keys.at(-1))
    if (value === undefined) delete parent[last]
    else if (Array.isArray(parent)) parent[Number(last)] = copyOf(value)
    else setOwn(parent, last, copyOf(value))
    this.changes.push({ ...reason, schema: path, keys })
  }

  /** Makes references follow what has moved. */
  redirect(from: readonly Key[], to: readonly Key[], reason: Reason): void {
    const root = located(this.document, [])
    const start = pointerOf({ path: from })
    const hasMoved = (pointer: string): boolean => `${pointer}/`.startsWith(`${start}/`)
    this.pointers ??= [...new Set([...referrersIn(root)].map(pointerIn))]
    if (!this.pointers.some(hasMoved)) return
    for (const referrer of [...referrersIn(root)].filter((each) => hasMoved(pointerIn(each)))) {
      const pointer = pointerOf({ path: to }) + pointerIn(referrer).slice(start.length)
      this.set(referrer, ['$ref'], referenceOf(pointer), { ...reason, loosens: false })
    }
    this.pointers = undefined
  }

  /** Adds an item that the list lacks. */
  append(schema: Located, keyword: string, item: JsonValue, reason: Reason): void {
    const list = this.schemaAt(schema)?.[keyword]
    if (Array.isArray(list) && !list.some((each) => textOf(each) === textOf(item)))
      this.set(schema, [keyword, list.length], item, reason)
  }
}
