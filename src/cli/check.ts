import { codeFrames } from '../failure/code-frame.js'
import type { JsonFailure } from '../failure/failure.js'
import { isGuarded } from '../failure/guarded.js'
import { coercionLog } from '../log/coercion-log.js'
import type { Entry } from '../stream/entry.js'
import { chooseCodec } from './choose-codec.js'
import { demandDistinct } from './distinct-files.js'
import { inputsOf } from './input.js'
import { STANDARD_OUTPUT, writeToStandardOutput } from './output.js'
import { clearProgress, progressBar } from './progress.js'
import { decoding, readRecords, type InputFlags } from './records.js'
import { Exit } from './refusal.js'
import { problemsOf } from './reject.js'
import { coercionTable, placeOf, styleFor, totals, wordsOf, type Style } from './text.js'

/** Each problem of a record, with a code frame whose line number counts in the file. */
function errorsOf(label: string, entry: Entry<unknown>, failure: JsonFailure, style: Style): string {
  const { bytes, ...origin } = entry.excerpt ?? entry
  const frameAt = bytes && codeFrames(new TextDecoder().decode(bytes))
  const hidesValues = isGuarded(failure)
  let text = ''
  for (const problem of problemsOf(failure, entry)) {
    const line = problem.line - origin.line + 1
    const column = line === 1 ? problem.column - origin.column + 1 : problem.column
    text += `${style.strong(`${placeOf(label, problem)}:`)} ${wordsOf(problem)}\n`
    const [code, caret] =
      frameAt?.({ line, column }, hidesValues)
        ?.split('\n')
        .map((row) => row.slice(row.indexOf('|') + 2)) ?? []
    if (code === undefined) continue
    const number = String(problem.line)
    text += `  ${style.faint(`${number} |`)} ${code}\n  ${style.faint(`${' '.repeat(number.length)} |`)} ${style.bad(caret)}\n`
  }
  return `${text}${entry.isLast && !entry.isCutShort ? `  The rest of the input is not checked.\n` : ''}\n`
}

export async function check(files: string[], flags: InputFlags & { readonly codec?: string }): Promise<Exit> {
  const inputs = inputsOf(files)
  demandDistinct(inputs, { '--out': STANDARD_OUTPUT })
  const { codec } = await chooseCodec(inputs, flags, () => undefined)
  const log = coercionLog()
  const style = styleFor(process.stdout)
  const showProgress = progressBar('checking', inputs)
  let passed = 0
  let rejected = 0
  let errors = ''
  for (const input of inputs) {
    await readRecords(input, flags, {
      ...decoding(codec, log),
      onEntry(entry) {
        if (entry.result._tag === 'Right') return void passed++
        rejected++
        errors += errorsOf(input.label, entry, entry.result.left, style)
      },
      async onPause() {
        if (!errors) return showProgress(passed + rejected)
        clearProgress()
        await writeToStandardOutput(errors)
        errors = ''
      },
    })
  }
  clearProgress()
  await writeToStandardOutput(
    `${coercionTable(log.summary(), style)}${totals(passed, 'passed', rejected, style)}\n`,
  )
  return rejected > 0 ? Exit.Rejects : Exit.Clean
}
