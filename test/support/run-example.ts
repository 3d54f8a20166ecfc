import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

const inRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

/** Node's arguments for `npx jiti FILE`, which runs against the built package. */
export const jitiArguments = (file: string) => [inRoot('node_modules/jiti/lib/jiti-cli.mjs'), inRoot(file)]

/** Gives the standard output. Rejects unless the program ends by itself with code 0. */
export async function runProgram(file: string, ...args: string[]) {
  const options = { timeout: 100_000 }
  return (await promisify(execFile)(process.execPath, [...jitiArguments(file), ...args], options)).stdout
}
