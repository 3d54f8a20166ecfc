import fc from 'fast-check'
import * as t from 'io-ts'
import * as L from 'io-ts-lenient'
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { collect } from '../stream/support.js'
import { anyStack } from '../support/stacks/carriers.js'
import { inEveryWay, runs } from './support.js'

const pin = (codec: t.Mixed) => L.field(codec, { secret: true })
const Login = L.struct({ ok: L.optional(L.jbool), pin: pin(L.lenientString) })
const LOGIN = '{"pin":"hunter2"}'
const quoting = (value) => {
  throw new Error(JSON.stringify(value))
}
const refusing = {
  name: 'a login',
  is: t.unknown.is,
  decode: ({ pin }) => ({ _tag: 'Left', left: pin }),
  encode: t.identity,
}
const own = (validate) => new t.Type('own', t.unknown.is, validate, t.identity)

const cases = fc.constantFrom<[t.Mixed, string]>(
  [Login, JSON.stringify(LOGIN)],
  [Login, JSON.stringify(JSON.stringify(LOGIN))],
  [Login, '{"ok":"?","pin":"hunter2"}'],
  [Login, '{"pin":"x","pin":"hunter2","PIN":"hunter2"}'],
  [L.array(Login), JSON.stringify(`[${LOGIN}]`)],
  [L.embeddedJson(Login), JSON.stringify(LOGIN)],
  [L.delimited(L.embeddedJson(Login)), JSON.stringify('{"ok":1,"pin":"hunter2"}')],
  [L.struct({ pin: pin(L.lenientInt) }), LOGIN],
  [L.struct({ pin: pin(L.lenientString) }, { rest: L.jbool }), '{"pin":"x","Pin":"hunter2"}'],
  [L.struct({ pin: pin(L.optional(L.jbool)) }, { rest: L.jbool, keys: 'exact' }), '{"PIN":"hunter2"}'],
  [L.union([L.struct({ pin: L.jbool }), Login]), '{"ok":"?","pin":"hunter2"}'],
  [t.intersection([t.type({ pin: t.number }), Login]), LOGIN],
  [t.union([t.number, Login]), JSON.stringify(LOGIN)],
  [L.check(Login, L.rule(quoting, 'never')), LOGIN],
  [L.check(L.embeddedJson(Login), L.rule(quoting, 'never')), JSON.stringify(LOGIN)],
  [L.convert(Login, refusing), LOGIN],
  [Login.pipe(own(quoting)), LOGIN],
  [Login.pipe(own((login, context) => t.failure(login.pin, context, login.pin))), LOGIN],
  [Login.pipe(own((login) => t.success({ code: login.pin }))).pipe(L.struct({ code: L.lenientInt })), LOGIN],
)

test('a secret shows in no message, issue, frame or log entry, under any stack', () => {
  let shown = 0
  fc.assert(
    fc.property(anyStack, cases, ({ around, send }, [codec, inner]) => {
      const text = send(inner)
      const { results, heard } = inEveryWay(around(codec), text)
      const failures = results.flatMap((result) =>
        result._tag === 'Left' ? [result.left, L.formatFailure(result.left, text)] : [],
      )
      const all = inspect([heard, failures], { depth: null })
      expect(all).not.toContain('hunter2')
      if (all.includes('[secret]')) shown++
    }),
    { numRuns: 3 * runs.numRuns },
  )
  expect(shown).toBeGreaterThan(runs.numRuns)
})

test.each([
  '{"pin":hunter2}',
  '{"pin":"hunter2",}',
  '{"pin":"a" hunter2}',
  'Warning: hunter2 in a.php on line 1\n{"pin":"a"}',
])('nor in what is said of the syntax of %j', async (text) => {
  for (const repair of [false, true]) {
    const { results, heard } = inEveryWay(Login, text, { repair })
    const streamed = await collect(
      L.decodeStream(Login, [text], { repair, onCoercion: (each) => heard.push(each) }),
    )
    const said = [...results, ...streamed].map(
      (result) => result._tag === 'Left' && L.formatFailure(result.left, text),
    )
    expect(inspect([heard, said])).not.toContain('hunter2')
    if (!repair) expect(said).toContainEqual(expect.stringContaining('*******'))
  }
})

test("nor in the issues of io-ts's own errors", () => {
  const results = [
    t.union([t.number, Login]).decode(LOGIN),
    t.intersection([t.type({ pin: t.number }), Login]).decode({ pin: 'hunter2' }),
  ]
  const issues = results.flatMap((result) => (result._tag === 'Left' ? L.issuesOf(result.left) : []))
  expect(issues.map(({ message }) => message.endsWith('got [secret]'))).toEqual([true, true, true])
})

test("another field's value and reason still show", () => {
  const Code = L.convert(L.lenientString, {
    ...refusing,
    decode: () => ({ _tag: 'Left', left: 'no such code' }),
  })
  const { results } = inEveryWay(
    L.embeddedJson(L.struct({ code: Code, login: Login })),
    JSON.stringify(`{"code":"x","login":${LOGIN}}`),
  )
  expect(results[0]).toMatchObject({ left: { message: '$.code: expected a login, got "x" (no such code)' } })
})

test('a secret behind a pipe is known before its struct has run', () => {
  const [result] = inEveryWay(t.record(t.string, t.number).pipe(Login), LOGIN).results
  expect(result).toMatchObject({ left: { message: '$.pin: expected number, got [secret]' } })
})
