// Splits the input as the command does, except that one list stays one document.
import { formatPath } from '../../../codecs/core/issue.js'
import { Run, type RecordCleaner } from '../../../src/clean/run.js'
import { parseTree } from '../../../src/decode/parse-tree.js'
import type { JsonFailure } from '../../../src/failure/failure.js'
import type { Job, Problem } from './report.js'
import { BY_NAME } from '../../../src/json/tokens/repairs.js'

export interface Source {
  readonly isList: boolean
  /** Goes through the records. `onRecord` hears of each after the cleaner, with its offset and its size in bytes. */
  read(cleaner: RecordCleaner<void>, onRecord?: (offset: number, size: number) => void): Split
}

export interface Split {
  readonly records: number
  readonly problems: Problem[]
  /** JSON Lines. */
  readonly output: string
}

function lineStartsOf(text: string): number[] {
  const starts = [text.startsWith('\ufeff') ? 1 : 0]
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) starts.push(index + lineBreak.length)
  return starts
}

/** The library names an option. The page has a checkbox for the common repairs, and none for the others. */
const forThePage = (message: string): string =>
  message
    .replace(/^line \d+, column \d+: /, '')
    .replace(/\(repair: \[(.*?)\] ([^()]*)\)$/, (hint, names: string, effect: string) =>
      BY_NAME.some((name) => names.includes(name)) ? hint : `(Repair ${effect})`,
    )

export function sourceOf({ text, repair }: Job): Source {
  const decoder = new TextDecoder()
  const lineStarts = lineStartsOf(text)
  const offsetOf = (line: number, column: number): number =>
    (lineStarts[line - 1] ?? text.length) + column - 1
  const whole = parseTree(text, { repair })

  /** A limit has no position, so it goes to the start of its record. */
  function problemOf(failure: JsonFailure, origin = { line: 1, column: 1 }): Problem {
    if (failure._tag === 'DecodeFailure') {
      const [{ path, message, line = origin.line, column = origin.column }] = failure.issues
      const text = `${formatPath(path)} does not fit what you declared: ${message}`
      return { offset: offsetOf(line, column), line, column, message: text }
    }
    const { line, column } = failure._tag === 'SyntaxFailure' ? failure : origin
    return { offset: offsetOf(line, column), line, column, message: forThePage(failure.message) }
  }

  return {
    isList: whole._tag === 'Right' && Array.isArray(whole.right.tree),
    read(cleaner, onRecord) {
      if (whole._tag === 'Right') {
        const read = cleaner.read(text, { repair })
        if (read._tag === 'Left') return { records: 0, problems: [problemOf(read.left)], output: '' }
        cleaner.accept(undefined, { line: 1, column: 1 })
        onRecord?.(0, Infinity)
        return { records: 1, problems: [], output: decoder.decode(cleaner.take()) }
      }
      let size = 0
      let hasContainer = false
      const run = new Run(
        {
          read: (record, options) => ((size = record.length), cleaner.read(record, options)),
          // The page needs the place of each record, which only `accept` is told.
          cleanInPlace: () => false,
          accept(value, origin) {
            const offset = offsetOf(origin.line, origin.column)
            hasContainer ||= '{['.includes(text[offset])
            cleaner.accept(value, origin)
            onRecord?.(offset, size)
          },
          take: () => cleaner.take(),
          noteRepair: (coercion) => cleaner.noteRepair(coercion),
          findings: () => cleaner.findings(),
          takeCounts: () => cleaner.takeCounts(),
          addCounts: (counts) => cleaner.addCounts(counts),
        } satisfies RecordCleaner<void>,
        { kind: 'values' },
        { repair },
      )
      const split = { records: 0, problems: [] as Problem[], output: '' }
      for (const batches of [() => run.push(text), () => run.end()]) {
        for (const { bytes, written, rejects } of batches()) {
          split.records += written
          split.output += decoder.decode(bytes)
          for (const { failure, entry } of rejects) {
            hasContainer ||= failure._tag === 'DecodeFailure'
            split.problems.push(problemOf(failure, entry))
          }
        }
      }
      // Lines with no list or object among them are more likely the pieces of one broken document.
      const isUnbroken = split.records > 0 && split.problems.length === 0
      return hasContainer || isUnbroken
        ? split
        : { records: 0, problems: [problemOf(whole.left)], output: '' }
    },
  }
}
