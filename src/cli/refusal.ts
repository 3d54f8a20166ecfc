import { getSystemErrorMap } from 'node:util'

export const enum Exit {
  Clean = 0,
  Rejects = 1,
  CouldNotRun = 2,
}

/** Sets the exit code early, for a run that ends when the reader of its output goes away. */
export function noteRejects(): void {
  process.exitCode = Exit.Rejects
}

export const isClosedPipe = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE'

/** Why something failed, in one line. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const { errno, syscall } = error as NodeJS.ErrnoException
  const words = syscall && errno ? getSystemErrorMap().get(errno)?.[1] : undefined
  return (
    words ??
    error.message
      .replace(/\s*\nRequire stack:[^]*/, '')
      .replace(/\s*\n\s*/g, ' ')
      .trim()
  )
}

/** An error that says what was being done, such as `cannot read a.json: permission denied`. */
export function refusal(action: string, cause: unknown): Error {
  return new Error(`cannot ${action}: ${reasonOf(cause)}`, { cause })
}
