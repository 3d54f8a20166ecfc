import { expect, test } from 'vitest'
import { CLEAN, folderWith, lines, MESSY } from './support'

test('check shows each error at its place, then the coercions', () => {
  const list = `[${'\n'.repeat(9)}${MESSY}, {"id": 1,\n  "price": [], "in_stock": 0},\n{"id": 2} {}]`
  const run = folderWith({ 'a.json': list }).run('check a.json --codec product.ts')
  expect(run).toMatchObject({ status: 1, stderr: '' })
  expect(run.stdout).toContain(
    lines(
      'a.json:11:12: $.price: expected a number, got []',
      '  11 |   "price": [], "in_stock": 0}',
      '     |            ^',
    ),
  )
  expect(run.stdout).toMatch(
    /a\.json:12:11: expected "," or "]".*\n {2}12 \| [^]*not checked[^]*\$\.in_stock +coerced +1 /,
  )
  expect(run.stdout).toMatch(/4 records: 1 passed, 3 rejected\n$/)
})

test('check passes clean input', () => {
  expect(folderWith().run('check', CLEAN)).toMatchObject({
    status: 0,
    stdout: '1 record: 1 passed, 0 rejected\n',
  })
})

test('check shows no secret', () => {
  const codec =
    "import * as l from 'io-ts-lenient'\nexport default l.struct({ n: l.lenientInt, pin: l.field(l.lenientInt, { secret: true }) })"
  const { stdout } = folderWith({ 'c.ts': codec }).run(
    'check --codec c.ts',
    '{"n":1,"pin":"4711"}\n{"n":"x","pin":"4711"}',
  )
  expect(stdout).toContain('<stdin>:2:6: $.n')
  expect(stdout).not.toContain('4711')
})

test('what infer writes serves as --codec', () => {
  const page = '{"data":[{"id":"9007199254740993","shop":{"rank":"1"}},{"id":2,"shop":{"rank":2}}]}'
  const inferred = folderWith().run('infer --name Offer --at data', page)
  expect(inferred).toMatchObject({ status: 0, stdout: expect.stringContaining('export const Offer') })
  const { stdout } = folderWith({ 'offer.ts': inferred.stdout }).run('clean --codec offer.ts --at data', page)
  expect(stdout).toBe(lines('{"id":"9007199254740993","shop":{"rank":1}}', '{"id":"2","shop":{"rank":2}}'))
})

test('infer says what it could not read', () => {
  const run = folderWith().run('infer', lines(MESSY, 'oops'))
  expect(run).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('struct('),
    stderr: expect.stringContaining('<stdin>:2:1'),
  })
})

test.each([
  [
    'json-schema',
    { type: 'object', required: ['n'], properties: { n: { type: 'integer', not: { const: 3 } } } },
    /^warning: .*not/,
  ],
  ['jtd', { properties: { n: { type: 'int32' } } }, /^$/],
])('infer --from %s', (kind, schema, warnings) => {
  const run = folderWith().run(`infer --from ${kind} --name Row`, JSON.stringify(schema))
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(warnings) })
  expect(folderWith({ 'row.ts': run.stdout }).run('clean --codec row.ts#Row', '{"n":"5"}').stdout).toBe(
    '{"n":5}\n',
  )
})

test('infer --from openapi reads YAML, follows a $ref to a file, and takes --only', () => {
  const folder = folderWith({
    'api.yaml': `openapi: 3.0.0
paths:
  /a:
    get: { operationId: a, responses: { 200: { content: { application/json: { schema: { $ref: row.yaml } } } } } }
    put: { operationId: b }`,
    'row.yaml': 'properties: { n: { type: integer } }',
  })
  const { stdout, stderr } = folder.run('infer --from openapi api.yaml --only a')
  expect([stderr, stdout.includes('PUT')]).toEqual(['', false])
  expect(folderWith({ 'api.ts': stdout }).run('clean --codec api.ts#Row', '{"n":"5"}').stdout).toBe(
    '{"n":5}\n',
  )
  expect(folder.run('infer api.yaml --only a')).toMatchObject({ status: 2, stdout: '' })
})

test.each(['--help', 'clean --help', 'check --help', 'infer --help'])('%s has examples', (args) => {
  expect(folderWith().run(args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples:\n {2}io-ts-lenient /),
  })
})
