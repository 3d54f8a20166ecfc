// Tells from an object's keys and tags which members of a union are sure to refuse it.
import { exportOf } from '../core/call.js'
import { Kind } from '../core/facts.js'
import { factsOf } from '../core/facts-of.js'
import { tagOf } from '../core/io-ts-context.js'
import { UNKNOWN } from '../core/key-matcher.js'
import type { Members } from '../core/members.js'
import type { Node, StructShape } from '../core/node.js'
import { FAILED, Reading } from '../core/reading.js'
import { tried } from '../core/thrown.js'
import { UNSEEN } from '../shapes/select.js'

/** What an object must have for one struct to read it. */
interface Demands {
  readonly shape: StructShape
  /** The indexes of the fields that must not be missing. */
  readonly required: readonly number[]
  /** For each field with an enum, a test for the values that it refuses. */
  readonly enums: readonly { readonly index: number; readonly refuses: (sent: unknown) => boolean }[]
}

const MAX_REMEMBERED = 64

function refusalTest({ read }: Node): (sent: unknown) => boolean {
  const known = new Map<unknown, boolean>()
  return (sent) => {
    let refuses = known.get(sent)
    if (refuses === undefined) {
      refuses = tried(read, sent) === FAILED
      // A longer string may be a slice that keeps more of the input alive.
      if (known.size < MAX_REMEMBERED && String(sent).length < 13) known.set(sent, refuses)
    }
    return refuses
  }
}

/** Only codecs that call no user's function are asked, so the answer stays true. */
function isEnum({ shape }: Node): boolean {
  if (shape?.kind === 'absence') return shape.gives !== 'default' && isEnum(shape.inner)
  return shape?.kind === 'scalar' && shape.takes === 'choice'
}

function isRequired({ shape, codec, read }: Node): boolean {
  if (shape?.kind === 'refined') return isRequired(shape.inner)
  if (shape?.kind === 'lazy' && isRecursion(codec)) return isRequired(shape.resolve())
  const isPlain =
    /^(?:scalar|token|struct|tagged|record)$/.test(shape?.kind ?? '') || exportOf(codec) === 'array'
  return isPlain && read(undefined, new Reading(1)) === FAILED
}

const isRecursion = (codec: Node['codec']): boolean =>
  exportOf(codec) === 'recursive' || tagOf(codec) === 'Recursive'

function demandsOf(shape: StructShape): Demands {
  const nodes = shape.fields.map(({ node }) => node)
  return {
    shape,
    required: nodes.flatMap((node, index) => (isRequired(node) ? index : [])),
    enums: nodes.flatMap((node, index) => (isEnum(node) ? { index, refuses: refusalTest(node) } : [])),
  }
}

/** The structs of which one must read an object if `node` is to. Undefined where that cannot be told. */
function structsOf(node: Node, seen = new Set<Node>()): StructShape[] | undefined {
  const { shape, codec } = node
  if (seen.has(node)) return []
  seen.add(node)
  if (shape?.kind === 'struct') return [shape]
  if (shape?.kind === 'refined') return structsOf(shape.inner, seen)
  if (!isRecursion(codec) && !['tagged', 'union', 'discriminated'].includes(exportOf(codec)))
    return factsOf(node).reads & Kind.Object ? undefined : []
  const parts = node.parts().map((part) => structsOf(part, seen))
  return parts.includes(undefined) ? undefined : (parts.flat() as StructShape[])
}

function isMet({ shape, required, enums }: Demands, { keys, values }: Members): boolean {
  const { keyOf } = shape.matcher.match(keys)
  for (const index of required) if (keyOf[index] === UNKNOWN) return false
  for (const { index, refuses } of enums) {
    const sent = keyOf[index] < 0 ? UNSEEN : values[keyOf[index]]
    if ((typeof sent === 'string' || typeof sent === 'number') && refuses(sent)) return false
  }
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
    const has = ({ shape, enums }: Demands): boolean =>
      enums.some(({ index }) => shape.matcher.candidates(key).includes(index))
    return this.#demands.some((structs) => structs?.some(has))
  }

  /** True where each struct that may read the object for that member finds a key of its own in it. */
  isKnown(index: number, object: Members): boolean {
    const finds = (demands: Demands): boolean =>
      !demands.shape.matcher.match(object.keys).isBlank || !isMet(demands, object)
    return this.#demands[index]?.every(finds) ?? false
  }

  /** False where the member with that index is sure to refuse the object. */
  mayRead(index: number, object: Members): boolean {
    const structs = this.#demands[index]
    if (!structs) return true
    for (const demands of structs) if (isMet(demands, object)) return true
    return false
  }
}
