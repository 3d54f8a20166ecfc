import * as t from 'io-ts'
import {
  array,
  check,
  convert,
  decodeJson,
  embeddedJson,
  field,
  formatFailure,
  issuesOf,
  jbool,
  lenientInt,
  lenientString,
  max,
  minLength,
  oneOrMany,
  optional,
  rule,
  struct,
  union,
} from 'io-ts-lenient'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import { inspect } from 'node:util'
import { expect, test } from 'vitest'

const secret = <C extends t.Mixed>(codec: C) => field(codec, { secret: true })
const Login = struct({ pin: secret(lenientInt), ok: optional(jbool) })
const embedded = (text: string) => JSON.stringify(text)

const quoting = convert(lenientString, {
  name: 'a token',
  is: t.string.is,
  decode: (text) => ({ _tag: 'Left', left: `bad ${text}` }),
  encode: t.identity,
})
const throwing = rule((text: string) => JSON.parse(`x${text}`), 'never')

test.each([
  ['a refused value', Login, '{"pin":"4711x"}'],
  ['a coerced value', Login, '{"PIN":"4711"}'],
  ['the frame of a neighbour', Login, '{"ok":"?","pin":4711}'],
  ['a replaced duplicate', Login, '{"pin":4711,"pin":1}'],
  ['a second spelling of the key', Login, '{"pin":1,"Pin":4711}'],
  ['a value inside it', struct({ card: secret(struct({ n: array(jbool) })) }), '{"card":{"n":["4711x"]}}'],
  ['a skipped item', array(Login, { invalid: 'skip' }), '[{"pin":4711,"ok":"?"}]'],
  ['a list with gaps', array(Login), '{"3":{"pin":4711}}'],
  ['a lone item', oneOrMany(Login), '{"pin":4711}'],
  ['a broken check', struct({ pin: secret(check(lenientInt, max(9))) }), '{"pin":4711}'],
  ["a conversion's reason", struct({ pin: secret(quoting) }), '{"pin":"4711"}'],
  ['a rule that throws', struct({ pin: secret(check(lenientString, throwing)) }), '{"pin":"4711"}'],
  ['a foreign codec', struct({ pin: secret(t.type({ a: t.boolean })) }), '{"pin":{"a":4711}}'],
  ['a foreign parent', t.type({ login: Login, n: t.number }), '{"login":{"pin":"4711"}}'],
  ['a member of a union', union([struct({ pin: jbool }), Login]), '{"pin":"4711x"}'],
  ['embedded JSON', embeddedJson(Login), embedded('{"pin":4711}')],
  ['broken embedded JSON', embeddedJson(Login), embedded('{"pin":4711')],
  ['embedded JSON in a union', union([lenientInt, embeddedJson(Login)]), embedded('{"pin":4711')],
  [
    'embedded JSON under a check',
    check(embeddedJson(array(Login)), minLength(2)),
    embedded('[{"pin":4711}]'),
  ],
])('a secret does not show through %s', (_, codec, text) => {
  const heard: unknown[] = []
  const result = decodeJson(codec, text, { onCoercion: (coercion) => heard.push(coercion) })
  if (result._tag === 'Left') heard.push(result.left, formatFailure(result.left, text))
  const plain = codec.decode(JSON.parse(text))
  if (plain._tag === 'Left') heard.push(PathReporter.report(plain), issuesOf(plain.left))
  expect(heard).not.toEqual([])
  expect(inspect(heard, { depth: null })).not.toContain('4711')
})

test('the values of other fields still show in issues', () => {
  expect(decodeJson(Login, '{"pin":"x","ok":"?"}')).toMatchObject({
    left: {
      issues: [
        { message: 'expected a whole number, got [secret]' },
        { message: expect.stringContaining('"?"') },
      ],
    },
  })
})
