import { decodeJson, orThrow } from 'io-ts-lenient'
import { inferCodec } from 'io-ts-lenient/infer'
import { expect, test } from 'vitest'
import { codecFromSchema } from '../support/from-schema.js'
import { folderWith } from '../cli/support.js'
import { slowTest } from '../support/slow.js'
import { load, prettified, typeErrors } from './support.js'

const Node = {
  type: 'object',
  required: ['id', 'n'],
  properties: { id: { type: 'integer' }, n: { type: 'integer' }, next: { $ref: '#' } },
}
const schema = { $ref: '#/components/schemas/Node' }
const API = {
  openapi: '3.0.3',
  components: { schemas: { Node: { ...Node, properties: { ...Node.properties, next: schema } } } },
  paths: {
    '/': { get: { operationId: 'get', responses: { 200: { content: { 'application/json': { schema } } } } } },
  },
}
const sourceOf = (document, from, tolerant = true) =>
  orThrow(codecFromSchema(JSON.stringify(document), { from, tolerant })).source
const inferred = orThrow(inferCodec(['{"id":1,"n":2}'], { tolerant: true }))
const SOURCES = [
  [inferred.source, ({ Root }) => Root],
  [sourceOf(Node, 'json-schema'), (module) => module.default],
  [sourceOf({ properties: { id: { type: 'int8' }, n: { type: 'int8' } } }, 'jtd'), ({ Root }) => Root],
  [sourceOf(API, 'openapi'), ({ endpoints }) => endpoints.get.response],
]
const DRIFTED = '{"id":1,"n":"many"}'

test.each(SOURCES)('module %# is tolerant, and formatted', async (source, codecIn) => {
  expect(orThrow(decodeJson(codecIn(load(source)), DRIFTED))).toEqual({ id: 1 })
  expect(source).toBe(await prettified(source))
})

slowTest('the modules pass tsc --strict', () =>
  expect(typeErrors(SOURCES.map(([source]) => source))).toEqual([]),
)

test('the live codec is tolerant, and the strict one stays in the module', () => {
  expect(orThrow(decodeJson(inferred.codec, DRIFTED))).toEqual({ id: 1 })
  expect(decodeJson(load(inferred.source).StrictRoot, DRIFTED)._tag).toBe('Left')
})

test('a strict module shows the tolerant client first', () =>
  expect(sourceOf(API, 'openapi', false)).toMatch(/createClient\(.*, tolerantEndpoints\(endpoints\)\)/))

slowTest('a refusal points to --tolerant, under which the rest of the record is written', () => {
  const folder = folderWith({
    'a.jsonl': '{"id":1,"n":[2]}\n',
    'b.jsonl': '{"id":"x","n":[1,"x"],"new":1}\n',
  })
  const cleaned = (flag) =>
    folder.shell(`"$NODE" "$BIN" infer ${flag} a.jsonl > c.ts && "$NODE" "$BIN" clean b.jsonl --codec c.ts`)
  expect(cleaned('')).toMatchObject({ status: 1, stderr: expect.stringContaining('--tolerant') })
  expect(cleaned('--tolerant')).toMatchObject({ status: 0, stdout: '{"n":[1,null],"new":1}\n' })
})
