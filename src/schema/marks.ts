// Whether a schema, or one that it leads to, has a mark that makes a request differ from a response.
import { children, keywordsOf, pointerOf, type Keywords, type Located } from './document.js'
import type { References } from './references.js'

/** Gives a test for that. Each schema is walked once, however many lead to it. */
export function markFinder(
  references: References,
  isMarked: (keywords: Keywords) => boolean,
): (schema: Located) => boolean {
  const summaries = new Map<string, { isMarked: boolean; targets: Located[] }>()

  function summaryOf(schema: Located): { isMarked: boolean; targets: Located[] } {
    let summary = summaries.get(pointerOf(schema))
    if (summary) return summary
    summaries.set(pointerOf(schema), (summary = { isMarked: false, targets: [] }))
    for (let pending = [schema], part; (part = pending.pop());) {
      summary.isMarked ||= isMarked(keywordsOf(part))
      summary.targets.push(...[references.targetOf(part) ?? []].flat())
      for (const member of children(part)) if (typeof member.value === 'object') pending.push(member)
    }
    return summary
  }

  const answers = new Map<string, boolean>()
  return (schema) => {
    const pointer = pointerOf(schema)
    if (!answers.has(pointer)) {
      const reached = new Set([summaryOf(schema)])
      for (const { targets } of reached) for (const target of targets) reached.add(summaryOf(target))
      answers.set(
        pointer,
        [...reached].some((summary) => summary.isMarked),
      )
    }
    return answers.get(pointer)!
  }
}
