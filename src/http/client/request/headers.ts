import type * as t from 'io-ts'
import { calls } from '../../../../codecs/core/call.js'
import { demand } from '../../../../codecs/core/demand.js'
import { escapeUnit } from '../../../../codecs/core/issue.js'
import { structShapeOf } from '../../../../codecs/core/node-of.js'
import type { HeaderSource, HeaderValues, QueryStyle } from '../client-types.js'
import { sendableAsText } from './sendable.js'
import { formFields } from './write-form.js'

export type HeaderEntries = readonly (readonly [string, string | undefined])[]

const NAME = /^[\w!#$%&'*+.^`|~-]+$/
const VALUE = /^[\t\x20-\x7e\x80-\xff]*$/

/** `fetch` throws on these, which would pass for a failure of the network. */
const OWNED_BY_FETCH =
  /^(?:expect|keep-alive|transfer-encoding|upgrade):|^connection:(?!(?:close|keep-alive)$)/i

/** RFC 9110 has a server ignore a condition whose date is in any form but HTTP's own. */
const TAKES_HTTP_DATE = /^(?:if-(?:un)?modified-since|if-range|date|expires|last-modified)$/i

export function entriesOf(values: HeaderValues | undefined): HeaderEntries {
  if (!values) return []
  return Symbol.iterator in values ? [...(values as Iterable<[string, string]>)] : Object.entries(values)
}

export async function entriesFrom(source: HeaderSource | undefined): Promise<HeaderEntries> {
  try {
    return entriesOf(typeof source === 'function' ? await source() : source)
  } catch (cause) {
    throw new TypeError('the headers function failed', { cause })
  }
}

function writesJson(codec: t.Mixed): boolean {
  // `callOf` would bring io-ts's combinators into every client's bundle.
  const { kind = '', args, options } = calls.get(codec) ?? {}
  return /^(?:optional|nullable|withDefault)$/.test(kind)
    ? writesJson(args![0] as t.Mixed)
    : kind === 'embeddedJson' && (options as { writeAs?: string } | undefined)?.writeAs === 'text'
}

/** A header has no charset, and JSON has escapes that every reader takes alike. */
const asciiJson = (json: string): string => json.replace(/[^ -~]/g, escapeUnit)

/** A list or an object is written with commas, and a boolean as a word. */
export function headerParamEntries(codec: t.Mixed, value: unknown, style?: QueryStyle): HeaderEntries {
  const fields = formFields(sendableAsText(codec, value), {
    lists: 'comma',
    objects: 'comma',
    booleans: 'words',
    ...style,
  })
  const dates = Object.values(value ?? {}).filter((given) => given instanceof Date)
  const jsonFields = structShapeOf(codec)?.fields.filter(({ node }) => writesJson(node.codec)) ?? []
  return fields.map(({ name, value: texts, delimiter }) => {
    const text = (texts as string[]).join(delimiter)
    if (jsonFields.some(({ keys }) => keys[0] === name)) return [name, asciiJson(text)]
    // What came as a string, or has a format of its own, is the caller's choice.
    const date = TAKES_HTTP_DATE.test(name) ? dates.find((given) => given.toJSON() === text) : undefined
    return [name, date?.toUTCString() ?? text]
  })
}

/** The checks come before `Headers`' own, whose errors quote the value. */
export function setHeaders(headers: Headers, entries: HeaderEntries): void {
  for (const [name] of entries) {
    demand(NAME.test(name), 'a header name is empty or holds a character that HTTP forbids')
    headers.delete(name)
  }
  for (const [name, value] of entries) {
    if (value === undefined || value === null) continue
    // `trim` would also take a last byte of A0, which may be the end of a character in UTF-8.
    const text = String(value).replace(/^[\t\n\r \ufeff]+|(?<![\t\n\r ])[\t\n\r ]+$/g, '')
    demand(VALUE.test(text), `the header ${name} holds a control character or one beyond Latin-1`)
    demand(!OWNED_BY_FETCH.test(`${name}:${text}`), `the header ${name} is for fetch to set`)
    headers.append(name, text)
  }
}
