import type { Report } from '../analysis/report.js'
import { Analyser } from './analyser.js'
import { copiesOnClick } from './clipboard.js'
import { CodePane } from './code-pane.js'
import { byId } from './dom.js'
import { Downloads } from './downloads.js'
import { Drafts } from './drafts.js'
import { Editor } from './editor.js'
import { watchFiles } from './files.js'
import { showChanges, showProblems, showRounding, summaryOf } from './findings.js'
import { Inspector } from './inspector.js'
import { nextOfRow } from './marks.js'
import { SAMPLE } from './sample.js'
import { Settings } from './settings.js'

/** Sending megabytes to the worker on every key would slow typing down. */
const LARGE_INPUT = 200_000
const PAUSE_MS = 250

/** The name in the command and the downloads, for a text that came from no file. */
const UNNAMED = 'input.json'

const main = byId('main')
const output = new CodePane('output')
const codec = new CodePane('codec')
const analyser = new Analyser(showReport)
const downloads = new Downloads()
const settings = new Settings(() => requestReport(true))
const editor = new Editor(requestReport, new Inspector(settings.apply))
const drafts = new Drafts(
  () => ({ text: editor.text, file, choices: settings.choices }),
  (draft) => {
    file = draft.file
    settings.choices = draft.choices
    editor.load(draft.text)
  },
)

let file = UNNAMED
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
  downloads.offer(undefined, file)
  const run = (): void => {
    pause = undefined
    analyser.run(settings.jobFor(editor.text))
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
  showChanges(
    result?.changes ?? [],
    (row) => editor.reveal(nextOfRow(result!.marks, row, editor.caret)!),
    settings.apply,
  )
  settings.show(file, result?.isList ?? false)
  downloads.offer(result, file)
  if (isStale) return
  output.show(result?.output ?? '')
  codec.show(result?.source ?? '')
  showRounding(result?.changes)
  if (!isTyping) for (const pane of [output, codec]) pane.rewind()
  isTyping = true
}

copiesOnClick(byId('copy-command'), () => byId('command').textContent!)
byId('sample').onclick = () => drafts.replaceWith(SAMPLE, UNNAMED)
byId('clear').onclick = () => {
  drafts.replaceWith('', UNNAMED)
  byId('input').focus()
}
watchFiles(({ text, notice, name = UNNAMED }) => {
  if (text !== undefined) drafts.replaceWith(text, name)
  byId('notice').textContent = notice
})
editor.load(SAMPLE)
