import {
  array,
  decodeJson,
  Decimal,
  jsonNumber,
  lenientInt,
  record,
  struct,
  type Failure,
} from 'io-ts-lenient'
import { jsonResponse, problemResponse } from 'io-ts-lenient/http'
import { describe, expect, test } from 'vitest'
import { failureOf, Item } from './upstreams.js'

describe('jsonResponse', () => {
  test('encodes through the codec', async () => {
    const value = { unitPrice: new Decimal('0.10000000000000000001'), hidden: 1 }
    const response = jsonResponse(struct({ unitPrice: jsonNumber }, { rename: 'snake_case' }), value)
    expect([response.status, response.headers.get('content-type')]).toEqual([200, 'application/json'])
    expect(await response.text()).toBe('{"unit_price":0.10000000000000000001}')
  })

  test('keeps the status and the headers that it is given', () => {
    const response = jsonResponse(Item, { id: 1 }, { status: 201, headers: [['Content-Type', 'a/b+json']] })
    expect([response.status, response.headers.get('content-type')]).toEqual([201, 'a/b+json'])
    expect(jsonResponse(Item, { id: 1 }, { status: 204 }).body).toBeNull()
  })
})

describe('problemResponse', () => {
  test('lists each issue under 422', async () => {
    const response = problemResponse(failureOf(decodeJson(array(Item), '[{"id":1},{}]')))
    expect([response.status, response.headers.get('content-type')]).toEqual([422, 'application/problem+json'])
    expect(await response.json()).toEqual({
      type: 'about:blank',
      title: 'Unprocessable Content',
      status: 422,
      detail: '$[1].id: expected a whole number, got nothing',
      errors: [{ pointer: '#/1/id', code: 'missing', detail: 'expected a whole number, got nothing' }],
    })
  })

  test.each([
    ['5', '#'],
    ['{"":"x"}', '#/'],
    ['{"a/b~1":"x"}', '#/a~1b~01'],
    ['{"5% é#":"x"}', '#/5%25%20%C3%A9%23'],
    ['{"\\ud800":"x"}', '#/%EF%BF%BD'],
  ])('points into %s with %s', async (json, pointer) => {
    const { errors } = await problemResponse(failureOf(decodeJson(record(lenientInt), json))).json()
    expect(errors).toMatchObject([{ pointer }])
  })

  test('stops a pointer before a key that would swell the answer', async () => {
    const json = `{"a":{"${' '.repeat(500_000)}":[${Array(100).fill('"x"')}]}}`
    const answer = await problemResponse(
      failureOf(decodeJson(record(record(array(lenientInt))), json)),
    ).text()
    expect(answer.length).toBeLessThan(20_000)
    expect(JSON.parse(answer).errors[0].pointer).toBe('#/a')
  })

  test.each([
    ['{"id":', {}, 400],
    ['{"id":1,"a":[[[]]]}', { maxDepth: 2 }, 400],
    ['{"id":1}', { maxBytes: 2 }, 413],
  ])('answers %s under %j with %i', async (json, options, status) => {
    const failure = failureOf(decodeJson(Item, json, options))
    const response = problemResponse(failure)
    expect(response.status).toBe(status)
    expect(await response.json()).toMatchObject({ status, detail: failure.message })
  })

  test.each([
    ['RequestFailure', 500],
    ['HttpFailure', 502],
    ['UpstreamFailure', 502],
    ['NetworkFailure', 502],
    ['AbortFailure', 503],
    ['TimeoutFailure', 504],
  ])('answers a %s with %i, and keeps the upstream to itself', async (_tag, status) => {
    const response = problemResponse({ _tag, message: 'GET http://billing.internal/' } as Failure)
    expect(response.status).toBe(status)
    expect(await response.text()).not.toContain('billing')
  })
})
