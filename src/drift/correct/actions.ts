// The overlay actions that make a draft out of the document, in the document's order.
import type { Key } from '../../../codecs/core/issue.js'
import type { JsonValue } from '../../../codecs/core/json-value.js'
import { getOwn, isContainer, isObject, setOwn } from '../../../codecs/core/members.js'
import { queryOf, stringOf } from '../../schema/overlay/json-path.js'
import type { Schema } from './dialect.js'
import type { Change, Draft, Reason } from './draft.js'

export type Action = { readonly target: string; readonly description: string } & (
  { readonly update: JsonValue } | { readonly copy: string } | { readonly remove: true }
)

const startsWith = (path: readonly Key[], start: readonly Key[]): boolean =>
  start.length <= path.length && start.every((key, index) => String(key) === String(path[index]))

const isSameScalar = (a: unknown, b: unknown): boolean =>
  !isObject(a) && !Array.isArray(a) && typeof a === typeof b && String(a) === String(b)

/** True where appending to the list, and changing objects in it, gives the new one. */
const hasGrown = (before: readonly JsonValue[], after: readonly JsonValue[]): boolean =>
  before.length <= after.length &&
  before.every((item, index) => (isObject(item) ? isObject(after[index]) : isSameScalar(item, after[index])))

const hasShrunk = (before: readonly JsonValue[], after: readonly JsonValue[]): boolean =>
  before.every((item): boolean => typeof item === 'string') &&
  after.length < before.length &&
  after.every((item) => before.includes(item))

/** It has no counts, so that it stays the same from one recording to the next. */
function descriptionOf(reasons: readonly Reason[]): string {
  const distinct = (texts: readonly string[]): string[] => [...new Set(texts)].sort()
  const sentenceOf = (text: string): string => {
    const alike = reasons.filter((reason) => reason.text === text)
    const subjects = distinct(alike.flatMap(({ subject }) => subject ?? []))
    const [first, ...others] = distinct(alike.flatMap(({ operations }) => [...operations]))
    return `${text}${subjects.length > 0 ? `: ${subjects.join(', ')}` : ''} (in ${first}${others.length > 0 ? ' and others' : ''}).`
  }
  return distinct(reasons.map(({ text }) => text))
    .map(sentenceOf)
    .join(' ')
}

interface Placed extends Change {
  readonly path: readonly Key[]
}

function* differences(
  before: Schema,
  after: Schema,
  path: readonly Key[],
  changes: readonly Placed[],
): Generator<Action> {
  const near = (keys: readonly Key[]): Placed[] =>
    changes.filter(
      (change) => startsWith(change.path, [...path, ...keys]) || startsWith([...path, ...keys], change.path),
    )
  const why = (places: readonly (readonly Key[])[]): string => descriptionOf(places.flatMap(near))
  const removed: string[] = []
  const updated: Key[][] = []
  const update: Schema = {}
  const deeper: Action[] = []
  const descend = (old: JsonValue, now: JsonValue, keys: readonly Key[]): void => {
    const inner = isObject(old) ? near(keys) : []
    if (inner.length > 0) deeper.push(...differences(old as Schema, now as Schema, [...path, ...keys], inner))
  }
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    const [old, now] = [before, after].map((schema) => getOwn(schema, key) as JsonValue | undefined)
    const areLists = Array.isArray(old) && Array.isArray(now)
    if (isSameScalar(old, now) || near([key]).length === 0) continue
    if (isObject(old) && isObject(now)) descend(old as Schema, now as Schema, [key])
    else if (areLists && hasGrown(old, now)) {
      old.forEach((item, index) => descend(item, now[index], [key, index]))
      if (now.length > old.length) setOwn(update, key, now.slice(old.length))
      for (let index = old.length; index < now.length; index++) updated.push([key, index])
    } else if (areLists && hasShrunk(old, now)) {
      const tests = [...new Set(old)]
        .filter((item) => !now.includes(item))
        .map((item) => `@ == ${stringOf(item as string)}`)
      deeper.push({
        target: `${queryOf([...path, key])}[?${tests.join(' || ')}]`,
        description: why([[key]]),
        remove: true,
      })
    } else {
      if (old !== undefined && (now === undefined || isContainer(old) || isContainer(now))) removed.push(key)
      if (now === undefined) continue
      setOwn(update, key, now)
      updated.push([key])
    }
  }
  if (removed.length > 0) {
    const target =
      removed.length === 1
        ? queryOf([...path, ...removed])
        : `${queryOf(path)}[${removed.map(stringOf).join(', ')}]`
    yield { target, description: why(removed.map((key) => [key])), remove: true }
  }
  if (updated.length > 0) yield { target: queryOf(path), description: why(updated), update }
  yield* deeper
}

export function actionsOf(original: JsonValue, { document, changes }: Draft): Action[] {
  const placed = changes.map((change) => ({ ...change, path: [...change.schema, ...change.keys] }))
  return [...differences(original as Schema, document as Schema, [], placed)]
}
