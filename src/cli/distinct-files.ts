import { fstatSync, statSync, type BigIntStats } from 'node:fs'
import { isStandardOutput, STANDARD_OUTPUT, targetOf } from './output.js'
import { refusal } from './refusal.js'

/** Links to one file share this. Devices and pipes have none: they hold nothing that a write could destroy. */
const identityOf = (stats: BigIntStats): string | undefined =>
  stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined

function destinationOf(name: string): string | undefined {
  try {
    if (isStandardOutput(name)) return identityOf(fstatSync(1, { bigint: true })) ?? STANDARD_OUTPUT
    const stats = statSync(name, { bigint: true, throwIfNoEntry: false })
    return stats ? identityOf(stats) : targetOf(name)
  } catch (error) {
    throw refusal(`write ${name}`, error)
  }
}

/** Refuses outputs that would overwrite an input or each other. `outputs` goes from flags to file names. */
export function demandDistinct(
  inputs: readonly { label: string; stats: BigIntStats }[],
  outputs: Record<string, string | readonly string[] | undefined>,
): void {
  const taken = new Map(inputs.map(({ label, stats }) => [identityOf(stats), `the input ${label}`]))
  const named = Object.entries(outputs).flatMap(([flag, names = []]) =>
    [names].flat().map((name) => [flag, name]),
  )
  for (const [flag, name] of named) {
    const destination = destinationOf(name)
    if (destination === undefined) continue
    const role = flag === '--out' && name === STANDARD_OUTPUT ? 'standard output' : `${flag} ${name}`
    if (taken.has(destination)) throw new Error(`${role} is the same file as ${taken.get(destination)}`)
    taken.set(destination, role)
  }
}
