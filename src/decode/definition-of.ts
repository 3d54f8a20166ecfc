import type * as t from 'io-ts'
import { isCodec, mapArgument } from '../../codecs/core/call.js'
import { demand } from '../../codecs/core/demand.js'
import { callOf, childrenOf } from '../../codecs/definition/children.js'
import type { IoTsKind } from '../../codecs/definition/io-ts-calls.js'
import type * as library from './library.js'

interface Described<Kind, Args, Options = { readonly [option: string]: never }> {
  /** The name of the export that built the codec. */
  readonly kind: Kind
  /** The codecs directly inside it, in order. */
  readonly children: readonly t.Mixed[]
  /** The arguments of that call, but for the options. */
  readonly args: Readonly<Args>
  readonly options: Options
}

/** A last parameter that is an object, but no codec, list or function, holds the options. */
type DescribedCall<Kind, P> =
  Required<P> extends [...infer Args, infer Last]
    ? [Extract<Last, object>] extends [t.Mixed | readonly unknown[] | ((value: never) => unknown)]
      ? Described<Kind, P>
      : Described<Kind, Args, Extract<Last, object>>
    : Described<Kind, P>

type Library = Omit<typeof library, 'extend' | 'omit' | 'partial' | 'pick' | 'orElse'>

/** What `definitionOf` gives. It has a member for each export that is a codec or builds one. */
export type CodecDefinition =
  | {
      [Kind in keyof Library]: Library[Kind] extends t.Mixed
        ? Described<Kind, []>
        : Library[Kind] extends (...args: infer P) => t.Mixed
          ? DescribedCall<Kind, P>
          : never
    }[keyof Library]
  | Described<'orElse', [codec: t.Mixed, fallback: unknown]>
  | Described<IoTsKind | 'lenient', unknown[]>
  | Described<'foreign', []>

/**
 * Tells how a codec was built: by which export, from which codecs, and with which options.
 *
 * @example
 * const { kind, children, options } = definitionOf(array(jbool, { invalid: 'skip' }))
 * ;[kind, children[0] === jbool, options] // => ['array', true, { invalid: 'skip' }]
 */
export function definitionOf(codec: t.Mixed): CodecDefinition {
  demand(isCodec(codec), 'definitionOf takes a codec')
  const call = callOf(codec)
  // A copy, so that no caller can change what the codec is rebuilt from.
  const [args = [], options = {}] = mapArgument([call.args, call.options], (leaf) => leaf) as unknown[]
  return {
    kind: call.kind,
    // Asking for the kind of a recursive codec must not build its inside.
    get children() {
      return childrenOf(codec)
    },
    args,
    options,
  } as CodecDefinition
}
