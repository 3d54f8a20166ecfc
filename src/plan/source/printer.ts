// Breaks expressions into lines where Prettier would.
import type { Expression, NamedPlan, Plan } from '../plan.js'
import { commentLines, literalKey, type Commenter } from './escape.js'
import { expressionOf, literalText } from './expression.js'

export const WIDTH = 110

export type NameOf = (namedPlan: NamedPlan) => string

/** Where an expression stands: its line's indent, and the characters before and after it on that line. */
export interface Spot {
  readonly indent: string
  readonly before: number
  readonly after: number
}

const isNumberList = (expression: Expression): boolean =>
  expression.kind === 'list' &&
  expression.items.length > 1 &&
  expression.items.every((item) => item.kind === 'literal' && typeof item.value === 'number')

/** Prettier gives each argument a line where one of several is a call that takes a function. */
const composesFunctions = (args: readonly Expression[]): boolean =>
  args.length > 1 && args.some((arg) => arg.kind === 'call' && arg.name === 'rule')

function filled(words: readonly string[], indent: string): string {
  const lines: string[] = []
  for (const word of words) {
    const last = lines.length - 1
    if (last >= 0 && lines[last].length + word.length + 2 <= WIDTH) lines[last] += ` ${word},`
    else lines.push(`${indent}${word},`)
  }
  return `${lines.join('\n')}\n`
}

export class Printer {
  constructor(
    private readonly nameOf: NameOf,
    readonly comment: Commenter = commentLines,
  ) {}

  print(expression: Expression, spot: Spot): string {
    const { indent, before, after } = spot
    const flat = this.flat(expression)
    if (!flat.includes('\n') && indent.length + before + flat.length + after <= WIDTH) return flat
    const inner = `${indent}  `
    switch (expression.kind) {
      case 'call':
        return this.call(expression.name, expression.args, spot)
      case 'list': {
        const { items } = expression
        const words = isNumberList(expression) ? items.map((item) => this.flat(item)) : undefined
        return `[\n${words ? filled(words, inner) : this.lines(items, inner)}${indent}]`
      }
      case 'object': {
        const entries = expression.entries.map(({ key, value, notes = [] }) => {
          const text = this.assigned(`${literalKey(key)}:`, value, inner, ',')
          return `${this.comment(notes, inner, WIDTH)}${inner}${text}\n`
        })
        return entries.length > 0 ? `{\n${entries.join('')}${indent}}` : flat
      }
      default:
        return flat
    }
  }

  /** A value after `key:` or `name =`. One that cannot break well moves to the next line. */
  assigned(head: string, value: Expression, indent: string, tail: string): string {
    const flat = this.flat(value)
    const [only, ...others] = value.kind === 'call' ? value.args : []
    const isShortCall =
      others.length === 0 &&
      (only?.kind === 'ref' || only?.kind === 'export') &&
      this.flat(only).length <= WIDTH / 4
    const opening = value.kind === 'call' && !isShortCall ? value.name.length + 1 : flat.length + tail.length
    const breaksItself = value.kind === 'list' || value.kind === 'object'
    if (breaksItself || indent.length + head.length + 1 + opening <= WIDTH) {
      return `${head} ${this.print(value, { indent, before: head.length + 1, after: tail.length })}${tail}`
    }
    return `${head}\n${indent}  ${this.print(value, { indent: `${indent}  `, before: 0, after: tail.length })}${tail}`
  }

  /** The one-line form. It holds a line break where there can be none. */
  private flat(expression: Expression): string {
    const joined = (parts: readonly Expression[]): string => parts.map((part) => this.flat(part)).join(', ')
    switch (expression.kind) {
      case 'literal':
        return literalText(expression.value)
      case 'export':
        return expression.name
      case 'ref':
        return this.nameOf(expression.to)
      case 'code':
        return expression.text
      case 'call':
        return composesFunctions(expression.args) ? '\n' : `${expression.name}(${joined(expression.args)})`
      case 'list':
        return `[${joined(expression.items)}]`
      case 'object': {
        if (expression.isBlock) return '\n'
        const entries = expression.entries.map(({ key, value }) => `${literalKey(key)}: ${this.flat(value)}`)
        return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}'
      }
    }
  }

  private lines(items: readonly Expression[], indent: string): string {
    return items.map((item) => `${indent}${this.print(item, { indent, before: 0, after: 1 })},\n`).join('')
  }

  /** A last argument in brackets opens on the line of the call. Otherwise each argument gets a line. */
  private call(name: string, args: readonly Expression[], { indent, before, after }: Spot): string {
    const last = args.at(-1)
    if (!last) return `${name}()`
    const leading = args.slice(0, -1).map((arg) => `${this.flat(arg)}, `)
    const head = `${name}(${leading.join('')}`
    const hugs =
      (last.kind === 'list' || last.kind === 'object') &&
      args.at(-2)?.kind !== last.kind &&
      !head.includes('\n') &&
      indent.length + before + head.length < WIDTH
    return hugs
      ? `${head}${this.print(last, { indent, before: before + head.length, after: after + 1 })})`
      : `${name}(\n${this.lines(args, `${indent}  `)}${indent})`
  }
}

/** The source of a plan that refers to no named plan, for a comment. */
export const sourceOf = (plan: Plan): string =>
  new Printer(({ hint }) => hint).print(expressionOf(plan, new Set()), {
    indent: '',
    before: -Infinity,
    after: 0,
  })
