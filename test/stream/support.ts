import { anyJson, decodeStream } from 'io-ts-lenient'
import { expect } from 'vitest'

export const utf8 = (text) => new TextEncoder().encode(text)

export async function collect(iterable) {
  const all = []
  for await (const each of iterable) all.push(each)
  return all
}

/** Cuts a string or bytes into chunks whose sizes go round `sizes`. */
export function* chunked(whole, ...sizes) {
  for (let at = 0, index = 0; at < whole.length; index++)
    yield whole.slice(at, (at += sizes[index % sizes.length]))
}

/** Values as they are and failures as their tags. Every way of chunking must give the same full results. */
export async function outline(source, options = {}, codec = anyJson) {
  const results = await resultsOf(source, options, codec)
  return results.map((result) => (result._tag === 'Right' ? result.right : result.left._tag))
}

export async function resultsOf(source, options = {}, codec = anyJson) {
  const results = await collect(decodeStream(codec, [source], options))
  const bytes = typeof source === 'string' && source.isWellFormed() ? utf8(source) : source
  for (const chunks of [chunked(source, 1), chunked(bytes, 1), chunked(bytes, 3, 7)]) {
    expect(await collect(decodeStream(codec, chunks, options))).toEqual(results)
  }
  return results
}
