// Each contender builds its schemas, as importing a generated module does, and gives a function that reads one response.
import { pathToFileURL } from 'node:url'

const decoder = new TextDecoder()
const parse = (bytes) => JSON.parse(decoder.decode(bytes))

async function ours({ module }, isTolerant) {
  const { decodeJson } = await import('io-ts-lenient')
  const { tolerantEndpoints } = await import('io-ts-lenient/http')
  const generated = (await import(pathToFileURL(module).href)).endpoints
  const endpoints = isTolerant ? tolerantEndpoints(generated) : generated
  return ({ operation, bytes }) => decodeJson(endpoints[operation].response, bytes)._tag === 'Right'
}

export const contenders = {
  'JSON.parse':
    async () =>
    ({ bytes }) =>
      parse(bytes) !== undefined,
  strict: (vendor) => ours(vendor, false),
  tolerant: (vendor) => ours(vendor, true),
  async Zod({ schema }) {
    const { shape } = (await import('zod')).fromJSONSchema(schema)
    return ({ route, bytes }) => shape[route].safeParse(parse(bytes)).success
  },
  // It compiles a response's schema on first use, and shares the named ones.
  async Ajv({ schema }) {
    const { Ajv } = await import('ajv')
    const ajv = new Ajv({ strict: false, validateSchema: false, inlineRefs: false }).addSchema(schema, 'api')
    const validators = []
    return ({ route, bytes }) =>
      (validators[route] ??= ajv.getSchema(`api#/properties/${route}`))(parse(bytes))
  },
}
