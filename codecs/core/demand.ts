/** Misuse of the API throws when the codec is built, never when data arrives. */
export function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new TypeError(message)
}

/** Gives the option's value, or the first choice where it is not set. */
export function chosen<T extends string>(option: string, value: T | undefined, choices: readonly T[]): T {
  demand(value === undefined || choices.includes(value), `${option} must be one of ${choices.join(', ')}`)
  return value ?? choices[0]
}
