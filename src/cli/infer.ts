import { decodeText, detectEncoding } from '../json/bytes/encoding.js'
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
}

const START = { line: 1, column: 1 }

async function fromSchema(
  input: Input,
  from: SchemaOptions['from'],
  file: string | undefined,
  { name, encoding, only }: InferFlags,
): Promise<Exit> {
  const chunks: Buffer[] = []
  for await (const chunk of input.chunks()) chunks.push(Buffer.from(chunk))
  const bytes = Buffer.concat(chunks)
  const text = decodeText(bytes, detectEncoding(bytes, encoding))
  if (typeof text !== 'string') throw new Error(headline(input.label, text, START))
  const { codecFromSchema } = await import('../schema/from-schema.js')
  const result = codecFromSchema(text, {
    from,
    name,
    only,
    folder: file && file !== '-' ? folderAround(file) : undefined,
  })
  if (result._tag === 'Left') throw new Error(headline(input.label, result.left, START))
  await writeToStandardOutput(result.right.source)
  process.stderr.write(warningLines(result.right.warnings))
  return Exit.Clean
}

export async function infer(files: string[], flags: InferFlags): Promise<Exit> {
  const inputs = inputsOf(files)
  demandDistinct(inputs, { '--out': STANDARD_OUTPUT })
  if (flags.from && inputs.length > 1) throw new Error('--from takes one schema')
  if (flags.only && flags.from !== 'openapi') throw new Error('--only goes with --from openapi')
  if (flags.from) return fromSchema(inputs[0], flags.from, files[0], flags)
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
