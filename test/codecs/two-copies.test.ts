import * as t from 'io-ts'
import { decodeJson, struct } from 'io-ts-lenient'
import { expect, test } from 'vitest'

test('a codec from another copy of the library is refused, where it would lose digits', async () => {
  const { jsonNumber } = await import('../../dist/src/index.js')
  for (const codec of [struct({ a: jsonNumber }), t.type({ a: jsonNumber })] as t.Mixed[]) {
    expect(decodeJson(codec, '{"a":0.10000000000000001}')).toMatchObject({
      left: { message: expect.stringContaining('two copies of io-ts-lenient') },
    })
  }
})
