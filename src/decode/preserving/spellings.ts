// Ways to write a new value in the form of an old one, the likeliest first. The codec has the last word on each.
import { ExactNumber, JSON_NUMBER } from '../../../codecs/core/exact-number.js'
import { factsOf } from '../../../codecs/core/facts-of.js'
import { reachableFrom } from '../../../codecs/core/graph.js'
import { Members } from '../../../codecs/core/members.js'
import { structShapeOf } from '../../../codecs/core/node-of.js'
import type { Node } from '../../../codecs/core/node.js'
import { numeralOf, textOf } from '../../../codecs/core/numeral.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { fold } from '../../../codecs/core/spellings.js'
import { ISO_DAY } from '../../../codecs/dates/iso-text.js'
import { callOf } from '../../../codecs/definition/children.js'
import { FALSE_WORDS, TRUE_WORDS } from '../../../codecs/scalars/jbool.js'
import { stringifyJson } from '../../json/stringify-json.js'
import { dateSpellings, inCaseOf } from './date-spellings.js'
import type { Trace } from './trace.js'
import { entriesOf, holdsJson, isEqual, objectOf, valueOf } from './tree.js'

const scalarText = (value: unknown): string | undefined =>
  typeof value === 'boolean' ? String(value) : textOf(value)

/** `text`, quoted or bare as `sent` is. */
function quotedLike(sent: unknown, text: string): unknown {
  if (typeof sent === 'string') return text
  if (typeof sent === 'boolean') return text === 'true' || text === 'false' ? text === 'true' : text
  if (sent === null || !JSON_NUMBER.test(text)) return text
  return String(Number(text)) === text ? Number(text) : new ExactNumber(text)
}

/** The spellings that a `booleanOf` or an enum's `aliases` list, where `sent` is one of them. */
function listedSpellings(node: Node, sent: string): string[] {
  return [...reachableFrom(node, ({ codec }) => structShapeOf(codec) !== undefined)].flatMap(({ codec }) => {
    const { kind, options } = callOf(codec)
    const { true: yes = [], false: no = [], aliases = {} } = (options ?? {}) as Record<string, never>
    const lists = (kind === 'booleanOf' ? [yes, no] : kind === 'enumOf' ? [Object.keys(aliases)] : []).map(
      (list) => list.map(String),
    )
    const at = Math.max(...lists.map((list) => list.map(fold).indexOf(fold(sent))))
    // Two lists of spellings mostly pair off by position.
    return at < 0 ? [] : [...lists.flatMap((list) => list[at] ?? []), ...lists.flat()]
  })
}

const REFERENCES = [
  ['<', /&lt;/],
  ['>', /&gt;/],
  ['"', /&quot;/],
  ["'", /&(?:#0?39|apos|#x27);/],
] as const

/** `text`, with HTML's special characters escaped as they are in `sent`. */
const withReferencesOf = (sent: string, text: string): string =>
  REFERENCES.reduce((all, [mark, reference]) => all.replaceAll(mark, reference.exec(sent)?.[0] ?? mark), text)

const timeOf = (value: unknown): number =>
  value instanceof Date
    ? value.getTime()
    : typeof value === 'string' && ISO_DAY.test(value)
      ? Date.parse(value)
      : NaN

function* scalarSpellings(
  { node, before }: Trace,
  sent: unknown,
  value: unknown,
  encoded: unknown,
): Generator<unknown> {
  const [old, text] = [scalarText(sent), scalarText(encoded)]
  if (old === undefined || text === undefined) return
  if (!Number.isNaN(timeOf(before!.value) + timeOf(value)))
    yield* dateSpellings(sent, timeOf(before!.value), timeOf(value))
  const oldWord = old.trim()
  const isRecased =
    typeof before!.value === 'string' && before!.value !== old && fold(before!.value) === fold(old)
  const words = listedSpellings(node, old)
  if (typeof value === 'boolean') {
    const at = Math.max(TRUE_WORDS.indexOf(fold(old)), FALSE_WORDS.indexOf(fold(old)))
    const [yes, no] =
      numeralOf(old) || !oldWord ? ['1', '0'] : [TRUE_WORDS[at] ?? 'true', FALSE_WORDS[at] ?? 'false']
    words.push(inCaseOf(oldWord, value ? yes : no))
  } else if (isRecased && text) words.push(inCaseOf(oldWord, text))
  else if (typeof sent === 'string' && /&[#\w]+;/.test(sent)) words.push(withReferencesOf(sent, text))
  const own = factsOf(node).quote?.(text) ?? text
  // A unit or a currency stays around the digits.
  if (typeof sent === 'string' && numeralOf(text) && !numeralOf(sent))
    words.push(sent.replace(/-?\d(?:[\d.,' ]*\d)?/, () => own))
  for (const word of [...words, ...(typeof sent === 'string' ? [own] : []), text])
    yield quotedLike(sent, word)
}

/** What was sent, with the differences between two encoded trees made in it, key by key. */
function merged(sent: unknown, before: unknown, after: unknown, keepsQuotes: boolean): unknown {
  if (isEqual(before, after)) return sent
  if (Array.isArray(after)) {
    if (!Array.isArray(sent) || !Array.isArray(before) || sent.length !== before.length) return after
    const changed = [...after.keys()].filter((at) => !isEqual(before[at], after[at]))
    // Where more has changed, items may have moved, and one must not get the unknown keys of another.
    if (changed.length === 1 && after.length === before.length)
      return sent.with(
        changed[0],
        merged(sent[changed[0]], before[changed[0]], after[changed[0]], keepsQuotes),
      )
    const free = new Set(before.keys())
    return after.map((item, at) => {
      const from = [at, ...(free.has(at) && isEqual(before[at], item) ? [] : free)].find(
        (index) => free.has(index) && isEqual(before[index], item),
      )
      return from !== undefined && free.delete(from) ? sent[from] : item
    })
  }
  const [entries, old, now] = [sent, before, after].map(entriesOf)
  if (entries && old && now) {
    for (const key of new Set([...old.keys(), ...now.keys()]))
      entries.set(key, merged(entries.get(key), old.get(key), now.get(key), keepsQuotes))
    return objectOf(entries)
  }
  const text = scalarText(after)
  const isRespelled =
    keepsQuotes && text !== undefined && typeof sent !== typeof before && scalarText(sent) !== undefined
  if (!isRespelled) return after
  return quotedLike(sent, typeof after === 'boolean' && numeralOf(sent) ? String(Number(after)) : text)
}

/** For the leaf `trace`, whose codec would write the tree `encoded` for the new `value`. */
export function* spellingsOf(trace: Trace, value: unknown, encoded: unknown): Generator<unknown> {
  const { input: sent, before } = trace
  // A placeholder has no form that a value could take.
  if (before!.value === null || before!.value === undefined) return
  if (!Array.isArray(encoded) && !(encoded instanceof Members)) {
    yield* scalarSpellings(trace, sent, value, encoded)
    // PHP's date is an object around its text.
    for (const [key, item] of entriesOf(sent) ?? [])
      for (const spelled of scalarSpellings(trace, item, value, encoded))
        yield objectOf(entriesOf(sent)!.set(key, spelled))
  } else if (before!.encoded !== FAILED && typeof sent === 'object')
    yield* [true, false].map((keepsQuotes) => merged(sent, before!.encoded, encoded, keepsQuotes))
  if (holdsJson(sent)) yield stringifyJson(valueOf(encoded))
}
