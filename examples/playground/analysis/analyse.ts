// The page runs the engine of the command `clean`, which the package does not export.
import { narrowed } from '../../../codecs/core/json-value.js'
import type { Mark } from '../../../src/clean/change-tracker.js'
import type { CleaningPlan } from '../../../src/clean/edits.js'
import { PlanCleaner } from '../../../src/clean/plan-cleaner.js'
import { cleaningPlanOf, surveyor } from '../../../src/clean/survey.js'
import { parseTree } from '../../../src/decode/parse-tree.js'
import { orThrow } from '../../../src/failure/or-throw.js'
import { createInference } from '../../../src/infer/inference.js'
import { stringifyJson } from '../../../src/json/stringify-json.js'
import { ChangeList, shortened } from './change-list.js'
import { declarationsOf } from './choices.js'
import { offsetsOfBytes } from './offsets.js'
import { remedyOf, whyChanged, whyLeft } from './reasons.js'
import { sourceOf, type Source } from './records.js'
import type { Job, Problem, Report, Result, Span } from './report.js'

const MAX_PROBLEMS = 50

/** Enough for all that is shown of a value. */
const OUTCOME_BYTES = 256

/** A token that a repair has made a value, or else a piece of syntax. */
function repaired(token: string): string {
  const parsed = parseTree(token, { repair: true })
  return parsed._tag === 'Right' ? stringifyJson(parsed.right.tree) : 'valid JSON'
}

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

function clean(
  { text, repair, choices = [] }: Job,
  source: Source,
  plan: CleaningPlan,
): Omit<Result, 'source'> & { problems: Problem[] } {
  const decoder = new TextDecoder()
  const outcomes = new Map<Mark, string>()
  const list = new ChangeList()
  const spans: Span[] = []
  let rounded: (Span & { literal: string; path: string })[] = []
  const cleaner: PlanCleaner = new PlanCleaner(plan, {
    onRecord() {
      rounded = []
      outcomes.clear()
    },
    onChange: (mark, written) => outcomes.set(mark, decoder.decode(written.subarray(0, OUTCOME_BYTES))),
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
      list.add(`exact ${path}`, spanOf(number), String(Number(literal)), () => ({
        kind: 'exact',
        path,
        from: shortened(literal),
        to: shortened(literal),
        why: 'Every digit is kept.',
        rounded: String(Number(literal)),
      }))
    }
    for (const mark of marks) {
      const { row } = mark
      const { path } = row
      const span = spanOf(mark)
      if ('rule' in row) {
        const outcome = outcomes.get(mark) ?? repaired(text.slice(span.start, span.end))
        list.add(row, span, outcome, () => ({
          kind: row.rule === 'absent' || row.rule === 'repair' ? row.rule : 'coerced',
          path,
          isGuess: row.isGuess ?? false,
          from: shortened(row.before),
          to: shortened(row.after),
          why: whyChanged(row, choices),
        }))
      } else
        list.add(row, span, '', () => ({
          kind: 'dirty',
          path,
          from: '',
          to: '',
          why: whyLeft(row),
          remedy: remedyOf(row),
        }))
    }
  })
  for (const span of repair ? noiseAround(text, spans, problems) : [])
    list.add('noise', span, 'nothing', () => ({
      kind: 'repair',
      path: '$',
      from: shortened(text.slice(span.start, span.end)),
      to: '',
      why: 'This stands outside the JSON, and Repair is on.',
    }))
  const isDocument = records === 1 && problems.length === 0
  return {
    output: isDocument
      ? `${stringifyJson(orThrow(parseTree(output, { maxDepth: Infinity })).tree, { indent: 2 })}\n`
      : output,
    lines: output,
    isDocument,
    isList: source.isList,
    records,
    changes: list.changes,
    marks: Uint32Array.from(list.marks),
    outcomes: list.outcomes,
    problems,
  }
}

const withProblems = (problems: Problem[]): Report => ({
  problems: problems.slice(0, MAX_PROBLEMS),
  problemCount: problems.length,
})

/** Cleans the input, infers a codec from it, and finds the place of every change and error. */
export function analyse(job: Job): Report {
  if (job.text.trim() === '') return withProblems([])
  const { repair, safe, thorough, choices = [] } = job
  const options = { safe, thorough, declarations: declarationsOf(choices) }
  const source = sourceOf(job)
  const [forCleaning, forSource] = (['clean', 'source'] as const).map((purpose) =>
    createInference({ ...options, repair, purpose }),
  )
  const surveyed = source.read(
    surveyor({ ...forCleaning, add: (sample) => forCleaning.add(sample) ?? forSource.add(sample) }),
  )
  if (surveyed.records === 0) return withProblems(surveyed.problems)
  // A declaration may refuse records that are good JSON, so the problems are those of the second pass.
  const { problems, ...cleaned } = clean(job, source, cleaningPlanOf(forCleaning.finish(), options))
  return { result: { ...cleaned, source: forSource.finish().source }, ...withProblems(problems) }
}
