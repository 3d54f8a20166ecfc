import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { sValidator } from '@hono/standard-validator'
import { createTRPCClient, httpLink } from '@trpc/client'
import { initTRPC } from '@trpc/server'
import { createHTTPServer } from '@trpc/server/adapters/standalone'
import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { Hono } from 'hono'
import * as t from 'io-ts'
import {
  array,
  booleanOf,
  check,
  decodeJson,
  delimited,
  enumOf,
  jbool,
  lenientBigInt,
  lenientInt,
  lenientString,
  min,
  nullable,
  optional,
  pattern,
  stringifyJson,
  struct,
} from 'io-ts-lenient'
import { describe, expect, test } from 'vitest'
import { codecsWithTexts } from '../support/stacks/generate.js'

describe('a Hono route', () => {
  const Order = struct({ items: array(struct({ count: lenientInt })), giftWrap: jbool })
  const app = new Hono()
    .post('/', sValidator('json', Order), (context) => context.json(context.req.valid('json')))
    .get('/', sValidator('query', struct({ ids: delimited(lenientInt) })), (context) =>
      context.json(context.req.valid('query')),
    )
  const post = (body: string) =>
    app.request('/', { method: 'POST', body, headers: { 'content-type': 'application/json' } })

  test('gets the decoded body and query', async () => {
    expect(await (await post('{"items":{"1":{"count":"2"}},"gift_wrap":"on"}')).json()).toEqual({
      items: [{ count: 2 }],
      giftWrap: true,
    })
    expect(await (await app.request('/?ids=1,2')).json()).toEqual({ ids: [1, 2] })
  })

  test('answers 400 with the issues', async () => {
    const response = await post('{"items":[{"count":1.5}],"giftWrap":0}')
    expect(response.status).toBe(400)
    expect((await response.json()).error).toMatchObject([
      { path: ['items', 0, 'count'], message: 'expected a whole number, got 1.5' },
    ])
  })
})

test('a tRPC procedure gets the decoded input, and refuses a bad one', async () => {
  const { router, procedure } = initTRPC.create()
  const app = router({
    order: procedure.input(struct({ count: lenientInt, giftWrap: jbool })).mutation(({ input }) => input),
  })
  const server = createHTTPServer({ router: app }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
    const { order } = createTRPCClient<typeof app>({ links: [httpLink({ url })] })
    expect(await order.mutate({ count: '2', gift_wrap: 'on' })).toEqual({ count: 2, giftWrap: true })
    await expect(order.mutate({ count: 1.5, giftWrap: 0 })).rejects.toMatchObject({
      message: 'expected a whole number, got 1.5',
      data: { code: 'BAD_REQUEST' },
    })
  } finally {
    server.close().closeAllConnections()
  }
})

describe.each([
  ['draft-07', Ajv],
  ['draft-2020-12', Ajv2020],
])('%s', (target, Validator) => {
  // A tuple admits extra items, which Ajv's strict mode takes for an oversight.
  const ajv = new Validator({
    strictTuples: false,
    strictTypes: true,
    validateFormats: false,
    ownProperties: true,
    code: { optimize: false },
  })
  const validator = (codec, side) => ajv.compile(codec['~standard'].jsonSchema[side]({ target }))

  test('what is accepted passes the input schema, and what comes out passes the output schema', () => {
    let accepted = 0
    fc.assert(
      fc.property(codecsWithTexts, ({ codec, label, samples }) => {
        // Ajv takes what objects inherit for properties.
        fc.pre('~standard' in codec && !/__proto__|toString/.test(label))
        const [input, output] = [validator(codec, 'input'), validator(codec, 'output')]
        for (const text of samples) {
          const result = decodeJson(codec, text)
          // JSON.parse makes Infinity of that number, and Ajv calls that key.
          if (result._tag === 'Left' || /1e999|toString/.test(text)) continue
          accepted++
          expect(input(JSON.parse(text)), `input ${text}`).toBe(true)
          // JSON has no form for such a decoded value.
          if (/Inf|NaN/.test(text)) continue
          expect(output(JSON.parse(stringifyJson(result.right))), `output for ${text}`).toBe(true)
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 200) },
    )
    expect(accepted).toBeGreaterThan(400)
  })

  const Tree: t.Mixed = t.recursion('Tree', () => struct({ kids: array(Tree) }))

  test.each([
    [jbool, 'input', ['maybe', null]],
    [booleanOf({ true: ['si'], false: [2] }), 'input', ['yes', 3]],
    [enumOf(['a.b', 1]), 'input', ['axb', 2]],
    [lenientInt, 'input', [1.5, 'x', '']],
    [check(lenientInt, min(1)), 'input', [0]],
    [check(lenientString, pattern(/^\d+\.$/)), 'input', ['a']],
    [nullable(lenientString, { also: [true] }), 'input', [[1]]],
    [nullable(array(jbool)), 'input', [0, 'x']],
    [struct({ a: jbool }, { keys: 'exact', unknown: 'reject' }), 'input', [{ b: true }, { a: true, b: 1 }]],
    [array(Tree), 'input', [[{ kids: [{ kids: 5 }] }]]],
    [lenientBigInt, 'output', ['1.5']],
    [
      struct({ a: optional(jbool), b: jbool }),
      'output',
      [{ a: null, b: true }, {}, { b: 1 }, { b: true, c: 1 }],
    ],
  ])('schema %# refuses what the codec would: $1 $2', (codec, side, values) => {
    expect(values.filter((value) => validator(codec, side)(value))).toEqual([])
  })
})

test('another target is refused by name', () => {
  expect(() => jbool['~standard'].jsonSchema.input({ target: 'openapi-3.0' })).toThrow(/openapi-3.0/)
})
