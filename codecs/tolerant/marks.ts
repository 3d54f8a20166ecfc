import type * as t from 'io-ts'
import { demand } from '../core/demand.js'
import { describe } from '../core/issue.js'
import { isObject } from '../core/members.js'
import { isOpaque } from '../definition/children.js'
import { fieldsOf, readersOf } from './structure.js'

/** What must not be forgiven in the nearest struct. */
export interface Marks {
  /** The fields that the user requires, each with the marks inside it. */
  readonly required: ReadonlyMap<string, Marks>
  /** The fields that name a member of a union, each with whether it may be missing. */
  readonly tags?: ReadonlyMap<string, boolean>
  /** The same marks without tags, which end at a list. */
  readonly untagged?: Marks
}

export const NO_MARKS: Marks = { required: /* @__PURE__ */ new Map() }

/** Checks a user's mask against `codecs`, any of which may read the value. */
export function marksOf(mask: unknown, codecs: readonly t.Mixed[], path = 'require'): Marks {
  demand(isObject(mask), `${path} is an object such as { id: true }, not ${describe(mask)}`)
  const entries = Object.entries(mask).filter(([, inside]) => inside !== undefined)
  if (entries.length === 0) return NO_MARKS
  const readers = codecs.flatMap((codec) => readersOf(codec, true))
  const fields = readers.flatMap((reader) => fieldsOf(reader) ?? [])
  const why = readers.some(isOpaque) ? ' (what is behind a function is read whole, and takes no mask)' : ''
  const required = entries.map(([name, inside]): [string, Marks] => {
    const named = fields.filter((field) => field.name === name).map(({ node }) => node.codec)
    demand(named.length > 0, `${path}: the codec has no field ${describe(name)}${why}`)
    return [name, inside === true ? NO_MARKS : marksOf(inside, named, `${path}.${name}`)]
  })
  return { required: new Map(required) }
}

export function bothMarks(a: Marks, b: Marks): Marks {
  if (b === NO_MARKS) return a
  const required = new Map(a.required)
  for (const [name, inside] of b.required)
    required.set(name, bothMarks(required.get(name) ?? NO_MARKS, inside))
  return { required }
}

export function withTags(marks: Marks, names: readonly string[], mayBeMissing: boolean): Marks {
  const added = names.filter((name) => marks.tags?.get(name) !== mayBeMissing)
  if (added.length === 0) return marks
  const tags = new Map([...(marks.tags ?? []), ...added.map((name) => [name, mayBeMissing] as const)])
  return { required: marks.required, tags, untagged: marks.untagged ?? marks }
}
