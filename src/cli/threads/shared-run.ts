// Reads ahead of a run, and has other threads clean what it is coming to. The run still goes through the
// whole source in order, and does itself whatever they have not, so the result is that of one thread.
import type { Batch, Run } from '../../clean/run.js'
import { Blocks } from './blocks.js'
import { TASKS_A_WORKER, type Pool } from './pool.js'
import type { Answer, Start } from './work.js'

const BLOCK = 512 * 1024
/** Cleaning may add keys, defaults and time zones. */
const OUTPUT = 3 * BLOCK

/** After so many blocks in a row that threads did in vain, they get only one block in so many. */
const MAX_MISSES = 8

export interface Sharing extends Start {
  readonly pool: Pool
  /** Set for a survey. Where it gives nothing, threads are of no use. */
  readonly snapshot?: () => string | undefined
}

interface Slot {
  readonly room: Uint8Array
  readonly out: Uint8Array
}

const shared = (size: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(size))

/** Those that are not in use. A slow reader of the output frees none, which holds the threads back. */
const idle: Slot[] = []

/** Returns the source's failure, if it had one. */
export async function* sharedBatches<A>(
  run: Run<A>,
  chunks: AsyncIterator<Uint8Array>,
  { pool, work, options, snapshot: snapshotOf }: Sharing,
): AsyncGenerator<Batch, Blocks['failure']> {
  const started = pool.start({ work, options })
  if (pool.isAskedFor) await started
  const blocks = new Blocks(chunks)
  const queue: { slot: Slot; block: Uint8Array; answer: Promise<Answer> | undefined }[] = []
  const own = new Uint8Array(BLOCK)
  let misses = 0
  let count = 0

  function offer(block: Uint8Array, { out }: Slot): Promise<Answer> | undefined {
    const { separator } = run
    if (!separator || (misses >= MAX_MISSES && ++count % MAX_MISSES > 0)) return undefined
    // In its turn this thread keeps the block, unless a worker has run dry. If each took several blocks
    // in a row, they would wait for each other.
    const isOwnTurn = queue.length >= pool.size && queue.slice(-pool.size).every(({ answer }) => answer)
    return pool.offer(isOwnTurn ? 1 : TASKS_A_WORKER, () => {
      const snapshot = snapshotOf?.()
      if (!snapshotOf || snapshot) return { block, out, separator, snapshot }
      misses = MAX_MISSES
      return undefined
    })
  }

  while (!run.isDone) {
    while (!blocks.hasEnded && queue.length < (pool.size + 1) * TASKS_A_WORKER) {
      const slot = idle.pop() ?? { room: shared(BLOCK), out: shared(OUTPUT) }
      const block = await blocks.fill(slot.room, queue.length === 0)
      if (block.length === 0) idle.push(slot)
      else queue.push({ slot, block, answer: offer(block, slot) })
      if (block.length < BLOCK) break
    }
    const head = queue.shift()
    if (!head) return blocks.failure
    const segments = await head.answer
    pool.demandAlive()
    // The run copies to any offset, which from shared memory goes byte by byte.
    if (!segments) own.set(head.block)
    const block = segments ? head.block : own.subarray(0, head.block.length)
    const saved = yield* run.pushCleaned(block, segments ?? [])
    if (segments) misses = saved > head.block.length / 4 ? 0 : misses + 1
    idle.push(head.slot)
  }
  return undefined
}
