import { readdirSync, readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import * as L from 'io-ts-lenient'
import { expect, test } from 'vitest'
import { codecFromSchema } from '../support/from-schema.js'
import { describeWithShared, sharedPath } from '../support/shared.js'
import { load } from './support.js'

const isObject = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof L.ExactNumber)

const schemasIn = (value) =>
  isObject(value) || Array.isArray(value) ? [value, ...Object.values(value).flatMap(schemasIn)] : []

const IMPLYING =
  /^(properties|required|(additional|pattern)Properties|items|prefixItems|(min|max)(Items|Length|imum)|exclusiveM..imum|pattern)$/

/** True where `written` is `sent` but for some keys of its objects. */
const isStripped = (sent, written) =>
  isObject(sent) && isObject(written)
    ? Object.keys(written).every((key) => isStripped(sent[key], written[key]))
    : Array.isArray(sent) && Array.isArray(written)
      ? sent.length === written.length && sent.every((item, at) => isStripped(item, written[at]))
      : isDeepStrictEqual(sent, written)

/** The rules of the manual under which valid data may be refused or changed. */
const RULES = {
  'a key that the schema does not name is stripped': ({ data, written }) =>
    written !== undefined && isStripped(data, written),
  'a keyword implies its type': ({ schema, withTypes }) =>
    schemasIn(schema).some((each) => !each.type && Object.keys(each).some((key) => IMPLYING.test(key))) &&
    withTypes(),
}

function casesOf(draft: string) {
  const folder = sharedPath(`data/json-schema-suite/${draft}`)
  return readdirSync(folder).flatMap((file) =>
    (L.orThrow(L.parseJson(readFileSync(`${folder}/${file}`))) as never[]).map((group) => ({
      file,
      ...(group as object),
    })),
  )
}

describeWithShared('the JSON Schema test suite', () => {
  test('valid instances are read and written back, but for those under a stated rule', async () => {
    const counts = {
      valid: 0,
      kept: 0,
      ...Object.fromEntries(Object.keys(RULES).map((rule) => [rule, 0])),
    }
    const unexplained: string[] = []
    for (const [draft, $schema] of [
      ['draft7', 'http://json-schema.org/draft-07/schema#'],
      ['draft2020-12'],
    ]) {
      for (const { file, description, schema, tests } of casesOf(draft)) {
        // An empty allOf keeps the root an export beside its definitions.
        const text = L.stringifyJson(
          isObject(schema) ? { $schema, ...(!schema.$ref && { allOf: [] }), ...schema } : schema,
        )
        const { Root } = load(L.orThrow(codecFromSchema(text, { from: 'json-schema', name: 'Root' })).source)
        for (const { data, description: instance } of tests.filter(({ valid }) => valid)) {
          const result = L.decodeJson(Root, L.stringifyJson(data))
          const written =
            result._tag === 'Right' ? L.orThrow(L.parseJson(L.encodeJson(Root, result.right))) : undefined
          const withTypes = () => !fitsImplied(schema, data)
          const rule = isDeepStrictEqual(written, data)
            ? 'kept'
            : Object.keys(RULES).find((name) => RULES[name]({ schema, data, written, withTypes }))
          counts.valid++
          if (rule) counts[rule]++
          else
            unexplained.push(
              `${draft}/${file}: ${description}: ${instance} ${text} ${L.stringifyJson(data)} ${result._tag === 'Left' ? result.left.message : L.stringifyJson(written)}`,
            )
        }
      }
    }
    expect(unexplained).toEqual([])
    expect(counts).toEqual({
      valid: 1315,
      kept: 1232,
      'a key that the schema does not name is stripped': 10,
      'a keyword implies its type': 73,
    })
  })
})

const kindOf = (value) =>
  Array.isArray(value)
    ? 'array'
    : value === null
      ? 'null'
      : value instanceof L.ExactNumber
        ? 'number'
        : typeof value

const impliedBy = (key: string) =>
  /roperties|required/.test(key)
    ? 'object'
    : /tems/.test(key)
      ? 'array'
      : /imum/.test(key)
        ? 'number'
        : 'string'

/** False where some part of the data is of no type that some untyped schema implies. */
function fitsImplied(schema, data) {
  const partsOf = (value) => [
    value,
    ...(isObject(value) || Array.isArray(value) ? Object.values(value).flatMap(partsOf) : []),
  ]
  return schemasIn(schema).every((each) => {
    const implied = each.type
      ? []
      : Object.keys(each)
          .filter((key) => IMPLYING.test(key))
          .map(impliedBy)
    return (
      implied.length === 0 ||
      (each === schema ? [data] : partsOf(data)).every((part) => implied.includes(kindOf(part)))
    )
  })
}
