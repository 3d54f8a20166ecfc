// An error that an upstream reports in a body, as an `error` codec reads it.
import type * as t from 'io-ts'
import { cut, describe, printable, SECRET } from '../../../codecs/core/issue.js'
import { looseForm } from '../../../codecs/core/key-matcher.js'
import { isObject } from '../../../codecs/core/members.js'
import { nodeOf } from '../../../codecs/core/node-of.js'
import { secretsOf } from '../../../codecs/core/secrets.js'
import { tried } from '../../../codecs/core/thrown.js'
import { anyJson } from '../../../codecs/scalars/any-json.js'
import type { JsonOptions } from '../../decode/options.js'
import type { UpstreamFailure } from '../../failure/failure.js'
import { decodeBody, isBlank } from '../decode-body.js'
import { hiderOf, secretValues } from './hide.js'

const MAX_SHOWN = 400
const MAX_LEVELS = 6
const MAX_MEMBERS = 12

type IsSecret = (key: string) => boolean

function shown(value: unknown, isSecret: IsSecret, room = MAX_LEVELS): string {
  if (typeof value === 'string') return JSON.stringify(cut(value, MAX_SHOWN))
  const isList = Array.isArray(value)
  if (room === 0 || !(isList || isObject(value))) return describe(value)
  const members = Object.entries(value)
    .slice(0, MAX_MEMBERS)
    .map(
      ([key, item]) =>
        (isList ? '' : `${cut(key)}: `) +
        (!isList && isSecret(key) ? SECRET : shown(item, isSecret, room - 1)),
    )
  const text = cut(members.join(', '), MAX_SHOWN)
  return isList ? `[${text}]` : `{ ${text} }`
}

/** Tries each codec in turn. A trial is silent: to these codecs, every success would look like drift. */
export function upstreamFailure(
  codecs: readonly t.Mixed[],
  { status, headers }: Response,
  bytes: Uint8Array,
  options: JsonOptions,
): UpstreamFailure | undefined {
  if (isBlank(bytes)) return undefined
  const decode = (codec: t.Mixed, more: JsonOptions): ReturnType<typeof decodeBody> =>
    decodeBody(codec, bytes, headers.get('content-type'), { ...options, ...more })
  for (const codec of codecs) {
    const trial = decode(codec, { onCoercion: undefined, maxIssues: 1 })
    if (trial._tag === 'Left') continue
    if (options.onCoercion) decode(codec, {})
    const secretKeys = secretsOf(nodeOf(codec))
    const isSecret: IsSecret = (key) => secretKeys.includes(looseForm(key))
    const whole = secretKeys.length > 0 && decode(anyJson, { onCoercion: undefined })
    const hide = hiderOf(whole && whole._tag === 'Right' ? secretValues(codec, whole.right) : [])
    const said = tried(() => printable(hide(shown(trial.right, isSecret))), undefined)
    const message = `the upstream reported an error (HTTP ${status})${typeof said === 'string' ? `: ${said}` : ''}`
    return { _tag: 'UpstreamFailure', message, status, error: trial.right, headers }
  }
  return undefined
}
