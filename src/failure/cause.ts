// What the message of a syntax or a limit failure is made from. Streams and the command act on this, and word
// it their own way. It is kept beside the failure, whose own fields are public.

export const enum CauseCode {
  Truncated,
  NotUtf8,
  WrongEncoding,
  /** These two stand where the document should have ended. */
  SecondList,
  SecondObject,
}

export interface Cause {
  readonly text: string
  readonly hint?: string | undefined
  readonly code?: CauseCode
  /** What a truncated text ends before. */
  readonly detail?: string
  /** The repairs that the hint names. */
  readonly repairs?: readonly string[] | undefined
}

export const causes: WeakMap<object, Cause> = /* @__PURE__ */ new WeakMap()

export const causeOf = (failure: { readonly message: string }): Cause =>
  causes.get(failure) ?? { text: failure.message }

export const truncated = (detail: string, subject = 'input'): Cause => ({
  text: `the ${subject} is truncated: it ends before ${detail}`,
  code: CauseCode.Truncated,
  detail,
})
