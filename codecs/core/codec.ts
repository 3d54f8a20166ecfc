import * as t from 'io-ts'
import { type Call, calls } from './call.js'
import type { Facts } from './facts.js'
import { factsOf } from './facts-of.js'
import { nodes } from './graph.js'
import { faultOf, validateWith } from './io-ts-boundary.js'
import { cut, issueOf } from './issue.js'
import { jsonSchemaOf } from './json-schema.js'
import type { Node } from './node.js'
import type { Failed, Reading } from './reading.js'
import { guard } from './secrets.js'
import type { StandardProps } from './standard-schema.js'

/** A `t.Type` that is a Standard Schema too. `A` is what it decodes to, `O` what it encodes to. */
export interface Codec<A, O = unknown> extends t.Type<A, O, unknown> {
  readonly _tag: 'LenientType'
  readonly '~standard': StandardProps<A>
}

export interface CodecSpec<A, O>
  extends Pick<Node, 'schema'>, Partial<Pick<Node, 'asIs' | 'shape' | 'secretKeys'>> {
  /** Only a codec that users never get hold of goes without. */
  call?: Call | undefined
  /** The default is the name of the export. */
  name?: string
  is: (value: unknown) => boolean
  read: (input: unknown, reading: Reading) => A | Failed
  encode: (value: A) => O
  /** Where it differs from `PLAIN_FACTS`. */
  facts?: () => Partial<Facts>
  parts?: readonly Node[]
}

/** Builds a codec around its rule. Every codec of ours is made here. */
export function defineCodec<A, O>(spec: CodecSpec<A, O>): Codec<A, O> {
  const {
    call,
    name = call!.kind,
    is,
    read,
    encode,
    schema,
    shape,
    facts,
    parts = [],
    secretKeys = [],
  } = spec
  const codec = new t.Type<A, O, unknown>(
    // Names are built from the names of the parts, so they would double with each level of nesting.
    cut(name, 200),
    is as t.Is<A>,
    (input, context) => validateWith(node, input, context) as t.Validation<A>,
    encode,
  )
  // Most codecs are known at once to hold no secret, and pay nothing for the guard.
  const isOpen = secretKeys.length === 0 && parts.every(({ heldSecrets }) => heldSecrets?.length === 0)
  const node: Node = {
    codec,
    isOurs: true,
    read: isOpen
      ? read
      : (input, reading) => {
          guard?.(node, input, reading)
          // With no secret after all, the guard would only use up the stack.
          if (!node.heldSecrets?.length) node.read = read
          return read(input, reading)
        },
    declare: facts,
    facts: undefined,
    schema,
    asIs: spec.asIs,
    shape,
    parts: () => parts,
    secretKeys,
    heldSecrets: isOpen ? secretKeys : undefined,
  }
  nodes.set(codec, node)
  if (call) calls.set(codec, call)
  // `pipe` and helpers such as `withMessage` hand this function on, which gives the secret behind them away.
  if (!isOpen) nodes.set(is, node)
  const standard: StandardProps<A> = {
    version: 1,
    vendor: 'io-ts-lenient',
    validate(value) {
      const result = codec.decode(value)
      return result._tag === 'Right'
        ? { value: result.right }
        : { issues: result.left.map((error) => issueOf(faultOf(error))) }
    },
    jsonSchema: {
      input: ({ target }) => jsonSchemaOf(node, true, target),
      output: ({ target }) => jsonSchemaOf(node, false, target),
    },
  }
  return Object.assign(codec, { _tag: 'LenientType' as const, '~standard': standard })
}

export interface Changes<A, O> extends Partial<Omit<CodecSpec<A, O>, 'read' | 'facts' | 'parts'>> {
  read: Node['read']
  /** Gives the facts that differ from those of the codec inside. */
  facts?: (inner: Facts) => Partial<Facts>
}

/** Builds a codec that is `inner` in all that `changes` does not state. */
export function defineWrapper<A, O>(inner: Node, changes: Changes<A, O>): Codec<A, O> {
  const { codec } = inner
  return defineCodec<A, O>({
    name: changes.call ? `${changes.call.kind}(${codec.name})` : codec.name,
    is: codec.is,
    encode: codec.encode,
    schema: (writer) => inner.schema(writer),
    ...(changes as Pick<CodecSpec<A, O>, 'read'>),
    facts: () => ({ ...factsOf(inner), ...changes.facts?.(factsOf(inner)) }),
    parts: [inner],
  })
}
