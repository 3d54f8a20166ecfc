import type { Report } from '../analysis/report.js'
import { Analyser } from './analyser.js'
import { CodePane } from './code-pane.js'
import { byId } from './dom.js'
import { Editor } from './editor.js'
import { watchFiles } from './files.js'
import { showChanges, showProblems, showRounding, summaryOf } from './findings.js'
import { nextOfRow } from './marks.js'
import { SAMPLE } from './sample.js'

/** Sending megabytes to the worker on every key would slow typing down. */
const LARGE_INPUT = 200_000
const PAUSE_MS = 250

const repair = byId<HTMLInputElement>('repair')
const thorough = byId<HTMLInputElement>('thorough')
const main = byId('main')
const output = new CodePane('output')
const codec = new CodePane('codec')
const analyser = new Analyser(showReport)
const editor = new Editor(requestReport)

/** False until a text that was pasted or opened has had its first report. */
let isTyping = false
let pause: number | undefined

function requestReport(isNewText: boolean): void {
  if (isNewText) {
    isTyping = false
    byId('notice').textContent = ''
  }
  main.ariaBusy = 'true'
  for (const pane of [output, codec]) pane.setCurrent(false)
  const run = (): void => {
    pause = undefined
    analyser.run({ text: editor.text, repair: repair.checked, thorough: thorough.checked })
  }
  clearTimeout(pause)
  if (isNewText || editor.text.length < LARGE_INPUT) run()
  else pause = window.setTimeout(run, PAUSE_MS)
}

function showReport(report: Report): void {
  // The text has changed since, and its job is yet to be sent.
  if (pause !== undefined) return
  const { result, problemCount } = report
  // While typing breaks the JSON for a moment, the last result stays, dimmed.
  const isStale = !result && problemCount > 0 && isTyping
  main.ariaBusy = 'false'
  document.body.classList.toggle('stale', isStale)
  byId('summary').textContent = summaryOf(report)
  editor.mark(report)
  showProblems(report, ({ offset }) => editor.reveal({ start: offset, end: offset }))
  showChanges(result?.changes ?? [], (row) => editor.reveal(nextOfRow(result!.marks, row, editor.caret)!))
  if (isStale) return
  output.show(result?.output ?? '')
  codec.show(result?.source ?? '')
  showRounding(result?.changes)
  if (!isTyping) for (const pane of [output, codec]) pane.rewind()
  isTyping = true
}

repair.onchange = thorough.onchange = () => requestReport(true)
byId('sample').onclick = () => editor.load(SAMPLE)
byId('clear').onclick = () => {
  editor.load('')
  byId('input').focus()
}
watchFiles(({ text, notice }) => {
  if (text !== undefined) editor.load(text)
  byId('notice').textContent = notice
})
editor.load(SAMPLE)
