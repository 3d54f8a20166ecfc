import { InvalidArgumentError } from 'commander'

/** Reads `data.items`, `$.pages[0].rows` or `["a.b"]`. The top is `$` or `.`. */
export function parsePath(text: string): string[] {
  const step = /\.?(?:\[(\d+)\]|\[("(?:[^"\\]|\\["\\])*")\]|([^.[]+))/y
  const rest = text.replace(/^\$(?=$|[.[])|^\.$/, '')
  const keys: string[] = []
  while (step.lastIndex < rest.length) {
    const match = step.exec(rest)
    if (!match) throw new InvalidArgumentError('Give a path such as data.items, pages[0].rows or ["a.b"].')
    keys.push(match[1] ?? match[3] ?? match[2].slice(1, -1).replace(/\\(.)/g, '$1'))
  }
  return keys
}
