import { demand } from '../../../../codecs/core/demand.js'
import { getOwn, isObject } from '../../../../codecs/core/members.js'
import type { Endpoint, PathStyle } from '../client-types.js'
import { percentEncoded, reservedKept, whole } from './percent-encoding.js'
import { sendableAsText } from './sendable.js'
import { whileSending } from './sending.js'
import { textOfItem } from './write-form.js'

/**
 * A colon straight after a word or a parameter is text, as in `/jobs:cancel`, unless a name in braces follows.
 * `ParamNames` is the same rule for types.
 */
const PARAMETER = /:\{([^{}/]+)\}|(?<![\w}]):([A-Za-z_]\w*)/g

/** URLs resolve dots even when they are percent-encoded, so the call would reach another resource. */
const NO_SEGMENT = /^(?:\.|%2e){0,2}$/i

/** RFC 6570's expansion of one variable. `escape` gives the text of a scalar. */
function expanded(
  name: string,
  value: unknown,
  { style = 'simple', explode = false }: PathStyle,
  escape: (scalar: unknown) => string,
): string {
  const members =
    isObject(value) && !('toJSON' in value)
      ? Object.entries(value).flatMap(([key, item]) =>
          (item ?? null) === null ? [] : [[key, item].map(escape)],
        )
      : undefined
  const items = members?.flat() ?? Array.from(Array.isArray(value) ? value : [value], escape)
  if (items.length === 0) return ''
  const assigned = (key: string, text: string): string =>
    style === 'matrix' && text === '' ? key : `${key}=${text}`
  const named = (text: string): string =>
    style === 'matrix' ? assigned(encodeURIComponent(name), text) : text
  const pieces = !explode
    ? [named(items.join(','))]
    : (members?.map(([key, text]) => assigned(key, text)) ?? items.map(named))
  if (style === 'simple') return pieces.join(',')
  demand(
    style === 'matrix' || !explode || !(members || Array.isArray(value)) || !items.join().includes('.'),
    `the path parameter ${name} has an item with a dot, which would make two items of it`,
  )
  return pieces.map((piece) => (style === 'matrix' ? ';' : '.') + piece).join('')
}

/** Throws a `TypeError` for a value that cannot stand in a path. */
export function fillPath(
  { path, pathParams, pathStyle = {} }: Pick<Endpoint, 'path' | 'pathParams' | 'pathStyle'>,
  params: Readonly<Record<string, unknown>> = {},
): string {
  const queryStart = `${path}?`.indexOf('?')
  const encoded = pathParams && whileSending(() => sendableAsText(pathParams, params))
  return path.replace(PARAMETER, (_, braced: string | undefined, bare: string, at: number) => {
    const name = (braced ?? bare).replace(/\+$/, '')
    const place = `the path parameter ${name}`
    const typed = isObject(encoded) ? getOwn(encoded, name) : undefined
    const value = typed ?? params[name]
    demand(value !== undefined && value !== null, `${place} is missing`)
    const style = (getOwn(pathStyle, name) ?? {}) as PathStyle
    const isInQuery = at > queryStart
    const escapeText = (text: string): string =>
      style.allowReserved
        ? reservedKept(whole(text, place), isInQuery ? 'query' : 'path')
        : percentEncoded(text, place)
    const escape = (scalar: unknown): string => {
      demand(
        typeof scalar !== 'number' || Math.abs(scalar) <= Number.MAX_SAFE_INTEGER,
        `${place} is not a number within ±(2^53−1) (pass a bigint or a string)`,
      )
      const text = typed === undefined ? String(scalar) : textOfItem(scalar, name)
      return (braced?.endsWith('+') ? text.split('/') : [text]).map(escapeText).join('/')
    }
    demand(
      typed !== undefined || ['string', 'number', 'bigint'].includes(typeof value),
      `${place} is no string, number or bigint`,
    )
    const text = expanded(name, value, style, escape)
    demand(
      isInQuery || !text.split('/').some((segment) => NO_SEGMENT.test(segment)),
      `${place} cannot be empty, "." or ".."`,
    )
    return text
  })
}
