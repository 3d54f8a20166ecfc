// io-ts keeps no record of its calls, so they are worked out from what its codecs show.
import * as t from 'io-ts'
import type { Call } from '../core/call.js'
import { tagOf } from '../core/io-ts-context.js'

const CONSTANTS = [
  'null',
  'undefined',
  'void',
  'unknown',
  'string',
  'number',
  'bigint',
  'boolean',
  'Int',
  'Integer',
  'UnknownArray',
  'UnknownRecord',
] as const

/** By tag: the export, and the properties that hold its arguments. */
const COMBINATORS = {
  Literal: ['literal', 'value'],
  Keyof: ['keyof', 'keys'],
  Refinement: ['refinement', 'type', 'predicate'],
  Array: ['array', 'type'],
  ReadonlyArray: ['readonlyArray', 'type'],
  Tuple: ['tuple', 'types'],
  Dictionary: ['record', 'domain', 'codomain'],
  Interface: ['type', 'props'],
  Partial: ['partial', 'props'],
  Union: ['union', 'types'],
  Intersection: ['intersection', 'types'],
  Exact: ['exact', 'type'],
  Readonly: ['readonly', 'type'],
  Recursive: ['recursion', 'name', 'runDefinition'],
} as const

export type IoTsKind = `t.${(typeof CONSTANTS)[number] | (typeof COMBINATORS)[keyof typeof COMBINATORS][0]}`

/** False where someone has put functions of their own into one of two things that were built alike. */
export const runsSameCode = (a: object, b: object): boolean =>
  ['is', 'validate', 'encode', 'test'].every(
    (key) => String(Reflect.get(a, key)) === String(Reflect.get(b, key)),
  )

/** Gives nothing for a codec that io-ts has not built. */
export function ioTsCall(codec: t.Mixed): Call | undefined {
  const constant = CONSTANTS.find((name) => t[name] === codec)
  if (constant) return { kind: `t.${constant}` }
  const [name, ...properties] = COMBINATORS[tagOf(codec) as keyof typeof COMBINATORS] ?? []
  if (!name) return undefined
  const build = t[name] as (...args: unknown[]) => t.Mixed
  const args = properties.map((property) => Reflect.get(codec, property))
  // Other libraries make instances of io-ts's classes with rules of their own.
  const twin = build(...args)
  if (!runsSameCode(codec, twin)) return undefined
  // A name that the user has chosen stays, and any other follows the parts.
  return { kind: `t.${name}`, build, args: twin.name === codec.name ? args : [...args, codec.name] }
}
