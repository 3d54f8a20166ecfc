import { printable } from '../../codecs/core/issue.js'
import { mergeFindings, type Findings } from '../clean/findings.js'
import { isOpening } from '../json/tokens/extents.js'
import { FRAMINGS } from '../stream/framing.js'
import { chooseCleaner } from './choose-cleaner.js'
import { demandDistinct } from './distinct-files.js'
import { Input, inputsOf } from './input.js'
import { Output, STANDARD_OUTPUT } from './output.js'
import { parseCodecFlag } from './path.js'
import { clearProgress, progressBar } from './progress.js'
import { batchesOf, demandReadable } from './records.js'
import { Exit, refusal } from './refusal.js'
import { rejectOf } from './reject.js'
import { reportOf, totalOf, type FileCounts } from './report.js'
import { SCREEN, summaryOf } from './summary.js'
import type { InferenceFlags } from './survey.js'
import { headline, placeOf, styleFor, totals } from './text.js'

interface CleanFlags extends InferenceFlags {
  readonly codec?: string
  readonly out?: string
  readonly format?: 'jsonl' | 'json'
  readonly rejects?: string
  readonly report?: string
}

const REJECTS_SHOWN = 5

/** JSON Lines as items of a list, of which so many have gone before. */
const asItems = (lines: Uint8Array, before: number): string =>
  Buffer.from(lines.buffer, lines.byteOffset, lines.length)
    .toString()
    .split('\n')
    .slice(0, -1)
    .map((json, index) => FRAMINGS.array.record(json, before + index))
    .join('')

/** A closed pipe is the quiet end of a run only where the records go into it. */
function rejectsLost(error: NodeJS.ErrnoException): never {
  throw error.code === 'EPIPE' ? refusal('write the rejects', error) : error
}

export async function clean(files: string[], flags: CleanFlags): Promise<Exit> {
  const { out: outName = STANDARD_OUTPUT, quiet } = flags
  const inputs = inputsOf(files)
  const codecFiles = flags.codec === undefined ? [] : [new Input(parseCodecFlag(flags.codec).file)]
  demandDistinct([...inputs, ...codecFiles], {
    '--out': outName,
    '--rejects': flags.rejects,
    '--report': flags.report,
  })
  const out = new Output(outName)
  const [rejects, report] = [flags.rejects, flags.report].map((name) =>
    name === undefined ? name : new Output(name),
  )
  const format = flags.format ?? (/\.json(\.gz)?$/i.test(outName) ? 'json' : 'jsonl')

  const { cleanerFor, sharing, source, warnings } = await chooseCleaner(inputs, flags, {
    isQuiet: Boolean(quiet) && !report,
    onReject: (input, { entry }) => demandReadable(input, entry),
    onEncodeError(input, error, origin) {
      throw refusal(`encode the record at ${placeOf(input.label, origin)}`, error)
    },
  })
  // Records that scroll by on the terminal show the progress themselves.
  const showProgress = progressBar(
    'cleaning',
    inputs,
    quiet || (outName === STANDARD_OUTPUT && process.stdout.isTTY),
  )
  const fileCounts: FileCounts[] = []
  const firstRejects: string[] = []
  let findings: Findings = { changes: [], left: [], warnings }
  let written = 0
  let hasJson = false
  for (const input of inputs) {
    const counts = { file: input.name, written: 0, rejected: 0 }
    const cleaner = cleanerFor(input)
    fileCounts.push(counts)
    for await (const batch of batchesOf(input, flags, cleaner, sharing)) {
      await out.write(format === 'json' ? asItems(batch.bytes, written) : batch.bytes)
      written += batch.written
      counts.written += batch.written
      counts.rejected += batch.rejects.length
      let lines = ''
      for (const { record, entry, failure } of batch.rejects) {
        demandReadable(input, entry)
        hasJson ||= failure._tag !== 'SyntaxFailure' || !entry.bytes || isOpening(entry.bytes[0])
        if (rejects) lines += `${JSON.stringify(rejectOf(input.name, record, entry, failure))}\n`
        if (firstRejects.length < REJECTS_SHOWN) firstRejects.push(headline(input.label, failure, entry))
      }
      await rejects?.write(lines).catch(rejectsLost)
      showProgress(written)
    }
    findings = mergeFindings([findings, cleaner.findings()])
  }

  if (written === 0 && !hasJson && firstRejects.length > 0) {
    throw new Error(`the input is not JSON: ${firstRejects[0]}`)
  }
  if (format === 'json') await out.write(FRAMINGS.array.end(written))
  await report?.write(reportOf({ file: flags.codec, source }, fileCounts, findings))
  // The records come last, so that whoever finds them finds the other two as well.
  const outputs = [rejects, report, out].filter((output) => output !== undefined)
  for (const output of outputs) output.finish()
  for (const output of outputs) output.publish()

  clearProgress()
  const { rejected } = totalOf(fileCounts)
  const style = styleFor(process.stderr)
  const where = rejects ? `see ${printable(flags.rejects!)}` : '--rejects FILE keeps them'
  const line = totals(written, 'written', rejected, style) + (rejected > 0 ? ` (${where})` : '')
  const shown = quiet ? { ...findings, changes: [], left: [] } : findings
  const summary = summaryOf(shown, firstRejects, style, SCREEN)
  process.stderr.write(quiet && rejected === 0 ? summary : `${summary}${line}\n`)
  return rejected > 0 ? Exit.Rejects : Exit.Clean
}
