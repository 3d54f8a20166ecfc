import { once } from 'node:events'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { expect, test } from 'vitest'
import { anyJson, decodeStream, encodeStream, lenientInt, lenientString, orThrow } from 'io-ts-lenient'
import { chunked, collect, utf8 } from './support'

test.each([
  ['lines', '{"a":1}\n', undefined],
  ['a broken line', '{"a":\n{"a":1}\n{"a":1}\n', undefined],
  ['objects back to back', '{"a":1}{', undefined],
  ['a list', '[{"a":1}', []],
])('%s: a result comes before the next chunk is asked for', async (_, text, at) => {
  const state = { pulls: 0, isCancelled: false }
  const source = new ReadableStream(
    {
      pull: (controller) => (state.pulls++, controller.enqueue(utf8(text))),
      cancel: () => void (state.isCancelled = true),
    },
    { highWaterMark: 0 },
  )
  for await (const result of decodeStream(anyJson, source, { at })) if (result) break
  expect({ ...state, locked: source.locked }).toEqual({ pulls: 1, isCancelled: true, locked: false })
})

test('a last failure destroys a Node stream', async () => {
  const source = Readable.from(['[1,oops,', '2]'])
  expect(await collect(decodeStream(anyJson, source, { at: [] }))).toHaveLength(2)
  expect(source.destroyed).toBe(true)
})

test('a connection that breaks gives a last failure, and the cut line is no record', async () => {
  const server = createServer((_, response) => response.write('1\n23')).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { body } = await fetch(`http://127.0.0.1:${server.address().port}`)
  const results = []
  for await (const result of decodeStream(lenientInt, body)) {
    results.push(result)
    server.close().closeAllConnections()
  }
  expect(results).toMatchObject([{ right: 1 }, { left: { _tag: 'NetworkFailure', record: 1 } }])
})

test('calls to next that do not wait for each other are answered in order', async () => {
  const iterator = decodeStream(lenientInt, ['1\n2\n', '3\n4\n'])[Symbol.asyncIterator]()
  const steps = await Promise.all(Array.from({ length: 5 }, () => iterator.next()))
  expect(steps.map(({ value }) => value?.right)).toEqual([1, 2, 3, 4, undefined])
})

test.each(['"1"\n', '1\n"2"\n'])(
  'a listener that throws on %j ends the loop and the source',
  async (text) => {
    const source = Readable.from([text, '3\n'])
    const onCoercion = () => {
      throw new Error('from the listener')
    }
    await expect(collect(decodeStream(lenientInt, source, { onCoercion }))).rejects.toThrow(
      'from the listener',
    )
    expect(source.destroyed).toBe(true)
  },
)

test('a producer may reuse its buffer', async () => {
  function* reusing(bytes) {
    const buffer = Buffer.alloc(3)
    for (const chunk of chunked(bytes, 1, 3)) {
      buffer.fill(0).set(chunk)
      yield buffer.subarray(0, chunk.length)
    }
  }
  for (const encoding of ['utf8', 'utf16le']) {
    const results = await collect(
      decodeStream(lenientString, reusing(Buffer.from('\ufeff"é😀"\n"b"', encoding))),
    )
    expect(results.map(orThrow)).toEqual(['é😀', 'b'])
  }
})

// Quadratic work would take hours here.
test.each([
  ['a line', (text) => `["${text}"]\n`, undefined],
  ['a value over two lines', (text) => `[\n"${text}"]`, undefined],
  ['an item', (text) => `{"skipped":"${text}","data":[["${text}"]]}`, ['data']],
])('%s of 8 MB comes through in small chunks', async (_, wrap, at) => {
  const text = 'x'.repeat(8_000_000)
  const results = await collect(decodeStream(anyJson, chunked(utf8(wrap(text)), 100), { at }))
  expect(results.map((result) => orThrow(result)[0] === text)).toEqual([true])
})

test('a chunk of the wrong kind is named', async () => {
  const [{ left }] = await collect(decodeStream(anyJson, [{ a: 1 }]))
  expect(left.message).toMatch(/neither a string nor bytes/)
})

test('misuse throws at once', () => {
  expect(() => decodeStream(anyJson, [], { at: 'data' })).toThrow(/list of keys/)
  expect(() => encodeStream(anyJson, [], { format: 'csv' })).toThrow(/lines, array/)
})

test('encodeStream takes values only as they are asked for, and closes their source', async () => {
  const events = []
  function* numbers() {
    try {
      for (let number = 1; ; number++) yield (events.push(number), number)
    } finally {
      events.push('closed')
    }
  }
  for await (const text of encodeStream(lenientInt, numbers())) if (text === '2\n') break
  expect(events).toEqual([1, 2, 'closed'])
})

test('the body of a 204 is empty, and a Response itself is no source', async () => {
  expect(await collect(decodeStream(anyJson, new Response(null, { status: 204 }).body))).toEqual([])
  expect(() => decodeStream(anyJson, new Response('1'))).toThrow('such as response.body')
})
