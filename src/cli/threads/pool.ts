import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { refusal } from '../refusal.js'
import type { Answer, Start, Task } from './work.js'

/** One to work on, and enough behind it to last while the main thread does a block of its own. */
export const TASKS_A_WORKER = 3

/** Garbage is all short-lived, and V8 would otherwise let each thread's nursery grow far beyond what helps. */
const NURSERY_MB = 16

/** Each thread costs memory, and a container may show all the cores of its host. */
const MAX_DEFAULT_JOBS = 4
const BYTES_A_JOB = 128 * 1024 * 1024

export function defaultJobs(
  cores = availableParallelism(),
  memoryLimit = process.constrainedMemory(),
): number {
  return Math.max(Math.min(cores, MAX_DEFAULT_JOBS, Math.floor((memoryLimit || Infinity) / BYTES_A_JOB)), 1)
}

class Thread {
  /** The work that it is ready for. */
  started: Start | undefined
  readonly #worker = new Worker(new URL('worker.js', import.meta.url), {
    resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MB },
  })
  readonly #waiting: ((answer: Answer) => void)[] = []

  constructor(onDeath: (cause: unknown) => void) {
    this.#worker.on('message', (answer: Answer) => this.#waiting.shift()!(answer))
    this.#worker.on('error', onDeath)
    this.#worker.on('exit', (code) => {
      onDeath(`it stopped with code ${code}`)
      for (const settle of this.#waiting.splice(0)) settle([])
    })
  }

  get load(): number {
    return this.#waiting.length
  }

  stop(): void {
    void this.#worker.terminate()
  }

  ask(message: Start | Task): Promise<Answer> {
    this.#worker.postMessage(message)
    return new Promise((settle) => this.#waiting.push(settle))
  }
}

/** The threads beside the main one. They start when they are first needed. */
export class Pool {
  readonly size: number
  /** True where the user has asked for threads, and so gets them even where they may not pay. */
  readonly isAskedFor: boolean
  #threads: Thread[] | undefined
  #start: Start | undefined
  #death: Error | undefined

  constructor(jobs: number | undefined) {
    this.size = (jobs ?? defaultJobs()) - 1
    this.isAskedFor = jobs !== undefined
  }

  /** Ends when all threads are ready for that work, or dead. Those that are ready take tasks before. */
  async start(start: Start): Promise<void> {
    if (this.#start?.work === start.work || this.#death) return
    this.#start = start
    const onDeath = (cause: unknown): void =>
      void (this.#death ??= refusal('go on without a worker thread', cause))
    this.#threads ??= Array.from({ length: this.size }, () => new Thread(onDeath))
    await Promise.all(this.#threads.map((thread) => thread.ask(start).then(() => (thread.started = start))))
  }

  /** Gives nothing where every thread has `enough` tasks. */
  offer(enough: number, task: () => Task | undefined): Promise<Answer> | undefined {
    const ready = this.#threads?.filter(({ started, load }) => started === this.#start && load < enough) ?? []
    const [thread] = ready.sort((a, b) => a.load - b.load)
    const message = thread && !this.#death ? task() : undefined
    return message && thread.ask(message)
  }

  /** Gives their memory back. The pool takes no more work. */
  stop(): void {
    for (const thread of this.#threads ?? []) thread.stop()
  }

  demandAlive(): void {
    if (this.#death) throw this.#death
  }
}
