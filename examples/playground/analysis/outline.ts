import { parseJson, type Coercion } from 'io-ts-lenient'
import type { Span } from './report.js'
import { pathKey, Tokenizer, unquote, type Leftovers, type Path, type Token } from './tokenize.js'

/** For each character of a string's value, and for its end, the offset in the input. */
function offsetsOf({ literal = '', start, inInput }: Token): number[] {
  const offsets: number[] = []
  for (let at = 1; at < literal.length; at += literal[at] !== '\\' ? 1 : literal[at + 1] === 'u' ? 6 : 2) {
    offsets.push(inInput ? inInput(at) : start + at)
  }
  return offsets
}

const memberOf = (value: unknown, key: string | number): unknown =>
  typeof value === 'object' && value !== null && Object.hasOwn(value, key)
    ? Reflect.get(value, key)
    : undefined

/** Maps the paths of one record to places in the input. */
export class Outline {
  readonly root: Token
  readonly leftovers: Leftovers = { repairs: [], replaced: new Map() }
  private readonly embedded = new Map<Token, Token>()
  private readonly replacedSeen = new Map<string, number>()

  constructor(
    private readonly text: string,
    start: number,
  ) {
    this.root = new Tokenizer(text, start, this.leftovers).value()
  }

  /** The characters to mark for a coercion. */
  spanOf({ path, rule }: Coercion): Span {
    const trail = this.trail(path)
    const token = trail.at(-1)!
    if (rule === 'duplicate_key') return this.nextReplaced(path) ?? token
    // A missing key is marked on the bracket that came in its place.
    if (trail.length <= path.length) return { start: token.end - 1, end: token.end }
    if (rule === 'loose_key') return token.key ?? token
    if (rule === 'unknown_key' || rule === 'skipped_item') {
      return { start: (token.key ?? token).start, end: token.end }
    }
    // Only the bracket of a full container, which leaves its values to their own marks.
    return token.children?.size ? { start: token.start, end: token.start + 1 } : token
  }

  /** The text that a coercion started from, or undefined for a missing value. */
  sent(path: Path): string | undefined {
    const token = this.trail(path)[path.length]
    return token && this.text.slice(token.start, token.end)
  }

  /** The part of the cleaned record that came from `path`. Lists may have been made on the way. */
  cleaned(record: unknown, path: Path): unknown {
    const trail = this.trail(path)
    let value = record
    for (const [depth, key] of path.entries()) {
      if (Array.isArray(value) && typeof key === 'string') {
        const keys = [...(trail[depth]?.children?.keys() ?? [])]
        const hasGaps = keys.length > 0 && keys.every((each) => /^(0|[1-9]\d*)$/.test(String(each)))
        value = hasGaps ? value[keys.indexOf(key)] : memberOf(value[0], key)
      } else value = memberOf(value, key)
    }
    return value
  }

  /** The tokens from the root down `path`, as far as the input has them. */
  private trail(path: Path): Token[] {
    const trail = [this.root]
    for (const [depth, key] of path.entries()) {
      trail[depth] = this.opened(trail[depth], path, depth)
      const child = trail[depth].children?.get(key)
      if (!child) break
      trail.push(child)
    }
    return trail
  }

  /** A path that leads into a string leads into the JSON that it holds. */
  private opened(token: Token, path: Path, depth: number): Token {
    if (token.literal === undefined) return token
    let inner = this.embedded.get(token)
    if (!inner) {
      const json = unquote(token.literal)
      if (parseJson(json)._tag === 'Left') return token
      const offsets = offsetsOf(token)
      inner = new Tokenizer(json, 0, this.leftovers, path.slice(0, depth), (at) => offsets[at]).value()
      this.embedded.set(token, inner)
    }
    return this.opened(inner, path, depth)
  }

  private nextReplaced(path: Path): Span | undefined {
    const place = pathKey(path)
    const seen = this.replacedSeen.get(place) ?? 0
    this.replacedSeen.set(place, seen + 1)
    return this.leftovers.replaced.get(place)?.[seen]
  }
}
