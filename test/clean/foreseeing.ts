// The property that the quick ways of both passes give what the general ones do.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { PlanCleaner } from '../../src/clean/plan-cleaner.js'
import { cleaningPlanOf } from '../../src/clean/survey.js'
import { parseAs } from '../../src/cli/path.js'
import { KnownShapes } from '../../src/infer/evidence/known-shapes.js'
import { createInference } from '../../src/infer/inference.js'
import { sampleSets } from '../support/sample-sets.js'
import { choices, generate } from '../support/stacks/generate.js'
import { finish, list, object, pick, times, type Choose } from '../support/stacks/texts.js'
import { column, narrowTable } from './columns.js'
import { inOneBuffer } from './in-place.js'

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

/** Records of one shape, whose scalars make all the difference. */
function tableOf(choose: Choose) {
  const columns = [...new Map(times(5, () => column(choose)))]
  const wrap = pick(choose, [
    (value) => value(),
    (value) => value(),
    (value) => list(times(choose(4), value)),
    (value) => list(times(2, value)),
    (value) =>
      object(times(choose(4), () => [`"${pick(choose, ['u_', 'u_', ''])}${choose(3000)}"`, value()])),
  ])
  return times(80, (row) =>
    finish(
      choose,
      object(
        columns.map(([key, value], at) => [key, at > 1 ? value(row > 30) : wrap(() => value(row > 30))]),
      ),
    ),
  )
}

export function compareEvidence(records: string[]) {
  const [quick, general] = [[], [NEVER_SENT]].map((nulls) => {
    const inference = createInference({ purpose: 'clean', nulls })
    for (const record of records) inference.add(record)
    return inference.snapshot()
  })
  assert.equal(quick, general, records.join('\n'))
}

export const sameWhenForeseen = (tally: { right: number; compiled: number }) =>
  fc.property(choices, sampleSets, (choose, samples) => {
    times(30, () => compareEvidence(narrowTable(choose)))
    const texts = choose(2) ? recordsOf(choose, samples) : tableOf(choose)
    const records = texts.map((text) => new TextEncoder().encode(text))
    const options = { repair: !choose(4), maxDepth: choose(8) ? undefined : 3 }
    const settings = { ...options, purpose: 'clean', thorough: !choose(2), safe: !choose(6) } as const
    const isInPlace = !choose(2)
    const compare = (quick, general) =>
      assert.deepEqual(
        quick,
        general,
        `${JSON.stringify(settings)} on ${records.map((each) => Buffer.from(each)).join('\n')}`,
      )

    function surveyed(nulls: string[]) {
      const inference = createInference({ ...settings, nulls })
      const addInPlace = inOneBuffer(records, inference.addInPlace)
      // The second time round, little but the counts can grow, and the tallies have them all.
      const steps = [...records, ...records].map((record, at) => ({
        failure: isInPlace && addInPlace(at % records.length) ? undefined : inference.add(record),
        ...(at % 10 === 9 && { snapshot: inference.snapshot(), tally: inference.takeCounts() }),
      }))
      return { steps, conclusion: inference.finish() }
    }
    const general = surveyed([NEVER_SENT])
    const { addInPlace } = KnownShapes.prototype
    KnownShapes.prototype.addInPlace = function (scanner, end) {
      const isAdded = addInPlace.call(this, scanner, end)
      tally.right++
      tally.compiled += Number(isAdded)
      return isAdded
    }
    try {
      compare(surveyed([]), general)
    } finally {
      KnownShapes.prototype.addInPlace = addInPlace
    }

    const plan = cleaningPlanOf(general.conclusion, {
      utc: !choose(4),
      nulls: choose(6) ? [] : ['tea', '0'],
      declarations: choose(4)
        ? []
        : parseAs(pick(choose, ['v=text', 'w[*]=int', '[*].id=text', 'price=decimal'])),
    })
    function cleaned(observer?) {
      const cleaner = new PlanCleaner(plan, observer)
      const cleanInPlace = inOneBuffer(records, (scanner, end) => cleaner.cleanInPlace(scanner, end, options))
      const results = records.map((record, at) => {
        if (isInPlace && cleanInPlace(at)) return undefined
        const result = cleaner.read(record, options)
        return result._tag === 'Right' ? cleaner.accept() : result
      })
      const { changes, left } = cleaner.findings()
      return { results, output: Buffer.from(cleaner.take()).toString(), changes, left }
    }
    compare(cleaned(), cleaned(OBSERVER))
  })
