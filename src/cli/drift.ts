import { dirname, join } from 'node:path'
import { printable } from '../../codecs/core/issue.js'
import type { JsonValue } from '../../codecs/core/json-value.js'
import { Contract } from '../drift/compare/contract.js'
import { correct, type Correction } from '../drift/correct/correct.js'
import { yamlOf } from '../drift/correct/overlay-text.js'
import { reportOf } from '../drift/report.js'
import { survey, type Counts, type Survey } from '../drift/survey.js'
import { readHar, type OVERSIZE, type Recording } from '../drift/traffic/har.js'
import { causeOf, CauseCode } from '../failure/cause.js'
import type { JsonFailure } from '../failure/failure.js'
import { stringifyJson } from '../json/stringify-json.js'
import { InvalidSchema } from '../schema/document.js'
import { failureOf, type SchemaOptions } from '../schema/from-schema.js'
import { demandDistinct } from './distinct-files.js'
import { findingLines, skippedText, totalLines } from './drift-summary.js'
import { Input, inputsOf, STANDARD_INPUT } from './input.js'
import { isStandardOutput, Output, STANDARD_OUTPUT, writeToStandardOutput } from './output.js'
import { Exit, isClosedPipe } from './refusal.js'
import { folderAround } from './schema-folder.js'
import { faultIn, readSchema, withoutHint } from './schema-input.js'
import { count, styleFor, warningLines, type Style } from './text.js'

export interface DriftFlags {
  readonly out?: string
  readonly overlay?: readonly string[]
  readonly report?: string
}

/** A HAR file is UTF-8 by its specification, so no flag names another encoding. */
function harFault(input: Input, failure: JsonFailure): Error {
  const { code } = causeOf(failure)
  const isEncoding = code === CauseCode.NotUtf8 || code === CauseCode.WrongEncoding
  return new Error(
    `cannot read the HAR file ${faultIn(input, isEncoding ? withoutHint(failure) : failure).message}`,
  )
}

async function* recordingsIn(inputs: readonly Input[]): AsyncGenerator<Recording | typeof OVERSIZE> {
  for (const input of inputs)
    for await (const result of readHar(input.chunks())) {
      if (result._tag === 'Left') throw harFault(input, result.left)
      yield result.right
    }
}

/** The files that the document refers to are inputs too, and show only as they are read. */
function guardedFolder({ name }: Input, guard: (input: Input) => void): SchemaOptions['folder'] {
  if (name === STANDARD_INPUT) return undefined
  const folder = folderAround(name)
  return {
    ...folder,
    read(path) {
      const text = folder.read(path)
      if (text !== undefined) guard(new Input(join(dirname(name), path)))
      return text
    },
  }
}

function demandCompared(counts: Counts): void {
  if (counts.compared > 0) return
  if (counts.read === 0) throw new Error('nothing to compare: the traffic has no entries')
  const hint = counts.noJsonBody > 0 ? ' (save the HAR file with the content of the responses in it)' : ''
  throw new Error(`nothing to compare among the entries: ${skippedText(counts)}${hint}`)
}

function correctionLines({ actions, left }: Correction, { out, overlay }: DriftFlags, style: Style): string {
  const name = printable(isStandardOutput(out!) ? 'The overlay' : out!)
  const written =
    actions === 0
      ? `${name} changes nothing`
      : `${name} has ${count(actions, 'action')}${overlay ? ', to apply after the overlays that were given' : ''}`
  if (left.length === 0) return `${written}. Under it, all of this traffic reads whole.\n`
  return `${written}. ${style.bad('It cannot mend this')}, which may lie in another file than the document:\n${findingLines(left, style)}`
}

export async function drift(
  documentFile: string,
  trafficFiles: readonly string[],
  flags: DriftFlags,
): Promise<Exit> {
  const inputs = inputsOf([documentFile, ...trafficFiles, ...(flags.overlay ?? [])])
  const [input, ...traffic] = inputs.slice(0, trafficFiles.length + 1)
  const destinations = { '--out': flags.out, '--report': flags.report }
  const isOutputTaken = Object.values(destinations).some(
    (name) => name !== undefined && isStandardOutput(name),
  )
  demandDistinct(inputs, destinations)
  if (!isOutputTaken) demandDistinct(inputs, { '--out': STANDARD_OUTPUT })
  const [out, report] = [flags.out, flags.report].map((name) =>
    name === undefined ? undefined : new Output(name),
  )
  const outputs = [out, report].filter((output) => output !== undefined)
  for (const output of outputs) await output.open()
  const document = await readSchema(input, inputs.slice(trafficFiles.length + 1))
  const folder = guardedFolder(input, (referred) => demandDistinct([referred], destinations))
  // The traffic is read again to check an overlay, and where its base path has to be guessed.
  for (const each of traffic) await each.keep(() => undefined)

  async function surveyOf(version: JsonValue): Promise<Survey> {
    try {
      return await survey(new Contract(version, folder), () => recordingsIn(traffic))
    } catch (error) {
      throw error instanceof InvalidSchema ? faultIn(input, failureOf(error)) : error
    }
  }

  const first = await surveyOf(document)
  demandCompared(first.counts)
  const correction = out && (await correct(document, first, surveyOf))
  if (correction) {
    const isJson = /\.json(?:\.gz)?$/i.test(flags.out!)
    await (isJson
      ? out.writeJson(`${stringifyJson(correction.overlay, { indent: 2 })}\n`)
      : out.write(yamlOf(correction.overlay)))
  }
  await report?.writeJson(reportOf(first, correction))
  for (const output of outputs) await output.finish()
  for (const output of outputs) output.publish()

  const style = styleFor(isOutputTaken ? process.stderr : process.stdout)
  const spellings = first.findings.list(true).length
  const text =
    findingLines(first.findings.list(false), style) +
    totalLines(first.counts, style) +
    (spellings > 0
      ? `At ${count(spellings, 'place')} the client renames a key or drops a placeholder. That is no drift; --report lists them.\n`
      : '') +
    (correction ? correctionLines(correction, flags, style) : '')
  const exit = first.counts.drifted > 0 ? Exit.Rejects : Exit.Clean
  if (isOutputTaken) process.stderr.write(text)
  // A reader that has seen enough, as `head` has, does not change the verdict.
  else
    await writeToStandardOutput(text).catch((error: unknown) => {
      if (!isClosedPipe(error)) throw error
    })
  process.stderr.write(
    warningLines([...(correction?.warnings ?? []), ...outputs.flatMap(({ warning }) => warning ?? [])]),
  )
  return exit
}
