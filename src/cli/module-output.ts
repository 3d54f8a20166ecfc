// Where `infer` puts its module, or with `--check`, what it compares the module with.
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { printable } from '../../codecs/core/issue.js'
import { isStandardOutput, Output, writeToStandardOutput } from './output.js'
import { Exit, refusal } from './refusal.js'
import { warningLines } from './text.js'

function stored(name: string): string | undefined {
  try {
    const bytes = readFileSync(name)
    return (/\.gz$/i.test(name) ? gunzipSync(bytes) : bytes).toString()
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
    throw refusal(`read ${name}`, error)
  }
}

/** Git may have given the file Windows' line ends. */
export function checkModule(source: string, name: string): Exit {
  const found = stored(name)?.replaceAll('\r\n', '\n')
  if (found === source) return Exit.Clean
  const lines = found?.split('\n')
  const line = lines && source.split('\n').findIndex((each, at) => each !== lines[at]) + 1
  const state = lines ? `is stale from line ${line || source.split('\n').length}` : 'does not exist'
  process.stderr.write(`${printable(name)} ${state}; run the command without --check to write it\n`)
  return Exit.Rejects
}

export async function putModule(source: string, name: string): Promise<void> {
  if (isStandardOutput(name)) return writeToStandardOutput(source)
  const output = new Output(name)
  await output.write(source)
  await output.finish()
  output.publish()
  if (output.warning) process.stderr.write(warningLines([output.warning]))
}
