import { printable } from '../../codecs/core/issue.js'
import { mergeFindings, type Findings } from '../clean/findings.js'
import { isOpening } from '../json/tokens/extents.js'
import { chooseCleaner, isInsideRecord } from './choose-cleaner.js'
import { destinationsOf, writerFor, type OutputFlags } from './destinations.js'
import { demandDistinct } from './distinct-files.js'
import { Input, inputsOf } from './input.js'
import { Output } from './output.js'
import { parseCodecFlag } from './path.js'
import { clearProgress, progressBar } from './progress.js'
import { batchesOf, demandReadable } from './records.js'
import { Exit, noteRejects, refusal } from './refusal.js'
import { rejectOf } from './reject.js'
import { reportOf, totalOf, type FileCounts } from './report.js'
import { SCREEN, summaryOf } from './summary.js'
import type { InferenceFlags } from './survey.js'
import { count, headline, placeOf, styleFor, totals } from './text.js'

interface CleanFlags extends InferenceFlags, OutputFlags {
  readonly codec?: string
  readonly rejects?: string
  readonly report?: string
}

const REJECTS_SHOWN = 5

export async function clean(files: string[], flags: CleanFlags): Promise<Exit> {
  const { quiet } = flags
  const inputs = inputsOf(files)
  const codecFiles = flags.codec === undefined ? [] : [new Input(parseCodecFlag(flags.codec).file)]
  const destinations = destinationsOf(inputs, flags)
  const outs = destinations.map(({ output }) => output)
  demandDistinct([...inputs, ...codecFiles], {
    [flags.outDir === undefined ? '--out' : '--out-dir']: outs.map(({ name }) => name),
    '--rejects': flags.rejects,
    '--report': flags.report,
  })
  const [rejects, report] = [flags.rejects, flags.report].map((name) =>
    name === undefined ? name : new Output(name),
  )
  // The other files of a folder are opened in their turn, as there may be thousands.
  for (const output of [outs[0], rejects, report]) await output?.open()
  const { writer, exploder } = await writerFor(destinations[0], flags)

  const { cleanerFor, sharing, source, warnings, remedy } = await chooseCleaner(inputs, flags, {
    isQuiet: Boolean(quiet) && !report,
    onReject: (input, { entry }) => demandReadable(input, entry),
    onEncodeError(input, error, origin) {
      throw refusal(`encode the record at ${placeOf(input.label, origin)}`, error)
    },
  })
  // Records that scroll by on the terminal show the progress themselves.
  const showProgress = progressBar('cleaning', inputs, quiet || (await outs[0].isTerminal()))
  const fileCounts: FileCounts[] = []
  const firstRejects: string[] = []
  let findings: Findings = { changes: [], left: [], warnings }
  let written = 0
  let hasJson = false
  let hasDrifted = false
  for (const [index, input] of inputs.entries()) {
    const destination = destinations.at(index)
    if (destination) await writer.begin(destination.output, destination.format)
    const counts = { file: input.name, written: 0, rejected: 0 }
    const cleaner = cleanerFor(input)
    fileCounts.push(counts)
    for await (const batch of batchesOf(input, flags, cleaner, sharing)) {
      if (batch.rejects.length > 0) noteRejects()
      await writer.write(batch.bytes)
      written += batch.written
      counts.written += batch.written
      counts.rejected += batch.rejects.length
      let lines = ''
      for (const { record, entry, failure } of batch.rejects) {
        demandReadable(input, entry)
        hasJson ||= failure._tag !== 'SyntaxFailure' || !entry.bytes || isOpening(entry.bytes[0])
        hasDrifted ||= isInsideRecord(failure)
        if (rejects) lines += `${JSON.stringify(rejectOf(input.name, record, entry, failure))}\n`
        if (firstRejects.length < REJECTS_SHOWN) firstRejects.push(headline(input.label, failure, entry))
      }
      await rejects?.writeJson(lines)
      showProgress(written)
    }
    findings = mergeFindings([findings, cleaner.findings()])
  }

  if (written === 0 && !hasJson && firstRejects.length > 0) {
    throw new Error(`the input is not JSON: ${firstRejects[0]}`)
  }
  // A table's rows are still to be made.
  sharing?.pool.stop()
  const ofWriter = await writer.end()
  const ofFiles = [...outs, rejects, report].flatMap((output) => output?.warning ?? [])
  findings = { ...findings, warnings: [...findings.warnings, ...ofWriter, ...ofFiles] }
  await report?.writeJson(reportOf({ file: flags.codec, source }, fileCounts, findings))
  clearProgress()
  for (const output of [rejects, report]) await output?.finish()
  // The records come last, so that whoever finds them finds the other two as well.
  for (const output of [rejects, report, ...outs]) output?.publish()

  const { rejected } = totalOf(fileCounts)
  const style = styleFor(process.stderr)
  const where = rejects ? `see ${printable(flags.rejects!)}` : '--rejects FILE keeps them'
  const verb = exploder ? `written as ${count(exploder.count, 'row')}` : 'written'
  const line = totals(written, verb, rejected, style) + (rejected > 0 ? ` (${where})` : '')
  const shown = quiet ? { ...findings, changes: [], left: [] } : findings
  const summary = summaryOf(shown, firstRejects, style, SCREEN)
  process.stderr.write(quiet && rejected === 0 ? summary : `${summary}${hasDrifted ? remedy : ''}${line}\n`)
  return rejected > 0 ? Exit.Rejects : Exit.Clean
}
