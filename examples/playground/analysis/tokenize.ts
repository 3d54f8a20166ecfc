// Finds where each value stands. It checks nothing: the library has accepted the text already.
import type { Span } from './report.js'

export type Path = readonly (string | number)[]

export interface Token extends Span {
  /** The key in front of the value. */
  key?: Span
  /** Items by index, or members by key in the order first sent. Of a repeated key, the last value. */
  readonly children?: Map<string | number, Token>
  /** Set for a string. */
  readonly literal?: string
  /** For a string inside a string: maps offsets in `literal` to the input's. */
  readonly inInput?: (offset: number) => number
  /** Set for a number. */
  readonly numeral?: string
}

/** What is in the text and in no value. */
export interface Leftovers {
  readonly repairs: Span[]
  /** The members that a later one replaced, by `pathKey`. */
  readonly replaced: Map<string, Span[]>
}

export const pathKey = (path: Path): string => JSON.stringify(path)

export const unquote = (literal: string): string =>
  literal.includes('\\')
    ? JSON.parse(literal.replace(/[\0-\x1f]/g, (raw) => JSON.stringify(raw).slice(1, -1)))
    : literal.slice(1, -1)

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y
const WORD = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|true|false|null|[+-]?(?:nan|inf(?:inity)?)/iy

export class Tokenizer {
  private readonly path: (string | number)[]

  /** For JSON inside a string, `origin` is the string's path and `outer` maps offsets to the input's. */
  constructor(
    private readonly text: string,
    private at: number,
    private readonly leftovers: Leftovers,
    origin: Path = [],
    private readonly outer: (offset: number) => number = (offset) => offset,
  ) {
    this.path = [...origin]
  }

  value(): Token {
    const first = this.peek()
    if (first === '{' || first === '[') return this.container(first === '{' ? '}' : ']')
    if (first === '"') return this.string()
    const start = this.at
    const word = this.take(WORD)
    const span = this.spanFrom(start)
    if (/^-?\d/.test(word)) return { start: span.start, end: span.end, numeral: word }
    if (!['true', 'false', 'null'].includes(word)) this.leftovers.repairs.push(span)
    return span
  }

  private spanFrom(start: number): Span {
    return { start: this.outer(start), end: this.outer(this.at) }
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.text)
    if (!match) throw new SyntaxError(`no JSON token at offset ${this.at}`)
    this.at = pattern.lastIndex
    return match[0]
  }

  /** Moves past white space and comments. */
  private peek(): string {
    for (;;) {
      const start = this.at
      const character = this.text[start]
      if (character <= ' ' || character === '\ufeff') this.at++
      else if (character !== '/') return character
      else {
        this.take(COMMENT)
        this.leftovers.repairs.push(this.spanFrom(start))
      }
    }
  }

  private string(): Token & { literal: string } {
    const { text, at: from } = this
    let at = from + 1
    while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1
    this.at = at + 1
    const { start, end } = this.spanFrom(from)
    const literal = text.slice(from, this.at)
    if (/[\0-\x1f]/.test(literal)) this.leftovers.repairs.push({ start, end })
    // Only escapes further out make a literal shorter than its place.
    if (end - start === literal.length) return { start, end, literal }
    return { start, end, literal, inInput: (offset) => this.outer(from + offset) }
  }

  private container(close: string): Token {
    const start = this.at++
    const children = new Map<string | number, Token>()
    while (this.peek() !== close) {
      this.child(children, close === '}')
      if (this.peek() !== ',') continue
      const comma = { start: this.outer(this.at), end: this.outer(++this.at) }
      if (this.peek() === close) this.leftovers.repairs.push(comma)
    }
    return { start: this.outer(start), end: this.outer(++this.at), children }
  }

  private child(children: Map<string | number, Token>, hasKey: boolean): void {
    const key = hasKey ? this.string() : undefined
    if (key) {
      this.peek()
      this.at++
    }
    const name = key ? unquote(key.literal) : children.size
    this.path.push(name)
    const value = this.value()
    if (key) value.key = key
    const earlier = children.get(name)
    if (earlier) {
      const { replaced } = this.leftovers
      const place = pathKey(this.path)
      if (!replaced.has(place)) replaced.set(place, [])
      replaced.get(place)!.push({ start: earlier.key!.start, end: earlier.end })
    }
    children.set(name, value)
    this.path.pop()
  }
}
