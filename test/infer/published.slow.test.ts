// Documents that others have published, from their packages.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import Ajv from 'ajv/dist/2020.js'
import * as L from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { codecFromSchema } from '../support/from-schema.js'
import { load, typeErrors } from './support.js'

const modules = join(dirname(createRequire(import.meta.url).resolve('vitest/package.json')), '..')
const examples = readdirSync(join(modules, '@readme/oas-examples'), { recursive: true, encoding: 'utf8' })
  .filter((name) => /^\d\.\d\/(json|yaml)\/[^/]*\.(json|yaml)$/.test(name))
  .map((name) => `@readme/oas-examples/${name}`)

/** `DOCUMENTS` names other files, such as GitHub's, which is too large to install with the rest. */
const files =
  process.env.DOCUMENTS?.split(',') ??
  [...examples, '@netlify/open-api/dist/swagger.json', '@blockfrost/openapi/openapi.yaml'].map((name) =>
    join(modules, name),
  )

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options', 'trace', 'query']

const followedIn = (document, value) =>
  value?.$ref
    ? followedIn(
        document,
        value.$ref
          .split('/')
          .slice(1)
          .reduce(
            (at, key) => at?.[decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')],
            document,
          ),
      )
    : value

const documents = files.flatMap((file) => {
  const text = readFileSync(file, 'utf8')
  const document = file.endsWith('json') ? JSON.parse(text) : parse(text, { maxAliasCount: -1 })
  const operations = Object.entries(document.paths ?? {}).flatMap(([path, written]) => {
    const item = followedIn(document, written)
    return [
      ...METHODS.map((method) => [method, item?.[method]]),
      ...Object.entries(item?.additionalOperations ?? {}),
    ]
      .filter(([, operation]) => operation)
      .map(([method, operation]) => ({ path, method, ...operation }))
  })
  if (operations.length === 0) return []
  const { source, warnings } = L.orThrow(codecFromSchema(text, { from: 'openapi' }))
  return { file, document, operations, source, warnings, endpoints: load(source).endpoints }
})

test('the modules pass tsc --strict, and at least 99% of the operations make a client', () => {
  const [all, kept] = [
    documents.flatMap(({ operations }) => operations),
    // An operation that also streams has two keys.
    documents.flatMap(({ endpoints }) => [
      ...new Set(
        Object.keys(createClient({ baseUrl: 'http://127.0.0.1' }, endpoints)).map(
          (id) => `${endpoints[id].method} ${endpoints[id].path}`,
        ),
      ),
    ]),
  ]
  console.log(`${documents.length} documents, ${kept.length} of ${all.length} operations`)
  expect(kept.length).toBeLessThanOrEqual(all.length)
  expect(kept.length / all.length).toBeGreaterThanOrEqual(0.99)
  const client =
    "\nimport { createClient } from 'io-ts-lenient/http'\nexport const client = createClient({ baseUrl: '' }, endpoints)"
  expect(typeErrors([...new Set(documents.map(({ source }) => source + client))])).toEqual([])
}, 600_000)

/** Ajv refuses OpenAPI 3.0's own keywords in some places. */
function asJsonSchema(value) {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(asJsonSchema)
  const isDropped = (key) =>
    (typeof value[key] !== 'object' && /^(nullable|\$schema|id|\$id)$/.test(key)) ||
    (/^exclusiveM/.test(key) && typeof value[key] === 'boolean')
  const own = Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (isDropped(key) ? [] : [[key, asJsonSchema(item)]])),
  )
  return value.nullable === true || value['x-nullable'] === true ? { anyOf: [own, { type: 'null' }] } : own
}

test('their valid examples decode, and are written back valid', () => {
  const faults: string[] = []
  let count = 0
  for (const { file, document, operations, endpoints } of documents) {
    const ajv = new Ajv({
      strict: false,
      validateFormats: false,
      validateSchema: false,
      code: { optimize: false },
      inlineRefs: false,
    })
    ajv.addFormat('date-time', /T/)
    ajv.addSchema(
      asJsonSchema({
        components: { schemas: document.components?.schemas },
        definitions: document.definitions,
      }),
      'api',
    )
    const followed = (value) => followedIn(document, value)
    const inOrder = Object.values(endpoints)
    for (const operation of operations) {
      const endpoint =
        endpoints[operation.operationId] ??
        (inOrder.length === operations.length &&
          inOrder.find(
            ({ method, path }) =>
              method === operation.method.toUpperCase() &&
              path === operation.path.replace(/\{(\w+)\}/g, ':$1'),
          ))
      const parts = Object.entries(operation.responses ?? {}).flatMap(([status, response]) =>
        /^2/.test(status) ? [['response', response]] : [],
      )
      for (const [part, owner] of endpoint ? [...parts, ['body', operation.requestBody]] : []) {
        const { content, schema: plain, examples: byType } = followed(owner) ?? {}
        const {
          schema = plain,
          example = byType?.['application/json'],
          examples = {},
        } = content?.['application/json'] ?? {}
        const values = [
          example,
          followed(schema)?.example,
          ...Object.values(examples).map((each) => followed(each)?.value),
        ].filter((each) => each !== undefined)
        if (!schema || !endpoint[part] || values.length === 0) continue
        let isValid
        try {
          isValid = ajv.compile(
            JSON.parse(JSON.stringify(asJsonSchema(schema)).replaceAll('"$ref":"#', '"$ref":"api#')),
          )
        } catch {
          continue
        }
        for (const value of values.filter((each) => isValid(each))) {
          count++
          const result = L.decodeJson(endpoint[part], JSON.stringify(value))
          const fault =
            result._tag === 'Left'
              ? result.left.message
              : !isValid(JSON.parse(L.encodeJson(endpoint[part], result.right))) &&
                ajv.errorsText(isValid.errors)
          if (fault)
            faults.push(
              `${file.split('/').slice(-3).join('/')} ${operation.method} ${operation.path} ${part}: ${fault.slice(0, 250)}`,
            )
        }
      }
    }
  }
  console.log(`${count} valid examples`)
  expect(count).toBeGreaterThan(50)
  expect(faults).toEqual([])
}, 600_000)
