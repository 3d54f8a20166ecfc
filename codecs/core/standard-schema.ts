/** The `~standard` property: Standard Schema and Standard JSON Schema, version 1. */
export interface StandardProps<A> {
  readonly version: 1
  readonly vendor: string
  readonly validate: (value: unknown) =>
    | { readonly value: A; readonly issues?: undefined }
    | {
        readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[]
      }
  readonly jsonSchema: {
    /** Describes what the codec accepts. */
    readonly input: (options: { readonly target: string }) => Record<string, unknown>
    /** Describes the decoded value, written as JSON. */
    readonly output: (options: { readonly target: string }) => Record<string, unknown>
  }
  readonly types?: { readonly input: unknown; readonly output: A } | undefined
}
