import type * as t from 'io-ts'
import { codecAt, isUnionEntry, tagOf } from '../../codecs/core/io-ts-context.js'
import { holdsOwnStep, nodeOf } from '../../codecs/core/node-of.js'
import { FAILED, type Reading } from '../../codecs/core/reading.js'
import { tried } from '../../codecs/core/thrown.js'

/** False where the codec is sure to refuse the value: a scalar, or an object by a literal that it has as a tag. */
function mayAccept(codec: t.Mixed, value: unknown): boolean {
  const { props = {} } = codec as Partial<t.InterfaceType<t.Props>>
  const tag = tagOf(codec)
  if (tag && nodeOf(codec).parts().length === 0) return codec.decode(value)._tag === 'Right'
  return (
    tag !== 'Interface' ||
    Object.entries(props).every(([key, prop]) => tagOf(prop) !== 'Literal' || prop.is(Object(value)[key]))
  )
}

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
      // Where no later member can take over, the whole union fails with this one, and that takes its notes back.
      const later = codecAt(context[index - 1])!.types!.slice(Number(branch.key) + 1)
      verdicts.set(branch, later.some((member) => mayAccept(member, branch.actual)) && fails(context, index))
    }
    return verdicts.get(branch)!
  }

  function fails(context: t.Context, index: number): boolean {
    const { type, actual } = context[index]
    const { notes } = reading
    reading.notes = undefined
    try {
      // A user's step may change its input, which must happen once only.
      const copy = holdsOwnStep(type as t.Mixed) ? tried(() => structuredClone(actual), actual) : actual
      return copy !== FAILED && type.validate(copy, context.slice(0, index + 1))._tag === 'Left'
    } finally {
      reading.notes = notes
    }
  }

  return (context) =>
    reading.notes !== undefined &&
    context.some((_, index) => isUnionEntry(context[index - 1]) && loses(context, index))
}
