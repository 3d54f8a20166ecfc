import { EACH, type Step } from '../stream/path.js'

const STEP = /\.?(?:\[(\d+)\]|\[("(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\]|\[(\*?)\]|([^.[]+))/y

/** Reads `data.items`, `$.pages[0].rows`, `people[*].tags` or `["a.b"]`. The top is `$` or `.`. Undefined for no path. */
export function stepsOf(text: string, isStarAnyKey: boolean): Step[] | undefined {
  const rest = text.replace(/^\$(?=$|[.[])|^\.$/, '')
  const steps: Step[] = []
  for (STEP.lastIndex = 0; STEP.lastIndex < rest.length;) {
    const match = STEP.exec(rest)
    if (!match) return undefined
    const [, index, quoted, each, key] = match
    if (each !== undefined || (isStarAnyKey && key === '*')) steps.push(EACH)
    else steps.push(index ?? key ?? (JSON.parse(quoted) as string))
  }
  return steps
}
