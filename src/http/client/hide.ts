// Takes known values out of a message, in which an upstream's echo of them may be cut, escaped or in another case.
import type * as t from 'io-ts'
import { SECRET } from '../../../codecs/core/issue.js'
import { looseForm } from '../../../codecs/core/key-matcher.js'
import { isObject } from '../../../codecs/core/members.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { textOf } from '../../../codecs/core/numeral.js'
import { secretsOf } from '../../../codecs/core/secrets.js'
import { escaped } from '../../../codecs/core/spellings.js'

/** So many characters in a row that a value has too are no coincidence. */
const RUN = 8

/** A value as short as `1` or `en` is everywhere, and is no secret. */
const SHORTEST = 3

/** Where a message quotes what came: from its first quote to its last, a bare number, a status text. */
const QUOTED = /"[^]*"|(?<=got )[-\d.]+|(?<=^HTTP \d+ ).*|(?<=: )[-\d.]+(?=[, ])/g

/** A quote that a message has cut short. */
const CUT_SHORT = /(?<=got ")[^"]+(?="$)|[\w-]+(?=…)/g

const runAt = (text: string, at: number): string => text.slice(at, at + RUN).toLowerCase()

function runsOf(values: readonly string[]): Set<string> {
  const runs = new Set<string>()
  for (const value of values) {
    const escaped = /\p{Cs}/u.test(value) ? value : encodeURIComponent(value)
    for (const spelling of new Set([value, escaped, JSON.stringify(value).slice(1, -1)]))
      for (let at = 0; at + RUN <= spelling.length; at++) runs.add(runAt(spelling, at))
  }
  return runs
}

function withoutRuns(text: string, runs: ReadonlySet<string>): string {
  let result = ''
  for (let at = 0, hiddenTo = -1; at < text.length; at++) {
    if (runs.has(runAt(text, at))) {
      if (at > hiddenTo) result += SECRET
      hiddenTo = at + RUN
    }
    if (at >= hiddenTo) result += text[at]
  }
  return result
}

export function hiderOf(all: readonly string[]): (text: string) => string {
  const values = all.filter((value) => value.length >= SHORTEST)
  const runs = runsOf(values)
  const short = values.filter((value) => value.length < RUN).sort((a, b) => b.length - a.length)
  const words = new RegExp(
    `(?<![\\p{L}\\d])(?:${short.map(escaped).join('|') || '(?!)'})(?![\\p{L}\\d])`,
    'gu',
  )
  const isStart = (part: string): boolean => part.length > 1 && values.some((value) => value.startsWith(part))
  return (text) =>
    withoutRuns(text, runs)
      .replace(CUT_SHORT, (part) => (isStart(part) ? SECRET : part))
      .replace(QUOTED, (part) =>
        part
          .split(SECRET)
          .map((piece) => piece.replace(words, SECRET))
          .join(SECRET),
      )
}

/** The strings and numbers under the keys that `codec` holds secret, in a decoded value or in its JSON. */
export function secretValues(codec: t.Mixed | undefined, root: unknown): string[] {
  const keys = codec ? secretsOf(nodeOf(codec)) : []
  const under = (value: unknown, isInside: boolean): string[] =>
    Array.isArray(value) || isObject(value)
      ? Object.entries(value).flatMap(([key, item]) => under(item, isInside || keys.includes(looseForm(key))))
      : [(isInside && textOf(value)) || []].flat()
  return keys.length > 0 ? under(root, false) : []
}
