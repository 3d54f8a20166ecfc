import { PlanCleaner } from '../../src/clean/plan-cleaner.js'
import { Run } from '../../src/clean/run.js'
import { cleaningPlanOf } from '../../src/clean/survey.js'
import { parseAs, parseKeep, parseNullAt } from '../../src/cli/path.js'
import { createInference } from '../../src/infer/inference.js'

/** The plan for JSON Lines, under the flags of the command. */
export function planFor(text: string, flags: string[] = []) {
  const valuesOf = (flag) => flags.filter((_, at) => flags[at - 1] === flag)
  const options = {
    thorough: flags.includes('--thorough'),
    safe: flags.includes('--safe'),
    utc: flags.includes('--utc'),
    nulls: valuesOf('--null'),
    declarations: [
      ...valuesOf('--keep').flatMap((each) => parseKeep(each)),
      ...valuesOf('--as').flatMap((each) => parseAs(each)),
      ...valuesOf('--null-at').flatMap((each) => parseNullAt(each)),
    ],
  }
  const inference = createInference({ ...options, purpose: 'clean', repair: flags.includes('--repair') })
  for (const line of text.split('\n')) inference.add(line)
  return cleaningPlanOf(inference.finish(), options)
}

export function runOver(text: string, plan, flags: string[] = []) {
  const cleaner = new PlanCleaner(plan)
  const run = new Run(cleaner, { kind: 'values' }, { repair: flags.includes('--repair') })
  const result = { output: '', written: 0, rejects: [] }
  for (const batches of [() => run.push(text), () => run.end()]) {
    for (const { bytes, written, rejects } of batches()) {
      result.output += Buffer.from(bytes)
      result.written += written
      result.rejects.push(...rejects)
    }
  }
  return { ...result, ...cleaner.findings() }
}

/** Cleans JSON Lines in this process. */
export function clean(records: string[], ...flags: string[]) {
  const text = records.join('\n')
  const { output, ...rest } = runOver(text, planFor(text, flags), flags)
  return { records: output.split('\n').slice(0, -1), ...rest }
}
