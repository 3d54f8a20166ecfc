// What a generated module takes from the library.
import { commentLines } from './escape.js'
import { WIDTH } from './printer.js'

export const LIBRARY = 'io-ts-lenient'

const inOrder = (names: Iterable<string>): string[] =>
  [...names].sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))

export function importLine(values: Iterable<string>, types: Iterable<string>, from: string): string {
  const imported = inOrder(values)
  const names = [
    ...imported,
    ...[...types].filter((name) => !imported.includes(name)).map((name) => `type ${name}`),
  ]
  if (names.length === 0) return ''
  // An import of types alone is to leave nothing behind, whatever the compiler's settings.
  const [head, items] =
    imported.length > 0 ? ['import', names] : ['import type', names.map((name) => name.slice('type '.length))]
  const flat = `${head} { ${items.join(', ')} } from '${from}'`
  const broken = `${head} {\n${items.map((name) => `  ${name},\n`).join('')}} from '${from}'`
  return `${flat.length <= WIDTH ? flat : broken}\n`
}

export const NAMESPACE_IMPORT = `import * as lib from '${LIBRARY}'\n`

function pureFunction(name: string): string {
  const head = `const ${name}: typeof lib.${name} = (...args: unknown[]) =>`
  const body = `invoke(lib.${name}, args)`
  return `/* @__NO_SIDE_EFFECTS__ */\n${head}${head.length + body.length < WIDTH ? ' ' : '\n  '}${body}\n`
}

/**
 * Declares the library's functions again, as free of side effects. esbuild heeds that mark only in the file
 * that holds it, and the other way is to mark every call, those in the arguments too.
 */
export function pureFunctions(names: Iterable<string>): string {
  const note =
    "The library's functions, marked so that a bundler leaves out the codecs that are not imported."
  return [
    commentLines([note], '', WIDTH),
    'const invoke = (make: (...args: never) => unknown, args: unknown[]) => make(...(args as never)) as never\n',
    ...inOrder(names).map(pureFunction),
  ].join('')
}
