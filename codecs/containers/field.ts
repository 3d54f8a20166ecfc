import type * as t from 'io-ts'
import { callTo, described } from '../core/call.js'
import { demand } from '../core/demand.js'
import { ExactNumber } from '../core/exact-number.js'
import { factsOf } from '../core/facts-of.js'
import type { Omittable } from '../core/given.js'
import { isEmptyContainer } from '../core/members.js'
import { nodeOf } from '../core/node-of.js'
import type { Node } from '../core/node.js'
import { FAILED } from '../core/reading.js'
import { trackSecrets } from '../core/secrets.js'
import { tried } from '../core/thrown.js'

trackSecrets()

export interface FieldOptions {
  /** The key on the wire. */
  readonly key?: string
  /** Other keys that the value may arrive under. */
  readonly aliases?: readonly string[]
  /** Leaves null, `""`, `[]`, `{}`, 0 and false out on encode, unless another default would fill the gap. */
  readonly omitEmpty?: boolean
  /** Never encoded. */
  readonly readOnly?: boolean
  /** The value shows in no issue, code frame or log. */
  readonly secret?: boolean
}

/** A codec with options for its place in a `struct`. It is no codec itself. */
export interface Field<C extends t.Mixed = t.Mixed> {
  readonly _tag: 'Field'
  readonly codec: C
  readonly options: FieldOptions
  /** @internal */
  readonly omits?: ((encoded: unknown) => boolean) | undefined
}

/** Names an empty encoded value, so that two can be compared. */
function emptyForm(encoded: unknown): unknown {
  if (isEmptyContainer(encoded)) return '[]'
  if (encoded instanceof ExactNumber) return /^-?0(\.0+)?(e|$)/i.test(encoded.literal) ? 0 : undefined
  return encoded === null || encoded === '' || encoded === 0 || encoded === false ? encoded : undefined
}

function omitsWhenEmpty(node: Node): (encoded: unknown) => boolean {
  return (encoded) => {
    const form = emptyForm(encoded)
    if (form === undefined || !factsOf(node).hasDefault) return form !== undefined
    const filled = tried(node.read, undefined)
    return filled === FAILED || emptyForm(node.codec.encode(filled)) === form
  }
}

/**
 * Gives a struct's field a wire name, other names, or rules for writing and showing it.
 *
 * @example
 * const Request = struct({ agent: field(lenientString, { key: 'User-Agent', aliases: ['ua'] }) })
 * orThrow(decodeJson(Request, '{"ua":"curl"}')) // => { agent: 'curl' }
 */
export function field<C extends t.Mixed>(
  codec: C,
  options: FieldOptions & { readonly readOnly: true },
): Field<C> & Omittable
export function field<C extends t.Mixed>(codec: C, options?: FieldOptions): Field<C>
export function field<C extends t.Mixed>(codec: C, options: FieldOptions = {}): Field<C> {
  const node = nodeOf(codec)
  const { key = '', aliases = [] } = options
  demand(
    Array.isArray(aliases) && [key, ...aliases].every((name) => typeof name === 'string'),
    "a field's key and aliases are strings",
  )
  const omits = options.omitEmpty ? omitsWhenEmpty(node) : undefined
  return described<Field<C>>(callTo({ field }, [codec], options), { _tag: 'Field', codec, options, omits })
}
