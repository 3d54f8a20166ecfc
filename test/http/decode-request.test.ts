import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import type * as t from 'io-ts'
import {
  anyJson,
  array,
  lenientBigInt,
  optional,
  orThrow,
  struct,
  withDefault,
  type JsonOptions,
} from 'io-ts-lenient'
import { decodeRequest, problemResponse } from 'io-ts-lenient/http'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { serve } from '../support/server.js'
import { failureOf, Item } from './upstreams.js'

const FORM = 'application/x-www-form-urlencoded'
type Result = Awaited<ReturnType<typeof decodeRequest>>

const init = (body: BodyInit, type: string) => ({ method: 'POST', body, headers: { 'content-type': type } })

function viaFetch(codec: t.Mixed, body: BodyInit, type: string, options?: JsonOptions) {
  return decodeRequest(codec, new Request('http://127.0.0.1/', init(body, type)), options)
}

async function viaNode(codec: t.Mixed, body: BodyInit, type: string, options?: JsonOptions) {
  let result: Result
  const { url } = await serve(async (request, response) => {
    result = await decodeRequest(codec, request, options)
    response.end()
  })
  await fetch(url, init(body, type))
  return result!
}

describe.each([
  ['a Fetch Request', viaFetch],
  ['an IncomingMessage', viaNode],
])('%s', (_, read) => {
  test.each([
    ['application/json', '{"id":9007199254740993}'],
    ['text/plain', '{"id":9007199254740993}'],
    [FORM, ' {"id":9007199254740993,"note":"a=b&c"}'],
    [`${FORM}; charset=UTF-8`, 'id=9007199254740993&note={"a":1}'],
  ])('of %s with %s keeps every digit', async (type, body) => {
    expect(orThrow(await read(struct({ id: lenientBigInt }), body, type))).toEqual({ id: 9007199254740993n })
  })

  test.each([
    ['a[5]=x&a[]=y', { a: { 5: 'x', 6: 'y' } }],
    ['a[]=1&a[]=2&b[c][0][d]=3', { a: ['1', '2'], b: { c: [{ d: '3' }] } }],
    ['a%5B%5D=x+y%2B%C3%A9&b=2% milk&c&&d=e=f', { a: ['x y+é'], b: '2% milk', c: '', d: 'e=f' }],
    ['a=&a[]=1&a[]=2', { a: ['1', '2'] }],
    ['_charset_=windows-1252&a=%80', { _charset_: 'windows-1252', a: '€' }],
    ['_charset_=GBK&a=%C5%AE', { _charset_: 'GBK', a: '女' }],
    ['a=%EF%BB%BFb', { a: '\ufeffb' }],
    ['a=1&a=2', { a: ['1', '2'] }],
    ['a[4294967290]=1&b[c=2', { a: { 4294967290: '1' }, 'b[c': '2' }],
    ['__proto__[x]=1', JSON.parse('{"__proto__":{"x":"1"}}')],
  ])('reads the form %s', async (body, value) => {
    expect(orThrow(await read(anyJson, body, FORM))).toEqual(value)
  })

  test.each([
    ['a=1&a[b]=2', 'contradicts'],
    ['a[b]=1&a=2', 'contradicts'],
    ['a=%E9', 'not valid UTF-8'],
    ['{"a":"b=c"', 'truncated'],
    ['<?xml version="1.0"?><a/>', 'XML'],
    ['// a=1\n{}', 'comment'],
    [`a${'[b]'.repeat(600)}=1`, 'maxDepth'],
  ])('refuses a faulty body under the form type: %#', async (body, words) => {
    expect(failureOf(await read(anyJson, body, FORM)).message).toContain(words)
  })

  test.each([
    [array(anyJson), 'a[9]=x&a[2]=y', FORM, {}, ['x', 'y']],
    [anyJson, 'a=%E9', `${FORM}; charset=ISO-8859-1`, {}, 'é'],
    [anyJson, 'a=%C3%A9', `${FORM}; charset=ISO-8859-1`, {}, 'é'],
    [anyJson, 'a=%82%A0', FORM, { encoding: 'shift_jis' }, 'あ'],
    [anyJson, 'a=0&a=1', FORM, { duplicates: 'last' }, '1'],
    [anyJson, 'a[b]=0&a=1', FORM, { duplicates: 'last' }, '1'],
    [withDefault(anyJson, 'none'), '', FORM, {}, 'none'],
  ] as const)('reads a form as a browser and PHP mean it: %#', async (codec, body, type, options, a) =>
    expect(orThrow(await read(struct({ a: codec }), body, type, options))).toEqual({ a }),
  )

  test('reads a declared charset', async () => {
    const body = Buffer.from([0x22, 0x80, 0x22])
    expect(orThrow(await read(anyJson, body, 'application/json; charset=windows-1252'))).toBe('€')
  })

  test('reads an empty body as a missing value', async () => {
    expect(orThrow(await read(optional(Item), '', FORM))).toBeUndefined()
    expect(failureOf(await read(Item, '', FORM)).message).toContain('the body is empty')
  })

  test('admits 1 MiB unless told otherwise', async () => {
    const full = '1'.padEnd(2 ** 20)
    expect(orThrow(await read(anyJson, full, 'text/plain'))).toBe(1)
    expect(failureOf(await read(anyJson, `${full} `, 'text/plain'))).toMatchObject({ limit: 'maxBytes' })
    expect(orThrow(await read(anyJson, `${full} `, 'text/plain', { maxBytes: 2 ** 21 }))).toBe(1)
  })
})

describe('on a raw connection', () => {
  async function open(head: string, prepare?: (request: IncomingMessage) => unknown) {
    const results: Result[] = []
    const server = await serve(async (request, response) => {
      await prepare?.(request)
      const result = await decodeRequest(anyJson, request)
      results.push(result)
      response.writeHead(result._tag === 'Left' ? problemResponse(result.left).status : 200).end()
    })
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1')
    onTestFinished(() => void socket.destroy())
    socket.write(`POST / HTTP/1.1\r\nHost: test\r\n${head}\r\n\r\n`)
    const statusLine = async () => String(await once(socket, 'data')).split('\r')[0]
    return { server, socket, results, statusLine }
  }

  test.each(['close', 'keep-alive'])(
    'a client that writes all before it reads gets its 413: %s',
    async (mode) => {
      const body = Buffer.alloc(12 * 2 ** 20, ' ')
      const { socket, statusLine } = await open(`Connection: ${mode}\r\nContent-Length: ${body.length}`)
      expect(await new Promise((resolve) => socket.write(body, resolve))).toBeFalsy()
      expect(await statusLine()).toContain('413')
    },
  )

  test('an oversized upload that never ends gets its 413', async () => {
    const { socket, statusLine } = await open('Content-Length: 9000000000')
    socket.write(Buffer.alloc(2 ** 21, ' '))
    expect(await statusLine()).toContain('413')
  })

  test('an upload that breaks off is no value, though the part is valid JSON', async () => {
    const { server, socket, results } = await open('Content-Length: 9')
    socket.write('123')
    await vi.waitFor(() => expect(server.requests).toBe(1), 10_000)
    socket.destroy()
    await vi.waitFor(() => expect(results).toMatchObject([{ left: { _tag: 'NetworkFailure' } }]), 10_000)
  })

  test('a body that middleware has read is named', async () => {
    const { socket, results, statusLine } = await open('Content-Length: 3', text)
    socket.write('123')
    expect(await statusLine()).toContain('500')
    expect(failureOf(results[0]).message).toContain('the body was already read')
  })

  test('a request that is paused and set to text is read', async () => {
    const { socket, results, statusLine } = await open('Content-Length: 4', (request) =>
      request.setEncoding('utf8').pause(),
    )
    socket.write('"é"')
    await statusLine()
    expect(orThrow(results[0])).toBe('é')
  })
})
