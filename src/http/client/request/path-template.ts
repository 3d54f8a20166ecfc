import { demand } from '../../../../codecs/core/demand.js'
import { percentEncoded } from './write-form.js'

/**
 * A colon straight after a word or a parameter is text, as in `/jobs:cancel`, unless a name in braces follows.
 * `ParamNames` is the same rule for types.
 */
const PARAMETER = /:\{([^{}/]+)\}|(?<![\w}]):([A-Za-z_]\w*)/g

function paramText(name: string, value: unknown, isInQuery: boolean): string {
  const place = `the path parameter ${name}`
  demand(value !== undefined && value !== null, `${place} is missing`)
  demand(['string', 'number', 'bigint'].includes(typeof value), `${place} is no string, number or bigint`)
  demand(
    typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER,
    `${place} is not a number within ±(2^53−1) (pass a bigint or a string)`,
  )
  // URLs resolve these even when they are percent-encoded, so the call would reach another resource.
  demand(isInQuery || !['', '.', '..'].includes(String(value)), `${place} cannot be empty, "." or ".."`)
  return percentEncoded(String(value), place)
}

/** Throws a `TypeError` for a value that cannot stand in a path. */
export function fillPath(template: string, params: Readonly<Record<string, unknown>> = {}): string {
  const queryStart = `${template}?`.indexOf('?')
  return template.replace(PARAMETER, (_, braced: string | undefined, bare: string, at: number) => {
    const name = (braced ?? bare).replace(/\+$/, '')
    const value = params[name]
    const segments = braced?.endsWith('+') && typeof value === 'string' ? value.split('/') : [value]
    return segments.map((segment) => paramText(name, segment, at > queryStart)).join('/')
  })
}
