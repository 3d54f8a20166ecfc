import type { Input } from './input.js'
import { count, styleFor } from './text.js'

const REDRAW_MS = 100
const BAR_WIDTH = 24
const CLEAR_LINE = '\r\x1b[K'

let isShown = false

/** Takes the bar away, so that a message can have its line. */
export function clearProgress(): void {
  if (isShown) process.stderr.write(CLEAR_LINE)
  isShown = false
}

export type ShowProgress = (records?: number) => void

/** Gives a function that draws how far a pass over `inputs` has come, where standard error is a terminal. */
export function progressBar(label: string, inputs: readonly Input[], isQuiet = false): ShowProgress {
  const { stderr } = process
  if (isQuiet || !stderr.isTTY || process.env.TERM === 'dumb') return () => undefined
  const style = styleFor(stderr)
  const total = inputs.reduce((sum, { size }) => sum + (size ?? NaN), 0)
  for (const input of inputs) input.progress = 0
  let drawnAt = -Infinity
  return (records) => {
    if (performance.now() - drawnAt < REDRAW_MS) return
    drawnAt = performance.now()
    const done = inputs.reduce((sum, { progress }) => sum + progress, 0)
    const share = Math.min(done / total, 1)
    const percent = total > 0 ? `${String(Math.floor(100 * share)).padStart(3)}%  ` : ''
    const figures = `${percent}${(done / 1e6).toFixed(1)} MB${records ? `  ${count(records, 'record')}` : ''}`
    const room = (stderr.columns || 80) - 1
    const hasBar = total > 0 && label.length + BAR_WIDTH + figures.length + 2 <= room
    const filled = Math.round(share * BAR_WIDTH)
    const line = hasBar
      ? `${label} ${style.good('█'.repeat(filled))}${style.faint('░'.repeat(BAR_WIDTH - filled))} ${figures}`
      : `${label} ${figures}`.slice(0, room)
    stderr.write(CLEAR_LINE + line)
    isShown = true
  }
}
