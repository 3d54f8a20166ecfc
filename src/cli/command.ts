// Runs the program, and sees to the exit code and the unfinished files however it ends.
import { CommanderError } from 'commander'
import { printable } from '../../codecs/core/issue.js'
import { discardUnfinished } from './output.js'
import { program } from './program.js'
import { clearProgress } from './progress.js'
import { Exit, isClosedPipe, reasonOf } from './refusal.js'

let isWaiting = false

function cleanUp(): void {
  discardUnfinished()
  clearProgress()
}

function exit(code?: Exit): never {
  process.off('exit', endedEarly)
  process.exit(code ?? process.exitCode)
}

/** Only the code of a user's codec calls `process.exit`, or leaves the process waiting for nothing. */
function endedEarly(): void {
  cleanUp()
  const cause = isWaiting ? 'waits for something that never comes' : 'has called process.exit'
  process.stderr.write(`io-ts-lenient: cannot finish: the codec's module ${cause}\n`)
  process.exitCode = Exit.CouldNotRun
}

function stop(error: unknown): never {
  cleanUp()
  // Commander has already written its help or its complaint.
  if (error instanceof CommanderError) exit(error.exitCode === 0 ? Exit.Clean : Exit.CouldNotRun)
  // Whoever closes the pipe, as `head` does, has all that they want. Rejects up to there still count.
  if (isClosedPipe(error)) exit()
  process.stderr.write(`io-ts-lenient: ${printable(reasonOf(error))}\n`)
  exit(Exit.CouldNotRun)
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    cleanUp()
    process.kill(process.pid, signal)
  })
}
process.on('uncaughtException', stop)
process.on('beforeExit', () => (isWaiting = true))
process.on('exit', endedEarly)
// A failed write reports to its own callback; a lost message is no reason to lose the records.
process.stdout.on('error', () => undefined)
process.stderr.on('error', () => undefined)

// A codec's module may have left a timer or a socket open, so the exit is explicit.
program()
  .parseAsync()
  .then(() => process.stdout.write('', () => process.stderr.write('', () => exit())), stop)
