// Where the clean records go, and in which form.
import type { Exploder } from '../clean/explode.js'
import type { Step } from '../stream/path.js'
import { formatOf, nameIn, type Format } from './formats.js'
import type { Input } from './input.js'
import { makeFolder, Output, STANDARD_OUTPUT } from './output.js'
import { JsonWriter, type RecordWriter } from './record-writer.js'

export interface OutputFlags {
  readonly out?: string
  readonly outDir?: string
  readonly format?: Format
  readonly escapeFormulas?: boolean
  readonly explode?: readonly (readonly Step[])[]
}

export interface Destination {
  readonly output: Output
  readonly format: Format
}

/** The usual file systems of these take `A.json` and `a.json` for one file. */
const IGNORES_CASE = process.platform === 'darwin' || process.platform === 'win32'

function demandOwnNames(inputs: readonly Input[], names: readonly string[]): void {
  const owners = new Map<string, Input>()
  for (const [index, name] of names.entries()) {
    const key = IGNORES_CASE ? name.normalize().toLowerCase() : name
    const owner = owners.get(key)
    if (owner)
      throw new Error(
        `${owner.label} and ${inputs[index].label} would both be written to ${name} (rename one, or give --out)`,
      )
    owners.set(key, inputs[index])
  }
}

/** One for all inputs, or one for each. */
export function destinationsOf(inputs: readonly Input[], flags: OutputFlags): Destination[] {
  const { out = STANDARD_OUTPUT, outDir, format } = flags
  if (outDir === undefined)
    return [{ output: new Output(out, true), format: format ?? formatOf(out) ?? 'jsonl' }]
  const names = inputs.map((input) => nameIn(outDir, input, format))
  demandOwnNames(inputs, names)
  makeFolder(outDir)
  return names.map((name) => ({
    output: new Output(name, true),
    // An input holds JSON, whatever its name.
    format: format ?? (formatOf(name) === 'json' ? 'json' : 'jsonl'),
  }))
}

/** The destinations of a run are all tables or all JSON, so the first decides. Each way loads only its own code. */
export async function writerFor(
  { output, format }: Destination,
  { escapeFormulas, explode }: OutputFlags,
): Promise<{ writer: RecordWriter; exploder: Exploder | undefined }> {
  let writer: RecordWriter = new JsonWriter()
  if (format === 'csv' || format === 'tsv') {
    const { TableWriter } = await import('./table-writer.js')
    writer = new TableWriter({ format, escapeFormulas, isForTerminal: await output.isTerminal() })
  }
  if (!explode) return { writer, exploder: undefined }
  const [{ Exploder }, { explodingWriter }] = await Promise.all([
    import('../clean/explode.js'),
    import('./exploding-writer.js'),
  ])
  const exploder = new Exploder(explode)
  return { writer: explodingWriter(writer, exploder), exploder }
}
