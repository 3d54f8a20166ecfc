import type * as t from 'io-ts'
import { callTo } from '../core/call.js'
import { type Codec, defineWrapper } from '../core/codec.js'
import { demand } from '../core/demand.js'
import { isObject, membersOf } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import { textOf } from '../core/numeral.js'
import { AMBIGUOUS, fold, spellingTable } from '../core/spellings.js'
import { selectShape } from '../shapes/select.js'
import { union, type UnionOptions } from './union.js'

type Member<M extends Record<string, t.Mixed>, R extends readonly t.Mixed[]> = M[keyof M] | R[number]

export interface DiscriminatedOptions<F extends t.Mixed = t.Mixed> extends UnionOptions {
  /** Reads a value whose tag is missing or unknown, in place of the best fit. */
  readonly fallback?: F
}

export const UNKNOWN_TAG = false

/** Gives a function that finds the member that an object's tag names. It gives undefined where there is no tag. */
export function memberFinder(
  key: string,
  byTag: Record<string, t.Mixed>,
): (input: unknown) => t.Mixed | typeof UNKNOWN_TAG | undefined {
  const lookUp = spellingTable(Object.entries(byTag), fold)
  return (input) => {
    const members = membersOf(input)
    const sent = members?.values[members.keys.indexOf(key)]
    const tag = typeof sent === 'boolean' ? String(sent) : textOf(sent)
    if (tag === undefined) return undefined
    const member = Object.hasOwn(byTag, tag) ? byTag[tag] : lookUp(tag)
    return member === AMBIGUOUS ? undefined : (member ?? UNKNOWN_TAG)
  }
}

/**
 * The member that the value under `key` names. Where that is missing or names none, the one that fits best,
 * `others` included. Unlike those of `tagged`, the members may be any codecs. `looser` holds
 * where the tag is missing.
 *
 * @example
 * const Pet = discriminated('kind', { cat: struct({ lives: lenientInt }), dog: struct({ lives: lenientString }) })
 * orThrow(decodeJson(Pet, '{"kind":"cat","lives":"9"}')) // => { lives: 9 }
 */
export function discriminated<
  M extends Record<string, t.Mixed>,
  const R extends readonly t.Mixed[] = [],
  F extends t.Mixed = never,
>(
  key: string,
  byTag: M,
  others?: R,
  options?: DiscriminatedOptions<F>,
): Codec<t.TypeOf<Member<M, R> | F>, t.OutputOf<Member<M, R> | F>> {
  demand(
    typeof key === 'string' && isObject(byTag),
    'discriminated takes a key, and an object of codecs by tag',
  )
  const { fallback, looser } = options ?? {}
  const members = [...new Set([...Object.values(byTag), ...(others ?? []), ...(fallback ? [fallback] : [])])]
  const bestFit = nodeOf(union(members))
  // An unknown tag says that the object is meant for none of them.
  const untagged = looser ? nodeOf(union(members, { looser })) : bestFit
  const find = memberFinder(key, byTag)

  return defineWrapper(bestFit, {
    call: callTo({ discriminated }, [key, { ...byTag }, others ?? []], options),
    name: bestFit.codec.name,
    read(input, reading) {
      const named = find(input)
      // A member that is no object has no tag to miss.
      const member = named || (membersOf(input) && fallback)
      return (member ? nodeOf(member) : named === UNKNOWN_TAG ? bestFit : untagged).read(input, reading)
    },
    shape: selectShape({
      looksAt: (name) => name === key,
      select(outline) {
        const named = find(outline)
        return named ? nodeOf(named) : undefined
      },
      mindsStripping: false,
    }),
    encode: (value) => (find(value) || bestFit.codec).encode(value),
  })
}
