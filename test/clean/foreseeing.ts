// The property that the quick ways of both passes give what the general ones do.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { PlanCleaner } from '../../src/clean/plan-cleaner.js'
import { cleaningPlanOf } from '../../src/clean/survey.js'
import { KnownShapes } from '../../src/infer/evidence/known-shapes.js'
import { createInference } from '../../src/infer/inference.js'
import { sampleSets } from '../support/sample-sets.js'
import { choices, generate } from '../support/stacks/generate.js'
import { finish, object, pick, times, type Choose } from '../support/stacks/texts.js'

/** With a word for null, every record is parsed. With an observer, every token is read. */
const NEVER_SENT = 'no record has this word'
const OBSERVER = { onChange() {}, onRecord() {}, onNumber() {} }

function recordsOf(choose: Choose, samples: string[]) {
  const { document } = generate(choose, 3)
  const wide = () =>
    object([
      ['"v"', document(choose)],
      ['"w"', pick(choose, samples)],
      ['"text"', pick(choose, ['"tea"', '"Mug"', '"n/a"', '"é"', '"lamp"', '"desk"', '"12"', '" "', '7'])],
    ])
  const usual = times(2 + choose(12), wide)
  return times(60, () => finish(choose, choose(10) ? pick(choose, usual) : wide()))
}

export const sameWhenForeseen = (tally: { right: number; compiled: number }) =>
  fc.property(choices, sampleSets, (choose, samples) => {
    const records = recordsOf(choose, samples).map((text) => new TextEncoder().encode(text))
    const options = { repair: !choose(4), maxDepth: choose(8) ? undefined : 3 }
    const settings = { ...options, purpose: 'clean', thorough: !choose(2) } as const
    const compare = (quick, general) =>
      assert.deepEqual(
        quick,
        general,
        `${JSON.stringify(settings)} on ${records.map((each) => Buffer.from(each)).join('\n')}`,
      )

    function surveyed(nulls: string[]) {
      const inference = createInference({ ...settings, nulls })
      const failures = records.map((record) => inference.add(record))
      // The second time round, little but the counts can grow, and the tally has them all.
      inference.takeCounts()
      for (const record of records) inference.add(record)
      return {
        failures,
        snapshot: inference.snapshot(),
        tally: inference.takeCounts(),
        conclusion: inference.finish(),
      }
    }
    const general = surveyed([NEVER_SENT])
    const { add } = KnownShapes.prototype
    KnownShapes.prototype.add = function (sample) {
      const isAdded = add.call(this, sample)
      tally.right++
      tally.compiled += Number(isAdded)
      return isAdded
    }
    try {
      compare(surveyed([]), general)
    } finally {
      KnownShapes.prototype.add = add
    }

    function cleaned(observer?) {
      const cleaner = new PlanCleaner(cleaningPlanOf(general.conclusion, {}), observer)
      const results = records.map((record) => {
        const result = cleaner.read(record, options)
        if (result._tag === 'Right') cleaner.accept()
        return result
      })
      const { changes, left } = cleaner.findings()
      return { results, output: Buffer.from(cleaner.take()).toString(), changes, left }
    }
    compare(cleaned(), cleaned(OBSERVER))
  })
