// What the message of a syntax or a limit failure is made from. Streams and the command act on this, and word
// it their own way. It is kept beside the failure, whose own fields are public.
import { printable } from '../../codecs/core/issue.js'

/** How a remedy names the options. */
export interface OptionNames {
  repair(kind: string): string
  readonly encoding: string
  readonly maxBytes: string
}

export interface Cause {
  readonly text: string
  /** Shown in brackets. */
  readonly remedy?: ((options: OptionNames) => string) | undefined
  /** `secondList` and `secondObject` stand where a document should have ended. */
  readonly code?: 'notUtf8' | 'secondList' | 'secondObject'
  /** Set where the text is truncated: what should have come next. */
  readonly endsBefore?: string
}

const OPTIONS: OptionNames = {
  repair: (kind) => `repair: ['${kind}']`,
  encoding: 'the encoding option',
  maxBytes: 'raise maxBytes',
}

export const causeText = ({ text, remedy }: Cause, options = OPTIONS): string =>
  printable(remedy ? `${text} (${remedy(options)})` : text)

const causes = /* @__PURE__ */ new WeakMap<object, Cause>()

export function withCause<F extends object>(failure: F, cause: Cause): F {
  causes.set(failure, cause)
  return failure
}

export const causeOf = (failure: { readonly message: string }): Cause =>
  causes.get(failure) ?? { text: failure.message }

export const truncated = (endsBefore: string, subject = 'input'): Cause => ({
  text: `the ${subject} is truncated: it ends before ${endsBefore}`,
  endsBefore,
})
