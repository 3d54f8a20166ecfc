// Follows `$ref` inside a document and the files in its folder. Nothing is ever fetched.
import type { JsonValue } from '../../codecs/core/json-value.js'
import { demandsOf } from './conjunction.js'
import { child, children, keywordsOf, pointerOf, type Located } from './document.js'

/** Stands for the document's own address where it states none. */
const HOME = 'schema://document/folder/'

/** Their values are data, in which `$id` means nothing. */
const DATA_KEYWORDS = ['const', 'enum', 'default', 'example', 'examples']

const absolute = (reference: string, base: string): string | undefined =>
  reference.startsWith('#')
    ? base + reference
    : URL.canParse(reference, base)
      ? new URL(reference, base).href
      : undefined

/** A JSON Pointer as the value of a `$ref`. */
export const referenceOf = (pointer: string): string =>
  pointer.replace(/(?!^#)[^\w/~.$-]/gu, encodeURIComponent)

export function unescaped(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    return fragment
  }
}

/** The folder of the document. */
export interface Folder {
  /** The document's own file name. */
  readonly name?: string | undefined
  /** Gives the parsed file at a relative path, or undefined where there is none in or below the folder. */
  read(path: string): JsonValue | undefined
}

export class References {
  /** Schemas by their `$id`, or by that and their anchor. */
  private readonly named = new Map<string, Located>()
  /** The address of each schema that has its own. */
  private readonly bases = new Map<string, string>()

  private readonly missing = new Set<string>()
  private readonly ignoresSiblings: boolean

  constructor(
    root: Located,
    private readonly folder?: Folder,
  ) {
    const { swagger, openapi, $schema } = keywordsOf(root)
    this.ignoresSiblings =
      swagger !== undefined || /^3(?:\.0|$)/.test(String(openapi)) || /draft-0\d/.test(String($schema))
    this.named.set(HOME, root)
    if (folder?.name) this.named.set(new URL(encodeURIComponent(folder.name), HOME).href, root)
    this.index(root, HOME)
  }

  /** Where the `$ref` of `schema` leads. */
  targetOf(schema: Located): Located | undefined {
    return this.resolve(keywordsOf(schema).$ref, schema)
  }

  /** The schemas with all that their `$ref` and `allOf` add, each base before what extends it. */
  expand(schemas: readonly Located[]): Located[] {
    const seen = new Map<string, Located>()
    const pending = [...schemas].reverse()
    const ordered = new Set<Located>()
    for (let schema = pending.pop(); schema; schema = pending.pop()) {
      const pointer = pointerOf(schema)
      if (seen.get(pointer) === schema) ordered.add(schema)
      if (seen.has(pointer)) continue
      seen.set(pointer, schema)
      // It comes round again after its bases.
      pending.push(
        schema,
        ...children(child(schema, 'allOf')).reverse(),
        ...[this.targetOf(schema) ?? []].flat(),
      )
    }
    return [...ordered]
  }

  private documentAt(address: string): Located | undefined {
    if (!this.named.has(address) && address.startsWith(HOME) && !this.missing.has(address)) {
      const file = unescaped(address.slice(HOME.length))
      const value = this.folder?.read(file)
      if (value === undefined) this.missing.add(address)
      else {
        const root = { value, path: [file] }
        this.named.set(address, root)
        this.bases.set(pointerOf(root), address)
        this.index(root, address)
      }
    }
    return this.named.get(address)
  }

  resolve(reference: unknown, from: Located): Located | undefined {
    const url = typeof reference === 'string' ? absolute(reference, this.baseOf(from)) : undefined
    if (url === undefined) return undefined
    const [address, fragment = ''] = url.split('#')
    const pointer = unescaped(fragment)
    let target = this.documentAt(address)
    if (pointer && !pointer.startsWith('/')) return this.named.get(url)
    for (const key of pointer.split('/').slice(1)) {
      target &&= child(target, key.replaceAll('~1', '/').replaceAll('~0', '~'))
    }
    return target?.value === undefined ? undefined : target
  }

  private baseOf({ path }: Located): string {
    for (let length = path.length; length >= 0 && this.bases.size > 0; length--) {
      const base = this.bases.get(pointerOf({ path: path.slice(0, length) }))
      if (base) return base
    }
    return HOME
  }

  private index(schema: Located, outer: string): void {
    const keywords = keywordsOf(schema) as Record<string, unknown>
    // Before 2019-09, nothing beside a `$ref` counts.
    if (this.ignoresSiblings && typeof keywords.$ref === 'string' && schema.path.at(-2) !== 'paths')
      for (const keyword of [...demandsOf(schema), '$id']) if (keyword !== '$ref') delete keywords[keyword]
    const {
      id,
      $id = schema.path.length === 0 ? id : undefined,
      $anchor = keywords.$dynamicAnchor,
    } = keywords
    const url = typeof $id === 'string' ? absolute($id, outer) : undefined
    const base = url?.split('#')[0] ?? outer
    if (url) this.named.set(url.replace(/#$/, ''), schema)
    if (base !== outer) this.bases.set(pointerOf(schema), base)
    if (typeof $anchor === 'string') this.named.set(`${base}#${$anchor}`, schema)
    for (const member of children(schema)) {
      const isData = DATA_KEYWORDS.includes(String(member.path.at(-1))) && schema.path.at(-1) !== 'properties'
      if (typeof member.value === 'object' && !isData) this.index(member, base)
    }
  }
}
