// The property that a run gives the same, whatever others have done in advance and wherever the blocks are cut.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { struct } from 'io-ts-lenient'
import { BlockCleaner } from '../../src/clean/block-cleaner.js'
import { CodecCleaner } from '../../src/clean/codec/codec-cleaner.js'
import { keepingDigits } from '../../src/clean/codec/kept-digits.js'
import { PlanCleaner } from '../../src/clean/plan-cleaner.js'
import { Run } from '../../src/clean/run.js'
import { cleaningPlanOf, surveyor } from '../../src/clean/survey.js'
import { createInference } from '../../src/infer/inference.js'
import { choices, generate } from '../support/stacks/generate.js'
import { object, pick, times, type Choose } from '../support/stacks/texts.js'

const ODDITIES = [
  '{"a":',
  '{\n"v": [\n{"v":1},\n{"v":2}\n]\n}',
  '{"v":1} {"v":2}',
  '',
  '  ',
  '5',
  'Warning: x',
  '/* a\n{"v":1}\n{"v":1}\n*/',
  '{"v":"},{\\"v\\":1},{"}',
  "{'v':1}",
  '{"v":\r1}',
  '[{"v":1},{"v":1}]',
  '\ufeff{"v":1}',
]

function sourceOf(choose: Choose, document: (choose: Choose) => string) {
  const usual = times(1 + choose(6), () =>
    object([
      ['"v"', document(choose)],
      ['"é"', '"😀"'],
    ]).replaceAll('~', ''),
  )
  const oddities = times(choose(3), () => pick(choose, ODDITIES))
  const records = times(300, () =>
    choose(40)
      ? pick(choose, usual)
      : choose(2)
        ? (pick(choose, oddities) ?? '{}')
        : `{"v":${document(choose).replaceAll('~', '')}}`,
  )
  const text = choose(2)
    ? records.join(pick(choose, ['\n', '\n', '\r\n', '\n \r']))
    : `[${records.join(pick(choose, [',', ',\n  ', ' , ']))}]`
  return Buffer.from(text)
}

export const sameWhenShared = (tally: { right: number; compiled: number }) =>
  fc.property(choices, (choose) => {
    const { label, codec, document } = generate(choose, 2)
    const source = sourceOf(choose, document)
    const options = { repair: !choose(3), maxBytes: choose(5) ? undefined : 60 }

    /** Each of `helpers` is a cleaner, and what to do before it gets a block. With none, no record is taken in place. */
    function through(cleaner, helpers = []) {
      if (helpers.length === 0) cleaner.cleanInPlace = () => false
      const run = new Run(cleaner, { kind: 'detect', expectsLines: false }, options)
      const blockCleaners = helpers.map(([helper, prepare]) => [
        new BlockCleaner(helper, options, 8),
        prepare,
      ])
      const result = { output: '', rejects: [], written: 0 }
      function* batches() {
        for (let at = 0; at < source.length && !run.isDone;) {
          const block = source.subarray(at, (at += helpers.length > 0 ? 1 + choose(2000) : source.length))
          const [blockCleaner, prepare] = (run.separator && pick(choose, blockCleaners)) || []
          prepare?.()
          const saved = yield* run.pushCleaned(
            block,
            blockCleaner?.clean(block, run.separator, new Uint8Array(3000)) ?? [],
          )
          if (blockCleaner) tally.right++
          if (saved > 0) tally.compiled++
        }
        yield* run.end()
      }
      for (const { bytes, written, rejects } of batches()) {
        result.output += Buffer.from(bytes)
        result.written += written
        // How much text an excerpt shows depends on how much has come.
        result.rejects.push(...rejects.map(({ record, entry }) => ({ record, ...entry, excerpt: undefined })))
      }
      return { ...result, ...cleaner.findings() }
    }
    const compare = (shared, alone) =>
      assert.deepEqual(shared, alone, `${label} ${JSON.stringify(options)} on ${source}`)

    const settings = { ...options, purpose: pick(choose, ['clean', 'source'] as const), thorough: !choose(2) }
    const [alone, shared, ...others] = times(4, () => createInference(settings))
    compare(
      through(
        surveyor(shared),
        others.map((other) => [surveyor(other), () => other.resume(shared.snapshot())]),
      ),
      through(surveyor(alone)),
    )
    const conclusion = alone.finish()
    compare(shared.finish(), conclusion)

    const loaded = { codec: keepingDigits(struct({ v: codec })), isPure: true }
    for (const make of [
      () => new PlanCleaner(cleaningPlanOf(conclusion, {})),
      () => new CodecCleaner(loaded, { isQuiet: false, onEncodeError: () => {} }),
    ])
      compare(through(make(), [[make()], [make()]]), through(make()))
  })
