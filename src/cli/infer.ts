import type { SchemaOptions } from '../schema/from-schema.js'
import { demandDistinct } from './distinct-files.js'
import { inputsOf, STANDARD_INPUT, type Input } from './input.js'
import { checkModule, putModule } from './module-output.js'
import { isStandardOutput, STANDARD_OUTPUT } from './output.js'
import { demandReadable } from './records.js'
import { Exit, noteRejects } from './refusal.js'
import { folderAround } from './schema-folder.js'
import { survey, warningsOf, type InferenceFlags } from './survey.js'
import { Pool } from './threads/pool.js'
import { count, headline, warningLines } from './text.js'

interface InferFlags extends InferenceFlags {
  readonly from?: SchemaOptions['from']
  readonly only?: readonly string[]
  readonly overlay?: readonly string[]
  readonly int64?: SchemaOptions['int64']
  readonly out?: string
  readonly check?: boolean
}

async function deliver(
  source: string,
  warnings: string[],
  { out = STANDARD_OUTPUT, check }: InferFlags,
): Promise<Exit> {
  if (!check) await putModule(source, out)
  process.stderr.write(warningLines(warnings))
  return check ? checkModule(source, out) : Exit.Clean
}

async function fromSchema(
  input: Input,
  overlays: readonly Input[],
  from: SchemaOptions['from'],
  flags: InferFlags,
): Promise<Exit> {
  const { name, encoding, only, tolerant, int64 } = flags
  const { faultIn, readSchema } = await import('./schema-input.js')
  const { codecFromDocument } = await import('../schema/from-schema.js')
  const result = codecFromDocument(await readSchema(input, overlays, encoding), {
    from,
    name,
    only,
    tolerant,
    int64,
    folder: input.name === STANDARD_INPUT ? undefined : folderAround(input.name),
  })
  if (result._tag === 'Left') throw faultIn(input, result.left)
  return deliver(result.right.source, result.right.warnings, flags)
}

export async function infer(files: string[], flags: InferFlags): Promise<Exit> {
  const inputs = inputsOf(files)
  const overlays = inputsOf([...inputs.map(({ name }) => name), ...(flags.overlay ?? [])]).slice(
    inputs.length,
  )
  const { out = STANDARD_OUTPUT } = flags
  if (flags.check && isStandardOutput(out)) throw new Error('--check needs --out, with the file to compare')
  // A file that is only compared may be missing, and so may its folder.
  if (!flags.check) demandDistinct([...inputs, ...overlays], { '--out': out })
  if (flags.from && inputs.length > 1) throw new Error('--from takes one schema')
  if (flags.only && flags.from !== 'openapi') throw new Error('--only goes with --from openapi')
  if (flags.overlay && !flags.from) throw new Error('--overlay goes with --from')
  if (flags.int64 && !flags.from) throw new Error('--int64 goes with --from')
  if (flags.from) return fromSchema(inputs[0], overlays, flags.from, flags)
  let skipped = 0
  let first: string | undefined
  const inferred = await survey(
    inputs,
    flags,
    'source',
    new Pool(flags.jobs),
    (input, { entry, failure }) => {
      demandReadable(input, entry)
      noteRejects()
      skipped++
      first ??= headline(input.label, failure, entry)
    },
  )
  if (inferred.samples === 0) throw new Error(first ?? 'there is no record to infer from')
  const exit = await deliver(inferred.source, warningsOf(inferred), flags)
  if (skipped > 0)
    process.stderr.write(`${first}\n${count(skipped, 'record')} could not be read, and did not count\n`)
  return skipped > 0 ? Exit.Rejects : exit
}
