#!/usr/bin/env node
import { CommanderError } from 'commander'
import { printable } from '../../codecs/core/issue.js'
import { discardUnfinished } from './output.js'
import { program } from './program.js'
import { clearProgress } from './progress.js'
import { Exit, reasonOf } from './refusal.js'

function cleanUp(): void {
  discardUnfinished()
  clearProgress()
}

function stop(error: unknown): never {
  cleanUp()
  // Commander has already written its help or its complaint.
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? Exit.Clean : Exit.CouldNotRun)
  // Whoever closes the pipe, as `head` does, has all that they want.
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') process.exit(Exit.Clean)
  process.stderr.write(`io-ts-lenient: ${printable(reasonOf(error))}\n`)
  process.exit(Exit.CouldNotRun)
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    cleanUp()
    process.kill(process.pid, signal)
  })
}
process.on('uncaughtException', stop)
// A failed write reports to its own callback; a lost message is no reason to lose the records.
process.stdout.on('error', () => undefined)
process.stderr.on('error', () => undefined)

// A codec's module may have left a timer or a socket open, so the exit is explicit.
program()
  .parseAsync()
  .then(() => process.stdout.write('', () => process.stderr.write('', () => process.exit())), stop)
