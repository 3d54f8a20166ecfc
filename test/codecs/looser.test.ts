import {
  decodeJson,
  discriminated,
  lenientInt,
  lenientString,
  mapCodec,
  orThrow,
  recursive,
  struct,
  union,
} from 'io-ts-lenient'
import { expect, test } from 'vitest'

const Brief = struct({ id: lenientInt })
const Full = struct({ id: lenientInt, name: lenientString, age: lenientInt })
const BAD = '{"id":1,"name":"a","age":"old"}'

test('a union falls to a looser member unless it is told not to', () => {
  expect(orThrow(decodeJson(union([Full, Brief]), BAD))).toEqual({ id: 1 })
  for (const member of [Full, recursive('Full', () => Full), union([lenientInt, Full])]) {
    const codec = union([Brief, member], { looser: 'reject' })
    for (const each of [
      codec,
      mapCodec(codec, (part) => (part === Brief ? struct({ id: lenientInt }) : part)),
    ]) {
      expect(decodeJson(each, BAD).left.issues).toMatchObject([{ path: ['age'] }])
      expect(orThrow(decodeJson(each, '{"id":1,"other":2}'))).toEqual({ id: 1 })
    }
  }
  expect(() => union([Brief], { looser: 'no' })).toThrow(TypeError)
})

test('the fallback of discriminated reads what no tag names, and no more', () => {
  const codec = discriminated('kind', { full: Full }, [], { fallback: Brief })
  for (const tag of ['', '"kind":"new",'])
    expect(orThrow(decodeJson(codec, `{${tag}"id":1,"name":"a","age":2}`))).toEqual({ id: 1 })
  expect(decodeJson(codec, '{"kind":"full","id":1}')._tag).toBe('Left')
  expect(codec.encode({ id: 1, name: 'a', age: 2 })).toEqual({ id: 1, name: 'a', age: 2 })
})
