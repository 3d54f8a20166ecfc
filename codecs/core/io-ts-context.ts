// Reads the contexts that io-ts's combinators pass along.
import type * as t from 'io-ts'
import type { Key } from './issue.js'

/** Ours, and those of io-ts that run no code of a user's on a value before they hand it on. */
const KNOWN_TAG =
  /^(Lenient|Null|Undefined|Void|Unknown|String|Number|BigInt|Boolean|Literal|Keyof|(Any|Readonly)?Array|Tuple|(Any)?Dictionary|Interface|Partial|Union|Intersection|Recursive|Exact|Refinement|Readonly)Type$/

/** The kind of a codec whose ways are known, such as `Union`; for any other, the empty string. */
export function tagOf(codec: t.Decoder<never, unknown> & { _tag?: string }): string {
  // Helpers such as `withMessage` copy a codec, tag included, and replace `validate` and the bound `decode`.
  return (codec.decode?.name.startsWith('bound') && KNOWN_TAG.exec(codec._tag!)?.[1]) || ''
}

/** These add no entry to the context for the codec that they wrap. */
const WRAPPER_TAG = /^(Recursive|Exact|Refinement|Readonly)(Type)?$/

type Tagged = t.Mixed & { _tag?: string; type?: Tagged; types?: t.Mixed[] }

/** The codec that stands at an entry, under its wrappers. */
export function codecAt(entry: t.ContextEntry | undefined): Tagged | undefined {
  let codec = entry?.type as Tagged | undefined
  while (WRAPPER_TAG.test(codec?._tag as string)) codec = codec!.type
  return codec
}

export const isUnionEntry = (entry: t.ContextEntry | undefined): boolean =>
  codecAt(entry)?._tag === 'UnionType'

/** True where the entry after this one is a branch index, and no step into the data. */
export const isBranching = (entry: t.ContextEntry | undefined): boolean =>
  /^(Union|Intersection)Type$/.test(codecAt(entry)?._tag as string)

/** True for a user's own step, after which the value may no longer be what was sent. */
export const isOwnStep = (entry: t.ContextEntry): boolean => !tagOf(entry.type) || !tagOf(codecAt(entry)!)

/** `start` is the path of the first entry. */
export function pathOf(context: t.Context, start: readonly Key[] = []): Key[] {
  const path = [...start]
  for (let index = 1; index < context.length; index++) {
    const parent = context[index - 1]
    const { key } = context[index]
    // `t.record` puts the decoded key here, which may be of any type.
    if (!isBranching(parent)) path.push(Array.isArray(parent.actual) ? Number(key) : String(key))
  }
  return path
}
