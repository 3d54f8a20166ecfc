// Tells from an object's keys and tags which members of a union are sure to refuse it.
import { exportOf } from '../core/call.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { tagOf } from '../core/io-ts-context.js'
import type { KeyMatcher } from '../core/key-matcher.js'
import type { Members } from '../core/members.js'
import type { Node, StructShape } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { tried } from '../core/thrown.js'

/** What an object must have for one struct to read it. */
interface Demands {
  readonly matcher: KeyMatcher
  /** The fields that must not be missing, with their wire keys. */
  readonly required: readonly { readonly index: number; readonly key: string }[]
  /** The fields with an enum, each with a test for the values that it refuses. */
  readonly tags: readonly { readonly key: string; readonly refuses: (sent: unknown) => boolean }[]
}

const MAX_REMEMBERED = 256
const MAX_TAG_LENGTH = 64

function refusalTest({ read }: Node): (sent: unknown) => boolean {
  const known = new Map<unknown, boolean>()
  return (sent) => {
    if (typeof sent !== 'string' || sent.length > MAX_TAG_LENGTH) return false
    let refuses = known.get(sent)
    if (refuses === undefined) {
      refuses = tried(read, sent) === FAILED
      // The key is a copy, since a slice would keep more of the input alive.
      if (known.size < MAX_REMEMBERED) known.set([...sent].join(''), refuses)
    }
    return refuses
  }
}

const isRecursion = ({ codec }: Node): boolean =>
  exportOf(codec) === 'recursive' || tagOf(codec) === 'Recursive'

// These two hold only of codecs that decide without a user's function, so that their answers stay true.

function isEnum({ shape }: Node): boolean {
  if (shape?.kind === 'absence') return shape.gives !== 'default' && isEnum(shape.inner)
  return shape?.kind === 'scalar' && shape.takes === 'choice'
}

function isRequired(node: Node): boolean {
  const { shape, codec, read } = node
  if (shape?.kind === 'refined') return isRequired(shape.inner)
  if (shape?.kind === 'lazy' && isRecursion(node)) return isRequired(shape.resolve())
  const isPlain =
    /^(?:scalar|token|struct|tagged|record)$/.test(shape?.kind ?? '') || exportOf(codec) === 'array'
  return isPlain && tried(read, undefined) === FAILED
}

const demandsOf = ({ matcher, fields }: StructShape): Demands => ({
  matcher,
  required: fields.flatMap(({ node, keys }, index) => (isRequired(node) ? { index, key: keys[0] } : [])),
  tags: fields.flatMap(({ node, keys }) =>
    isEnum(node) ? { key: keys[0], refuses: refusalTest(node) } : [],
  ),
})

/** The structs of which one must read an object if `node` is to. Undefined where that cannot be told. */
function structsOf(node: Node, seen = new Set<Node>()): StructShape[] | undefined {
  const { shape, codec } = node
  if (seen.has(node)) return []
  seen.add(node)
  if (shape?.kind === 'struct') return [shape]
  if (shape?.kind === 'refined') return structsOf(shape.inner, seen)
  if (!isRecursion(node) && !['tagged', 'union', 'discriminated'].includes(exportOf(codec)))
    return factsOf(node).reads & Kind.Object ? undefined : []
  const parts = node.parts().map((part) => structsOf(part, seen))
  return parts.includes(undefined) ? undefined : (parts.flat() as StructShape[])
}

/** A field's wire key beats every other spelling, so a tag under it is the one that counts. */
function isMet({ matcher, required, tags }: Demands, { keys, values }: Members): boolean {
  for (const { key, refuses } of tags) {
    const at = keys.indexOf(key)
    if (at >= 0 && refuses(values[at])) return false
  }
  for (const { index, key } of required)
    if (!keys.includes(key) && !keys.some((sent) => matcher.candidates(sent).includes(index))) return false
  return true
}

export class RulingOut {
  /** For each member. */
  readonly #demands: readonly (readonly Demands[] | undefined)[]

  constructor(members: readonly Node[]) {
    this.#demands = members.map((member) => structsOf(member)?.map(demandsOf))
  }

  /** True for a key under which some member has an enum. */
  isTag(key: string): boolean {
    return this.#demands.some((structs) => structs?.some(({ tags }) => tags.some((tag) => tag.key === key)))
  }

  /** False where the member with that index is sure to refuse the object. */
  mayRead(index: number, object: Members): boolean {
    return this.#demands[index]?.some((demands) => isMet(demands, object)) ?? true
  }

  /**
   * The index of the one member that may read the object, or -1. Its structs must know a key of the object,
   * which the union might otherwise refuse as an envelope.
   */
  soleReader(object: Members): number {
    let sole = -1
    for (let index = 0; index < this.#demands.length; index++) {
      if (!this.mayRead(index, object)) continue
      if (sole >= 0) return -1
      sole = index
    }
    const isKnown = (demands: Demands): boolean =>
      object.keys.some((key) => demands.matcher.candidates(key).length > 0) || !isMet(demands, object)
    return this.#demands[sole]?.every(isKnown) ? sole : -1
  }
}
