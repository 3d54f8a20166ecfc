import { appendFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { gunzipped } from '../../src/cli/gunzip.js'
import { Input } from '../../src/cli/input.js'
import { folderWith } from './support.js'

async function textOf(chunks, afterEach = () => {}) {
  let text = ''
  for await (const chunk of chunks) {
    text += Buffer.from(chunk)
    afterEach()
  }
  return text
}

/** As a file's chunks do, these share one buffer. */
async function* inChunks(parts: (Uint8Array | string)[], size: number) {
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)))
  const buffer = Buffer.alloc(size)
  for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at))
}

describe.each([1, 7, gzipSync('a').length, 4096])('gzip in chunks of %d', (size) => {
  const nul = (count) => new Uint8Array(count)
  const long = 'long'.repeat(100_000)

  test('members follow NUL padding', async () => {
    const parts = [gzipSync('a'), nul(1), gzipSync(long), gzipSync(''), nul(600), gzipSync('c'), nul(9)]
    expect((await textOf(gunzipped(inChunks(parts, size)))) === `a${long}c`).toBe(true)
  })

  test.each([['{"b":1}'], [gzipSync('b').subarray(0, -3)]])('anything else behind it is an error', (tail) =>
    expect(textOf(gunzipped(inChunks([gzipSync('a'), nul(3), tail], size)))).rejects.toMatchObject({
      code: expect.stringMatching(/^Z_/),
    }),
  )
})

describe('a file that changes', () => {
  const TEXT = '{"a":1}\n'.repeat(100_000)
  const append = (path) => appendFileSync(path, '{"a":2}\n')
  const cut = (path) => truncateSync(path, 400_000)
  const rewrite = (path) => {
    writeFileSync(path, TEXT.replace(/1}\n$/, '2}\n'))
    utimesSync(path, 1, 1)
  }

  async function afterFirstPass() {
    const input = new Input(folderWith({ in: TEXT }).path('in'))
    await input.keep(() => {})
    await textOf(input.chunks())
    return input
  }

  test.each([append, cut, rewrite])('between the passes gives no byte: %o', async (change) => {
    const input = await afterFirstPass()
    change(input.name)
    await expect(input.chunks().next()).rejects.toThrow(/in: it has changed/)
  })

  test.each([append, cut, rewrite])('in the second pass is an error: %o', async (change) => {
    const input = await afterFirstPass()
    await expect(textOf(input.chunks(), () => change(input.name))).rejects.toThrow(/it has changed/)
  })

  test.each([cut, rewrite])('in an only pass is an error: %o', async (change) => {
    const input = new Input(folderWith({ in: TEXT }).path('in'))
    await expect(textOf(input.chunks(), () => change(input.name))).rejects.toThrow(/it has changed/)
  })

  test('only its time is no error', async () => {
    const input = await afterFirstPass()
    utimesSync(input.name, 1, 1)
    expect((await textOf(input.chunks())) === TEXT).toBe(true)
  })
})
