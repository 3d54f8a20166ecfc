import type * as t from 'io-ts'
import { isUnionEntry, unwrapped } from '../../codecs/core/io-ts-boundary.js'
import type { Reading } from '../../codecs/core/reading.js'

/**
 * io-ts's unions never tell a branch that it lost, and losers must report nothing.
 * So each branch that holds a codec of ours is first tried in silence.
 */
export function discardTest(reading: Reading): (context: t.Context) => boolean {
  let verdicts: WeakMap<t.ContextEntry, boolean> | undefined

  function loses(context: t.Context, index: number): boolean {
    const branch = context[index]
    verdicts ??= new WeakMap()
    if (!verdicts.has(branch)) {
      const { notes } = reading
      reading.notes = undefined
      try {
        verdicts.set(branch, branch.type.validate(branch.actual, context.slice(0, index + 1))._tag === 'Left')
      } finally {
        reading.notes = notes
      }
    }
    return verdicts.get(branch)!
  }

  return (context) =>
    reading.notes !== undefined &&
    context.some((_, index) => isUnionEntry(unwrapped(context[index - 1])) && loses(context, index))
}
