// The page runs the engine of the command `clean`, which the package does not export.
import { narrowed } from '../../../codecs/core/json-value.js'
import type { DirtyRow } from '../../../src/clean/findings.js'
import { PlanCleaner } from '../../../src/clean/plan-cleaner.js'
import { cleaningPlanOf, surveyor } from '../../../src/clean/survey.js'
import { parseTree } from '../../../src/decode/parse-tree.js'
import { orThrow } from '../../../src/failure/or-throw.js'
import { createInference, type InferenceResult } from '../../../src/infer/inference.js'
import { stringifyJson } from '../../../src/json/stringify-json.js'
import { ChangeList, shortened } from './change-list.js'
import { offsetsOfBytes } from './offsets.js'
import { sourceOf, type Source } from './records.js'
import type { Job, Problem, Report, Result, Span } from './report.js'

const MAX_PROBLEMS = 50

const adviceOf = ({ remedy }: DirtyRow): string =>
  remedy === '--thorough'
    ? 'Switch on Thorough.'
    : remedy === '--codec'
      ? 'Declare it in the codec.'
      : `On the command line: ${remedy}`

/** What stands between records and is no broken line: the noise and comments that a repair has dropped. */
function noiseAround(text: string, records: Span[], problems: Problem[]): Span[] {
  let next = 0
  return [...records, { start: text.length }].flatMap(({ start: to }, index) => {
    const from = records[index - 1]?.end ?? 0
    const before = next
    while (problems[next]?.offset <= to) next++
    const gap = text.slice(from, to)
    const start = to - gap.trimStart().length
    return next === before && start < to ? { start, end: from + gap.trimEnd().length } : []
  })
}

function clean({ text, repair }: Job, source: Source, conclusion: InferenceResult): Omit<Result, 'source'> {
  const list = new ChangeList()
  const spans: Span[] = []
  let rounded: (Span & { literal: string; path: string })[] = []
  const cleaner: PlanCleaner = new PlanCleaner(cleaningPlanOf(conclusion, {}), {
    onRecord: () => (rounded = []),
    onNumber(number, start, end, { stats, steps, locate = Number }) {
      if (typeof narrowed(number) !== 'number')
        rounded.push({
          literal: number.literal,
          path: stats.pathOf(steps),
          start: locate(start),
          end: locate(end),
        })
    },
  })
  const { records, problems, output } = source.read(cleaner, (origin, size) => {
    const { marks } = cleaner.tracker
    const count =
      size < Infinity ? size : [...marks, ...rounded].reduce((last, { end }) => Math.max(last, end), 0)
    const offsets = offsetsOfBytes(
      text,
      origin,
      marks.reduce((last, { end }) => Math.max(last, end), count),
    )
    const spanOf = ({ start, end }: Span): Span => ({ start: offsets[start], end: offsets[end] })
    spans.push({ start: origin, end: size < Infinity ? offsets[size] : text.length })
    for (const number of rounded) {
      const { literal, path } = number
      list.add('exact', path, spanOf(number), () => ({
        from: shortened(literal),
        to: shortened(literal),
        rounded: String(Number(literal)),
      }))
    }
    for (const mark of marks) {
      const { row } = mark
      if ('rule' in row)
        list.add(row.rule, row.path, spanOf(mark), () => ({
          from: shortened(row.before),
          to: shortened(row.after),
        }))
      else list.add('dirty', row.path, spanOf(mark), () => ({ from: row.reason, to: adviceOf(row) }))
    }
  })
  for (const span of repair ? noiseAround(text, spans, problems) : [])
    list.add('repair', '$', span, () => ({ from: shortened(text.slice(span.start, span.end)), to: '' }))
  const isDocument = records === 1 && problems.length === 0
  return {
    output: isDocument
      ? `${stringifyJson(orThrow(parseTree(output, { maxDepth: Infinity })).tree, { indent: 2 })}\n`
      : output,
    records,
    changes: list.changes,
    marks: Uint32Array.from(list.marks),
  }
}

/** Cleans the input, infers a codec from it, and finds the place of every change and error. */
export function analyse(job: Job): Report {
  if (job.text.trim() === '') return { problems: [], problemCount: 0 }
  const { repair, thorough } = job
  const source = sourceOf(job)
  const [forCleaning, forSource] = (['clean', 'source'] as const).map((purpose) =>
    createInference({ repair, thorough, purpose }),
  )
  const { records, problems } = source.read(
    surveyor({ ...forCleaning, add: (sample) => forCleaning.add(sample) ?? forSource.add(sample) }),
  )
  return {
    ...(records > 0 && {
      result: { ...clean(job, source, forCleaning.finish()), source: forSource.finish().source },
    }),
    problems: problems.slice(0, MAX_PROBLEMS),
    problemCount: problems.length,
  }
}
