import { mergeFindings, type Findings } from '../clean/findings.js'
import { codeFrames } from '../failure/code-frame.js'
import type { JsonFailure } from '../failure/failure.js'
import { isGuarded } from '../failure/guarded.js'
import type { Entry } from '../stream/entry.js'
import { chooseCleaner, isInsideRecord } from './choose-cleaner.js'
import { demandDistinct } from './distinct-files.js'
import { inputsOf } from './input.js'
import { STANDARD_OUTPUT, writeToStandardOutput } from './output.js'
import { clearProgress, progressBar } from './progress.js'
import { batchesOf } from './records.js'
import { Exit, noteRejects } from './refusal.js'
import { problemsOf } from './reject.js'
import { summaryOf } from './summary.js'
import type { InferenceFlags } from './survey.js'
import { placeOf, problemText, styleFor, totals, type Style } from './text.js'

/** Each problem of a record, with a code frame whose line number counts in the file. */
function errorsOf(label: string, entry: Entry<unknown>, failure: JsonFailure, style: Style): string {
  const { bytes, ...origin } = entry.excerpt ?? entry
  const frameAt = bytes && codeFrames(new TextDecoder().decode(bytes))
  const hidesValues = isGuarded(failure)
  let text = ''
  for (const problem of problemsOf(failure, entry)) {
    const line = problem.line - origin.line + 1
    const column = line === 1 ? problem.column - origin.column + 1 : problem.column
    text += `${style.strong(`${placeOf(label, problem)}:`)} ${problemText(problem)}\n`
    const frame = frameAt?.({ line, column }, hidesValues, problem.line, style)
    if (frame) text += `${frame}\n`
  }
  return `${text}${entry.isLast && !entry.isCutShort ? `  The rest of the input is not checked.\n` : ''}\n`
}

export async function check(
  files: string[],
  flags: InferenceFlags & { readonly codec?: string },
): Promise<Exit> {
  const inputs = inputsOf(files)
  demandDistinct(inputs, { '--out': STANDARD_OUTPUT })
  const ignore = (): void => undefined
  const { cleanerFor, sharing, warnings, remedy } = await chooseCleaner(inputs, flags, {
    isQuiet: false,
    onReject: ignore,
    onEncodeError: ignore,
  })
  let findings: Findings = { changes: [], left: [], warnings }
  const style = styleFor(process.stdout)
  const showProgress = progressBar('checking', inputs)
  let passed = 0
  let rejected = 0
  let hasDrifted = false
  for (const input of inputs) {
    const cleaner = cleanerFor(input)
    for await (const { written, rejects } of batchesOf(input, flags, cleaner, sharing)) {
      passed += written
      rejected += rejects.length
      if (rejects.length === 0) showProgress(passed + rejected)
      else {
        clearProgress()
        noteRejects()
        hasDrifted ||= rejects.some(({ failure }) => isInsideRecord(failure))
        await writeToStandardOutput(
          rejects.map(({ entry, failure }) => errorsOf(input.label, entry, failure, style)).join(''),
        )
      }
    }
    findings = mergeFindings([findings, cleaner.findings()])
  }
  clearProgress()
  await writeToStandardOutput(
    `${summaryOf(findings, [], style, Infinity)}${hasDrifted ? remedy : ''}${totals(passed, 'passed', rejected, style)}\n`,
  )
  return rejected > 0 ? Exit.Rejects : Exit.Clean
}
