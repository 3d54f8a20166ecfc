import { fstatSync, statSync, type BigIntStats } from 'node:fs'
import { STANDARD_OUTPUT, targetOf } from './output.js'
import { refusal } from './refusal.js'

/** Links to one file share this. Devices and pipes have none: they hold nothing that a write could destroy. */
const identityOf = (stats: BigIntStats): string | undefined =>
  stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined

function destinationOf(name: string): string | undefined {
  try {
    if (name === STANDARD_OUTPUT || name === '/dev/stdout')
      return identityOf(fstatSync(1, { bigint: true })) ?? STANDARD_OUTPUT
    const stats = statSync(name, { bigint: true, throwIfNoEntry: false })
    return stats ? identityOf(stats) : targetOf(name)
  } catch (error) {
    throw refusal(`write ${name}`, error)
  }
}

/** Refuses outputs that would overwrite an input or each other. `outputs` goes from flags to file names. */
export function demandDistinct(
  inputs: readonly { label: string; stats: BigIntStats }[],
  outputs: Record<string, string | undefined>,
): void {
  const taken = new Map(inputs.map(({ label, stats }) => [identityOf(stats), `the input ${label}`]))
  for (const [flag, name] of Object.entries(outputs)) {
    const destination = name === undefined ? undefined : destinationOf(name)
    if (destination === undefined) continue
    const role = flag === '--out' && name === STANDARD_OUTPUT ? 'standard output' : `${flag} ${name}`
    if (taken.has(destination)) throw new Error(`${role} is the same file as ${taken.get(destination)}`)
    taken.set(destination, role)
  }
}
