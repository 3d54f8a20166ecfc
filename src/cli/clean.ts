import type * as t from 'io-ts'
import { printable } from '../../codecs/core/issue.js'
import { encodeJson } from '../decode/encode-json.js'
import { coercionLog } from '../log/coercion-log.js'
import { isOpening } from '../stream/cursor.js'
import type { Entry } from '../stream/entry.js'
import { FRAMINGS } from '../stream/framing.js'
import { chooseCodec } from './choose-codec.js'
import { demandDistinct } from './distinct-files.js'
import { Input, inputsOf } from './input.js'
import { parseCodecFlag } from './load-codec.js'
import { Output, STANDARD_OUTPUT } from './output.js'
import { clearProgress, progressBar } from './progress.js'
import { decoding, demandReadable, readRecords, type InputFlags } from './records.js'
import { Exit, refusal } from './refusal.js'
import { rejectOf } from './reject.js'
import { reportOf, sumOf, type FileTally } from './report.js'
import { coercionTable, headline, placeOf, styleFor, totals } from './text.js'

interface CleanFlags extends InputFlags {
  readonly codec?: string
  readonly out?: string
  readonly format?: 'jsonl' | 'json'
  readonly rejects?: string
  readonly report?: string
  readonly quiet?: boolean
}

const REJECTS_SHOWN = 5
const COERCIONS_SHOWN = 40

function encoded(codec: t.Mixed, value: unknown, input: Input, entry: Entry<unknown>): string {
  try {
    return encodeJson(codec, value)
  } catch (error) {
    throw refusal(`encode the record at ${placeOf(input.label, entry)}`, error)
  }
}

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
  const framing = FRAMINGS[format === 'json' ? 'array' : 'lines']

  const { codec, source } = await chooseCodec(inputs, flags, demandReadable)
  const log = quiet && !report ? undefined : coercionLog()
  // Records that scroll by on the terminal show the progress themselves.
  const showProgress = progressBar(
    'cleaning',
    inputs,
    quiet || (outName === STANDARD_OUTPUT && process.stdout.isTTY),
  )
  const tallies: FileTally[] = []
  const firstRejects: string[] = []
  let written = 0
  let hasJson = false
  for (const input of inputs) {
    const tally = { file: input.name, written: 0, rejected: 0 }
    tallies.push(tally)
    await readRecords(input, flags, {
      ...decoding(codec, log),
      onEntry(entry) {
        const { result } = entry
        if (result._tag === 'Right') {
          out.write(framing.record(encoded(codec, result.right, input, entry), written++))
          tally.written++
          return
        }
        demandReadable(input, entry)
        hasJson ||= result.left._tag !== 'SyntaxFailure' || !entry.bytes || isOpening(entry.bytes[0])
        const record = tally.written + tally.rejected++
        rejects?.write(`${JSON.stringify(rejectOf(input.name, record, entry, result.left))}\n`)
        if (firstRejects.length < REJECTS_SHOWN)
          firstRejects.push(`${headline(input.label, result.left, entry)}\n`)
      },
      async onPause() {
        await out.flush()
        await rejects?.flush().catch(rejectsLost)
        showProgress(written)
      },
    })
  }

  if (written === 0 && !hasJson && firstRejects.length > 0) {
    throw new Error(`the input is not JSON: ${firstRejects[0].trimEnd()}`)
  }
  out.write(framing.end(written))
  report?.write(reportOf({ file: flags.codec, source }, tallies, log!.summary()))
  // The records come last, so that whoever finds them finds the other two as well.
  const outputs = [rejects, report, out].filter((output) => output !== undefined)
  for (const output of outputs) await output.finish()
  for (const output of outputs) output.publish()

  clearProgress()
  const { rejected } = sumOf(tallies)
  const style = styleFor(process.stderr)
  const table = quiet ? '' : coercionTable(log!.summary(), style, COERCIONS_SHOWN)
  const line = totals(written, 'written', rejected, style)
  const where = rejects ? `see ${printable(flags.rejects!)}` : '--rejects FILE keeps them'
  if (rejected > 0) process.stderr.write(`${table}${firstRejects.join('')}${line} (${where})\n`)
  else if (!quiet) process.stderr.write(`${table}${line}\n`)
  return rejected > 0 ? Exit.Rejects : Exit.Clean
}
