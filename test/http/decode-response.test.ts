import * as t from 'io-ts'
import {
  anyJson,
  array,
  decodeResponse,
  lenientInt,
  lenientString,
  nullable,
  optional,
  orThrow,
  withDefault,
} from 'io-ts-lenient'
import ky from 'ky'
import { describe, expect, test, vi } from 'vitest'
import { closedPortUrl, serve } from '../support/server.js'
import {
  answer,
  endless,
  failureOf,
  Item,
  ok,
  resetInBody,
  stalledBody,
  stalledHeaders,
} from './upstreams.js'

const typed = (body: BodyInit, type: string, status = 200) =>
  new Response(body, { status, headers: { 'content-type': type } })

test('takes a response or a promise of one, whatever its media type', async () => {
  expect(orThrow(await decodeResponse(Item, typed('{"id":"7"}', 'text/html')))).toEqual({ id: 7 })
  expect(orThrow(await decodeResponse(Item, fetch((await serve(ok)).url)))).toEqual({ id: 7 })
})

describe.each([null, '', ' \r\n', '\ufeff'])('the empty body %j', (body) => {
  test('is a missing value', async () => {
    expect(orThrow(await decodeResponse(optional(Item), new Response(body)))).toBeUndefined()
    expect(orThrow(await decodeResponse(nullable(Item), new Response(body)))).toBeNull()
    expect(orThrow(await decodeResponse(withDefault(array(Item), []), new Response(body)))).toEqual([])
    expect(orThrow(await decodeResponse(t.undefined, new Response(body)))).toBeUndefined()
  })

  test('is named where a value is needed', async () => {
    expect(failureOf(await decodeResponse(Item, new Response(body)))).toMatchObject({
      _tag: 'DecodeFailure',
      message: '$: the body is empty: expected an object, got nothing',
      issues: [{ path: [], code: 'missing' }],
    })
  })
})

describe('encodings', () => {
  const utf8 = Buffer.from('"€é"')
  const cp1252 = Buffer.from([0x22, 0x80, 0xe9, 0x22])

  test.each([
    ['a BOM beats the option', Buffer.from('\ufeff"€é"', 'utf16le'), 'utf-8', 'windows-1252', '€é'],
    ['the option beats valid UTF-8', utf8, 'utf-8', 'windows-1252', 'â‚¬Ã©'],
    ['valid UTF-8 beats the charset', utf8, 'ISO-8859-1', undefined, '€é'],
    ['the charset serves the rest', cp1252, '"Windows-1252"', undefined, '€é'],
    ['an unknown charset does no harm', utf8, 'binary', undefined, '€é'],
    ['UTF-16 needs no BOM', Buffer.from('"ab"', 'utf16le'), 'utf-16', undefined, 'ab'],
  ])('%s', async (_, bytes, charset, encoding, text) => {
    const response = typed(bytes, `application/json; charset=${charset}`)
    expect(orThrow(await decodeResponse(lenientString, response, { encoding }))).toBe(text)
  })

  test.each(['text/plain', 'text/plain; charset=utf-8', 'text/plain; charset=binary'])(
    'invalid bytes under %s point to the option',
    async (type) => {
      const failure = failureOf(await decodeResponse(lenientString, typed(cp1252, type)))
      expect(failure).toMatchObject({
        _tag: 'SyntaxFailure',
        message: expect.stringMatching(/encoding option/),
      })
    },
  )
})

describe('an error status', () => {
  test('keeps the status, the headers and the body', async () => {
    const { url } = await serve(answer(404, '{"id":1}', { 'x-trace': 'a1' }))
    for (const response of [fetch(url), ky(url)]) {
      const failure = failureOf(await decodeResponse(Item, response))
      expect(failure).toMatchObject({ _tag: 'HttpFailure', message: 'HTTP 404 Not Found', body: '{"id":1}' })
      expect(failure._tag === 'HttpFailure' && failure.headers.get('x-trace')).toBe('a1')
    }
  })

  test('has its body cut at 64 KiB, between characters', async () => {
    const failure = failureOf(await decodeResponse(Item, typed('€'.repeat(50_000), 'text/html', 500)))
    expect(failure).toMatchObject({ status: 500, body: '€'.repeat(Math.floor(65_536 / 3)) })
  })

  test('has its body read in its charset', async () => {
    const response = typed(Buffer.from([0xe4, 0xe0]), 'text/html; charset=windows-1251', 500)
    expect(failureOf(await decodeResponse(Item, response))).toMatchObject({ body: 'да' })
  })
})

test('maxBytes admits exactly that many bytes', async () => {
  expect(orThrow(await decodeResponse(lenientInt, new Response('1234'), { maxBytes: 4 }))).toBe(1234)
  const failure = failureOf(await decodeResponse(lenientInt, new Response('12345'), { maxBytes: 4 }))
  expect(failure).toMatchObject({ _tag: 'LimitFailure', limit: 'maxBytes' })
})

test('an endless body is stopped at 64 MiB', async () => {
  const server = await serve(endless())
  expect(failureOf(await decodeResponse(anyJson, fetch(server.url))).message).toContain('over 67108864 bytes')
  await vi.waitFor(() => expect(server.unfinished).toBe(0), 20_000)
})

describe('it never rejects', () => {
  test('on a refused connection', async () => {
    expect(failureOf(await decodeResponse(Item, fetch(await closedPortUrl())))).toMatchObject({
      _tag: 'NetworkFailure',
      message: expect.stringContaining('ECONNREFUSED'),
      cause: expect.any(TypeError),
    })
  })

  test('on a reset', async () => {
    const { url } = await serve(resetInBody)
    expect(failureOf(await decodeResponse(Item, fetch(url)))._tag).toBe('NetworkFailure')
  })

  test.each([stalledHeaders, stalledBody()])("on fetch's signal", async (handler) => {
    const { url } = await serve(handler)
    const timedOut = await decodeResponse(Item, fetch(url, { signal: AbortSignal.timeout(100) }))
    expect(failureOf(timedOut)._tag).toBe('TimeoutFailure')
    const controller = new AbortController()
    setTimeout(() => controller.abort(), 100)
    const aborted = await decodeResponse(Item, fetch(url, { signal: controller.signal }))
    expect(failureOf(aborted)._tag).toBe('AbortFailure')
  })

  test('on a body that was read before', async () => {
    const response = new Response('{"id":1}')
    await response.text()
    expect(failureOf(await decodeResponse(Item, response)).message).toContain('the body was already read')
  })

  test.each([undefined, null, 'words', { cause: {} }])('on a rejection with %j', async (reason) => {
    expect(failureOf(await decodeResponse(Item, Promise.reject(reason)))._tag).toBe('NetworkFailure')
  })

  test('on what is no response', async () => {
    expect(failureOf(await decodeResponse(Item, { id: 1 } as never)).message).toContain('expected a Response')
  })

  test('where onCoercion throws or rejects, and still reports the rest', async () => {
    const onCoercion = vi.fn(() => {
      throw new Error('the logger is down')
    })
    for (const listener of [onCoercion, async () => onCoercion()]) {
      const result = await decodeResponse(array(lenientInt), new Response('["1","2"]'), {
        onCoercion: listener,
      })
      expect(orThrow(result)).toEqual([1, 2])
    }
    expect(onCoercion).toHaveBeenCalledTimes(4)
  })
})

test("the secrets that fetch's own errors quote stay out of the message", async () => {
  const { url } = await serve(ok)
  const attempts = [
    () => fetch(`${url.replace('//', '//ann:hunter2@')}/?key=hunter2`),
    () => fetch('/relative?key=hunter2'),
    () => fetch(url, { headers: { authorization: 'hunter2\nx' } }),
  ]
  for (const attempt of attempts) {
    const failure = failureOf(await decodeResponse(Item, attempt()))
    expect(String('cause' in failure && failure.cause)).toContain('hunter2')
    expect(failure.message).not.toContain('hunter2')
  }
})
