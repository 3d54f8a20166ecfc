import type { Job, Report } from '../analysis/report.js'
// Inline, so that starting a worker makes no request.
import AnalysisWorker from '../analysis/worker.js?worker&inline'

/** A stale job gets so long to finish, which is cheaper than starting another worker. */
const GRACE_MS = 150

/** Runs jobs off the main thread, and answers only the latest. */
export class Analyser {
  private worker: Worker | undefined
  private isBusy = false
  private waiting: Job | undefined
  private grace: number | undefined

  constructor(private readonly onReport: (report: Report) => void) {}

  run(job: Job): void {
    this.waiting = job
    if (!this.isBusy) return this.startWaiting()
    clearTimeout(this.grace)
    this.grace = window.setTimeout(() => {
      this.stopWorker()
      this.startWaiting()
    }, GRACE_MS)
  }

  private startWaiting(): void {
    clearTimeout(this.grace)
    this.worker ??= this.startWorker()
    this.worker.postMessage(this.waiting)
    this.waiting = undefined
    this.isBusy = true
  }

  private finish(report: Report): void {
    this.isBusy = false
    if (this.waiting) this.startWaiting()
    else this.onReport(report)
  }

  private startWorker(): Worker {
    const worker = new AnalysisWorker()
    worker.onmessage = ({ data }: MessageEvent<Report>) => this.finish(data)
    worker.onerror = ({ message = 'the worker did not start' }) => {
      this.stopWorker()
      const problem = { offset: 0, line: 1, column: 1, message: `the playground failed: ${message}` }
      this.finish({ problems: [problem], problemCount: 1 })
    }
    return worker
  }

  private stopWorker(): void {
    if (!this.worker) return
    this.worker.onmessage = this.worker.onerror = null
    this.worker.terminate()
    this.worker = undefined
  }
}
