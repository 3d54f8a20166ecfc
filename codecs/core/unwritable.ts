// Codecs know no paths while they encode. So after a refusal the value is encoded once more,
// with a marker in place of the throw, and the marker is looked for in the result.
import type * as t from 'io-ts'
import { formatPath, type Key } from './issue.js'
import { isObject } from './members.js'
import { tried } from './thrown.js'

class Unwritable extends TypeError {}

export const isUnwritable = (error: unknown): boolean => error instanceof Unwritable

let tracing = false

/** While this is true, a codec that writes its parts into a string gives them as they are. */
export const isTracing = (): boolean => tracing

/** For an `encode` that has nothing to give. */
export function refuseToWrite(reason: string): never {
  if (tracing) return new Unwritable(reason) as never
  throw new Unwritable(reason)
}

function findMarker(encoded: unknown, path: Key[]): TypeError | undefined {
  if (encoded instanceof Unwritable) return new TypeError(`${formatPath(path)}: ${encoded.message}`)
  const children = Array.isArray(encoded)
    ? encoded.entries()
    : isObject(encoded)
      ? Object.entries(encoded)
      : []
  for (const [key, child] of children) {
    const found = findMarker(child, [...path, key])
    if (found) return found
  }
  return undefined
}

/** As `codec.encode`, but a refusal names its path. */
export function encodeWithPaths<A, O>(codec: t.Type<A, O, unknown>, value: A): O {
  try {
    return codec.encode(value)
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error
    tracing = true
    const located = tried(() => findMarker(codec.encode(value), []), value)
    tracing = false
    throw located instanceof TypeError ? located : error
  }
}
