import { setTimeout as pause } from 'node:timers/promises'
import fc from 'fast-check'
import { lenientBigInt, lenientString, struct } from 'io-ts-lenient'
import { expect, test, vi } from 'vitest'
import { EventSplitter } from '../../src/http/event-splitter.js'
import { serve } from '../support/server.js'
import { outcomesOf } from './outcomes.js'
import { answer, callTo, inTurn } from './upstreams.js'

const eventsAt = (baseUrl: string, stream = {}, options = {}, endpoint = {}, call = {}) =>
  callTo(
    { baseUrl, ...options },
    { response: lenientString, stream: { events: true, ...stream }, ...endpoint },
  )(call) as never

/** Writes a piece only once the one before has been read, so that no two arrive as one. */
async function readInPieces(pieces: Uint8Array[], stream = {}, options = {}, endpoint = {}) {
  let writeNext
  const { url } = await serve((_, response) => {
    const rest = [...pieces]
    writeNext = () => (rest.length > 0 ? response.write(rest.shift()) : response.end())
    writeNext()
  })
  const paced = async (...request: Parameters<typeof fetch>) => {
    const response = await fetch(...request)
    const pacer = new TransformStream({ transform: (chunk, out) => (out.enqueue(chunk), void writeNext()) })
    return new Response(response.body!.pipeThrough(pacer), response)
  }
  return outcomesOf(eventsAt(url, stream, { ...options, fetch: paced }, endpoint))
}

const bytewise = (body: string | Buffer) => Array.from(Buffer.from(body), (byte) => Buffer.of(byte))
const failure = (_tag: string, words = '', more = {}) => ({
  _tag,
  message: expect.stringContaining(words),
  ...more,
})
const DONE = { end: '[DONE]' }

test.each([
  ['characters of several bytes', 'data: "é€😀"\n\n', {}, ['é€😀']],
  ['CRLF', 'data:\r\ndata: "a"\r\n\r\ndata: "b"\r\n\r\n', {}, ['a', 'b']],
  ['CR alone', 'data: "a"\r\rdata:"b"\r\r', {}, ['a', 'b']],
  ['a BOM', '\ufeffdata: "a"\n\n', {}, ['a']],
  [
    'other fields and heartbeats',
    ': hi\n\nretry: 5\nid: 1\nevent: x\nodd: 1\ndata: 1\n\ndata:\n\nevent: ping\n\n',
    {},
    ['1'],
  ],
  ['no event', ': hi\n\n', {}, []],
  ['an end', 'data: 1\n\ndata: [DONE]\n\ndata: 2\n\n', DONE, ['1']],
  ['an end with no blank line', 'data: 1\n\ndata: [DONE]', DONE, ['1']],
  [
    'a missing end',
    'data: 1\n\n',
    DONE,
    ['1', failure('NetworkFailure', '[DONE], never came', { record: 1 })],
  ],
  ['a cut event', 'data: 1\n\ndata: 12', {}, ['1', failure('NetworkFailure', 'may be cut', { raw: '12' })]],
  [
    'bad events',
    'data: {\n\ndata: []\n\ndata: 3\n\n',
    {},
    [
      failure('SyntaxFailure', 'GET http', { record: 0, raw: '{' }),
      failure('DecodeFailure', '', { record: 1, response: { body: '[]' } }),
      '3',
    ],
  ],
  [
    'invalid bytes',
    Buffer.from('data: "\xe9"\n\ndata: 2\n\n', 'latin1'),
    {},
    [failure('SyntaxFailure', 'UTF-8'), '2'],
  ],
  [
    'JSON in their place',
    '{"a":1}',
    {},
    [failure('SyntaxFailure', 'no server-sent', { response: { body: '{"a":1}' } })],
  ],
])('%s, whole and a byte at a time', async (_, body, stream, outcomes) => {
  for (const pieces of [[Buffer.from(body)], bytewise(body)])
    expect(await readInPieces(pieces, stream)).toMatchObject(outcomes)
})

test('maxBytes bounds the bytes of each event, and the next is read', async () => {
  const large = `data: "${'a'.repeat(5000)}`
  const pieces = [
    'data: "ééé"\n\n'.repeat(3),
    'data: "éééa"\n\n',
    large,
    large,
    '"\r',
    '\ndata: 1\r',
    '\n\r',
    '\ndata: 2\n\n',
  ]
  const over = (record) => failure('LimitFailure', 'over 8 bytes', { record })
  const outcomes = await readInPieces(
    pieces.map((piece) => Buffer.from(piece)),
    {},
    { maxBytes: 8 },
  )
  expect(outcomes).toMatchObject(['ééé', 'ééé', 'ééé', over(3), over(4), '2'])
})

test('where the chunks are cut changes nothing', () => {
  const line = fc.constantFrom(
    'data: é',
    'data:1',
    'data',
    ': a',
    'id: 2',
    '',
    '',
    `data: ${'a'.repeat(4200)}`,
  )
  const body = fc
    .array(fc.tuple(line, fc.constantFrom('\n', '\r', '\r\n')))
    .map((lines) => Buffer.from(lines.flat().join('')))
  const split = (bytes: Buffer, cuts: number[]) => {
    const splitter = new EventSplitter(6)
    const found = [0, ...cuts].flatMap((from, index) => splitter.push(bytes.subarray(from, cuts[index])))
    return [...found, splitter.end() ?? []].flat()
  }
  fc.assert(
    fc.property(body, fc.nat(), (bytes, seed) => {
      const cuts = [...bytes.keys()].filter(
        (at) => (bytes[at] !== 0x61 || at % 500 === 0) && (seed >> (at % 30)) & 1,
      )
      expect(split(bytes, cuts)).toEqual(split(bytes, []))
    }),
    { numRuns: 300 },
  )
})

test('digits are exact, and text is read as it is', async () => {
  const exact = await readInPieces(
    [Buffer.from('data: 9007199254740993\n\n')],
    {},
    {},
    { response: lenientBigInt },
  )
  expect(exact).toEqual([9007199254740993n])
  const text = await readInPieces(bytewise('data: é\ndata:  b\n\ndata:\n\n'), {}, {}, { responseAs: 'text' })
  expect(text).toEqual(['é\n b', ''])
})

test.each([
  [
    answer(200, 'data: 1\n\ndata: {"error":"no"}\n\n'),
    ['1', failure('UpstreamFailure', '"no"', { record: 1 })],
  ],
  [answer(200, '{"error":"no"}'), [failure('UpstreamFailure', '"no"')]],
  [answer(404), [failure('HttpFailure')]],
  [inTurn(answer(503, '', { 'retry-after': '0' }), answer(200, 'data: 1\n\ndata: [DONE]\n\n')), ['1']],
])('errors and retries: %#', async (handler, outcomes) => {
  const server = await serve(handler)
  expect(
    await outcomesOf(eventsAt(server.url, DONE, { error: struct({ error: lenientString }) })),
  ).toMatchObject(outcomes)
  expect(server.last!.headers.accept).toBe('text/event-stream')
})

test.each([
  ['its end', ['1']],
  ['break', ['1']],
  ['abort', ['1', failure('AbortFailure')]],
  ['reset', ['1', failure('NetworkFailure')]],
])('an event comes before the next byte, and %s closes the connection', async (way, expected) => {
  let sending
  const server = await serve((_, response) => (sending = response).write('data: 1\r\r'))
  const controller = new AbortController()
  const results = []
  for await (const result of eventsAt(server.url, DONE, {}, {}, { signal: controller.signal })) {
    if (results.push(result) > 1) continue
    if (way === 'break') break
    if (way === 'abort') controller.abort()
    else if (way === 'reset') sending.socket.resetAndDestroy()
    else sending.write('data: [DONE]\n\n')
  }
  expect(await outcomesOf(results)).toMatchObject(expected)
  await vi.waitFor(() => expect(server.unfinished).toBe(0), 10_000)
})

test('comments keep a quiet stream alive, and silence is a timeout', async () => {
  const { url } = await serve(async (_, response) => {
    for (let beat = 0; beat < 12; beat++) await pause(50, response.write(':\n'))
    response.write('data: 1\n\n')
  })
  expect(await outcomesOf(eventsAt(url, {}, { timeoutMs: 500 }))).toMatchObject([
    '1',
    failure('TimeoutFailure'),
  ])
})
