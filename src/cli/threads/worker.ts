import { parentPort } from 'node:worker_threads'
import { Advance } from '../../clean/advance.js'
import type { Answer, Start, Task } from './work.js'

// A tally of evidence costs far more than one of rows.
const MAX_STRETCHES = 512
const MAX_SURVEYED_STRETCHES = 4

type Clean = (task: Task) => Answer

/** Each kind of work loads only its own code. */
async function start({ work, options }: Start): Promise<Clean> {
  if (work.kind === 'survey') {
    const { createInference } = await import('../../infer/inference.js')
    const { surveyor } = await import('../../clean/survey.js')
    const inference = createInference(work.settings)
    const advance = new Advance(surveyor(inference), options, MAX_SURVEYED_STRETCHES)
    return ({ block, separator, out, sketch }) => {
      inference.resume(sketch!)
      return advance.clean(block, separator, out)
    }
  }
  if (work.kind === 'plan') {
    const { PlanCleaner } = await import('../../clean/plan-cleaner.js')
    const advance = new Advance(new PlanCleaner(work.plan), options, MAX_STRETCHES)
    return ({ block, separator, out }) => advance.clean(block, separator, out)
  }
  const { codecFrom, loadCodec } = await import('../load-codec.js')
  const { CodecCleaner } = await import('../../clean/codec/codec-cleaner.js')
  const loaded = work.recipe ? codecFrom(work.recipe) : await loadCodec(work.flag)
  let isUnwritable = false
  const cleaner = new CodecCleaner(loaded, {
    isQuiet: work.isQuiet,
    onEncodeError: () => void (isUnwritable = true),
  })
  const advance = new Advance(cleaner, options, MAX_STRETCHES)
  return ({ block, separator, out }) => {
    isUnwritable = false
    const stretches = advance.clean(block, separator, out)
    // The main thread meets the error again, and knows its line.
    return isUnwritable ? [] : stretches
  }
}

let clean: Clean
let last: Promise<unknown> = Promise.resolve()
parentPort!.on('message', (message: Start | Task) => {
  last = last.then(async () => {
    if ('work' in message) clean = await start(message)
    parentPort!.postMessage('work' in message ? [] : clean(message))
  })
})
