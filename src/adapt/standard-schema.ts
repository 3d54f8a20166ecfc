export interface StandardIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export type StandardResult = {
  readonly value?: unknown
  readonly issues?: readonly StandardIssue[] | undefined
}

/** A Standard Schema whose output is `A`. */
export interface StandardSchema<A = unknown> {
  readonly '~standard': {
    readonly vendor: string
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>
    readonly types?: { readonly output: A } | undefined
  }
}

/** A Standard Schema that can give its JSON Schema, and whose output is `A`. */
export interface SchemaWithJson<A = unknown> {
  readonly '~standard': {
    readonly vendor: string
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>
    readonly jsonSchema: {
      readonly input: (options: {
        readonly target: 'draft-2020-12'
        readonly libraryOptions?: Record<string, unknown>
      }) => Record<string, unknown>
    }
    readonly types?: { readonly output: A } | undefined
  }
}

/** A Standard Schema whose input is `I`. */
export interface WithInput<I> {
  readonly '~standard': { readonly types?: { readonly input: I } | undefined }
}

/** Gives undefined for a promise. */
export function validateNow(
  standard: StandardSchema['~standard'],
  value: unknown,
): StandardResult | undefined {
  const result = standard.validate(value)
  if (!('then' in result)) return result
  result.then(undefined, () => {})
  return undefined
}

export const isValid = (result: StandardResult | undefined): result is StandardResult =>
  result !== undefined && !result.issues
