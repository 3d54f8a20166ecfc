import type { SchemaOptions } from '../schema/from-schema.js'
import { demandDistinct } from './distinct-files.js'
import { inputsOf, type Input } from './input.js'
import { STANDARD_OUTPUT, writeToStandardOutput } from './output.js'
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
}

async function fromSchema(
  input: Input,
  overlays: readonly Input[],
  from: SchemaOptions['from'],
  { name, encoding, only, tolerant }: InferFlags,
): Promise<Exit> {
  const { faultIn, readSchema } = await import('./schema-input.js')
  const { codecFromDocument } = await import('../schema/from-schema.js')
  const result = codecFromDocument(await readSchema(input, overlays, encoding), {
    from,
    name,
    only,
    tolerant,
    folder: input.name === '-' ? undefined : folderAround(input.name),
  })
  if (result._tag === 'Left') throw faultIn(input, result.left)
  await writeToStandardOutput(result.right.source)
  process.stderr.write(warningLines(result.right.warnings))
  return Exit.Clean
}

export async function infer(files: string[], flags: InferFlags): Promise<Exit> {
  const inputs = inputsOf(files)
  const overlays = inputsOf([...inputs.map(({ name }) => name), ...(flags.overlay ?? [])]).slice(
    inputs.length,
  )
  demandDistinct([...inputs, ...overlays], { '--out': STANDARD_OUTPUT })
  if (flags.from && inputs.length > 1) throw new Error('--from takes one schema')
  if (flags.only && flags.from !== 'openapi') throw new Error('--only goes with --from openapi')
  if (flags.overlay && !flags.from) throw new Error('--overlay goes with --from')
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
  await writeToStandardOutput(inferred.source)
  process.stderr.write(warningLines(warningsOf(inferred)))
  if (skipped > 0)
    process.stderr.write(`${first}\n${count(skipped, 'record')} could not be read, and did not count\n`)
  return skipped > 0 ? Exit.Rejects : Exit.Clean
}
