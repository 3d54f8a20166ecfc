// What pairs, table and expandable share: each makes an object out of something else, and has that read.
import type { Fault, Key } from '../core/issue.js'
import { Members, setOwn } from '../core/members.js'
import { Memo } from '../core/memo.js'
import type { Node } from '../core/node.js'
import type { Note } from '../core/note.js'
import { FAILED, type Reading } from '../core/reading.js'

export interface Entries {
  readonly names: readonly string[]
  readonly values: readonly unknown[]
  /** The keys that lead from the input to an entry's value, or to its name. */
  readonly pathTo: (index: number, isName: boolean) => readonly Key[]
  /** True where it is known that no name comes twice. */
  readonly isDistinct?: boolean
}

/** Logs the members that nothing reads. */
export function noteOthers(
  { keys, values }: Members,
  isOther: (key: string, index: number) => boolean,
  reading: Reading,
): void {
  if (!reading.watched) return
  keys.forEach((key, index) => {
    if (values[index] !== undefined && isOther(key, index)) reading.noteAt(key, 'unknown_key', values[index])
  })
}

/** As in the parser, the last value of a name wins and stands at the place of the first. */
function winnersOf({ names, values, pathTo }: Entries, reading: Reading): number[] {
  const winners = new Map<string, number>()
  names.forEach((name, index) => {
    const earlier = winners.get(name)
    winners.set(name, index)
    if (earlier === undefined || reading.full) return
    const depth = reading.path.length
    const path = pathTo(index, true)
    reading.path.push(...path.slice(0, -1))
    reading.repeatKey(path.at(-1)!, values[earlier])
    reading.path.length = depth
  })
  return [...winners.values()]
}

/** The parser's form of an object where text is read, and a plain one among a caller's own values. */
function objectOf(names: readonly string[], values: readonly unknown[], reading: Reading): object {
  if (reading.bridge) return new Members(names, values)
  const object = {}
  names.forEach((name, index) => setOwn(object, name, values[index]))
  return object
}

/**
 * Has `inner` read the entries as one object, and gives its issues and notes the paths that the input has.
 * `source` is what the entries were taken from, by the codec `maker`.
 */
export function readEntries(
  inner: Node,
  entries: Entries,
  [maker, source]: [object, unknown],
  reading: Reading,
): unknown {
  const { faults, notes = [], path } = reading
  const [faultCount, depth] = [faults.length, path.length]
  const winners = entries.isDistinct ? undefined : winnersOf(entries, reading)
  if (faults.length > faultCount) return FAILED
  const names = winners?.map((index) => entries.names[index]) ?? entries.names
  const values = winners?.map((index) => entries.values[index]) ?? entries.values
  const made = reading.trials && (reading.trials.made ??= new Memo()).at(maker).at(source)
  const object = made ? (made.value ??= objectOf(names, values, reading)) : objectOf(names, values, reading)
  const noteCount = notes.length
  const value = inner.read(object, reading)
  // The paths will no longer show whose value is a secret.
  const { secrets } = reading
  if (secrets) names.forEach((name, index) => secrets.covers([name], null) && secrets.add([], values[index]))
  let places: Map<unknown, number> | undefined
  const move = (event: Fault | Note, isName: boolean): void => {
    places ??= new Map(names.map((name, index) => [name, winners?.[index] ?? index]))
    const index = places.get(String(event.path[depth]))
    if (index === undefined || event.path.length === depth) return
    event.secret ||= !isName && (secrets?.covers([event.path[depth]], null) ?? false)
    const below = event.path.slice(depth + 1)
    event.path = [...path, ...entries.pathTo(index, isName && below.length === 0), ...below]
  }
  for (const fault of faults.slice(faultCount)) move(fault, fault.code === 'unknown_key')
  for (const note of notes.slice(noteCount)) move(note, note.rule === 'loose_key')
  return value
}
