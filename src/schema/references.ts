// Follows `$ref` inside one document. Nothing is ever fetched.
import { child, children, keywordsOf, pointerOf, type Located } from './document.js'

/** Stands for the document's own address where it states none. */
const HOME = 'schema://document/'

/** Their values are data, in which `$id` means nothing. */
const DATA_KEYWORDS = ['const', 'enum', 'default', 'example', 'examples']

const absolute = (reference: string, base: string): string | undefined =>
  reference.startsWith('#')
    ? base + reference
    : URL.canParse(reference, base)
      ? new URL(reference, base).href
      : undefined

function unescaped(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    return fragment
  }
}

export class References {
  /** Schemas by their `$id`, or by that and their anchor. */
  private readonly named = new Map<string, Located>()
  /** The address of each schema that has its own. */
  private readonly bases = new Map<string, string>()

  constructor(root: Located) {
    this.named.set(HOME, root)
    this.index(root, HOME)
  }

  resolve(reference: unknown, from: Located): Located | undefined {
    const url = typeof reference === 'string' ? absolute(reference, this.baseOf(from)) : undefined
    if (url === undefined) return undefined
    const [address, fragment = ''] = url.split('#')
    const pointer = unescaped(fragment)
    if (pointer && !pointer.startsWith('/')) return this.named.get(url)
    let target = this.named.get(address)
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
    const { id, $id = schema.path.length === 0 ? id : undefined, $anchor } = keywordsOf(schema)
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
