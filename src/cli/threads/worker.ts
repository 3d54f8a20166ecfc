import { parentPort } from 'node:worker_threads'
import { BlockCleaner } from '../../clean/block-cleaner.js'
import type { Answer, Start, Task } from './work.js'

// The counts of evidence cost far more to take than those of rows.
const MAX_SEGMENTS = 512
const MAX_SURVEYED_SEGMENTS = 4

type Clean = (task: Task) => Answer

/** Each kind of work loads only its own code. */
async function start({ work, options }: Start): Promise<Clean> {
  if (work.kind === 'survey') {
    const { createInference } = await import('../../infer/inference.js')
    const { surveyor } = await import('../../clean/survey.js')
    const inference = createInference(work.settings)
    const blockCleaner = new BlockCleaner(surveyor(inference), options, MAX_SURVEYED_SEGMENTS)
    return ({ block, separator, out, snapshot }) => {
      inference.resume(snapshot!)
      return blockCleaner.clean(block, separator, out)
    }
  }
  if (work.kind === 'plan') {
    const { PlanCleaner } = await import('../../clean/plan-cleaner.js')
    const blockCleaner = new BlockCleaner(new PlanCleaner(work.plan), options, MAX_SEGMENTS)
    return ({ block, separator, out }) => blockCleaner.clean(block, separator, out)
  }
  const { loadCodec } = await import('../load-codec.js')
  const { fromPortable } = await import('./portable-codec.js')
  const { keepingDigits } = await import('../../clean/codec/kept-digits.js')
  const { CodecCleaner } = await import('../../clean/codec/codec-cleaner.js')
  const codec = work.portable ? fromPortable(work.portable) : await loadCodec(work.flag)
  const loaded = { codec: keepingDigits(codec), isPure: work.portable !== undefined }
  let isUnwritable = false
  const cleaner = new CodecCleaner(loaded, {
    isQuiet: work.isQuiet,
    onEncodeError: () => void (isUnwritable = true),
  })
  const blockCleaner = new BlockCleaner(cleaner, options, MAX_SEGMENTS)
  return ({ block, separator, out }) => {
    isUnwritable = false
    const segments = blockCleaner.clean(block, separator, out)
    // The main thread meets the error again, and knows its line.
    return isUnwritable ? [] : segments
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
