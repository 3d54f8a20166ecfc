import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { orThrow } from 'io-ts-lenient'
import { expect } from 'vitest'
import { parseSchema } from '../../src/schema/from-schema.js'
import { describeWithShared, sharedPath } from '../support/shared.js'
import { slowTest } from '../support/slow.js'
import { randomOf, responsesFor } from './random-traffic.js'
import { corrected, endpointsOf, entry, lossesOf } from './support.js'

const documentAt = (file) => orThrow(parseSchema(readFileSync(file)))
const modules = createRequire(import.meta.url)
  .resolve('jiti/package.json')
  .replace(/jiti.package.json$/, '')
const EXAMPLES = [
  '2.0/json/petstore',
  '3.0/json/response-schemas',
  '3.0/json/complex-nesting',
  '3.0/json/circular-paths',
  '3.0/json/star-trek',
  '3.1/json/train-travel',
  '3.1/json/readme',
]

for (const file of [
  '@netlify/open-api/dist/swagger.json',
  '@blockfrost/openapi/openapi.yaml',
  ...EXAMPLES.map((name) => `@readme/oas-examples/${name}.json`),
]) {
  slowTest(
    `damaged responses of ${file} read whole under their overlay, which their order does not change`,
    async () => {
      const original = documentAt(modules + file)
      const random = randomOf(1)
      const responses = [0.02, 0.1, 0.3].flatMap((share) => responsesFor(original, random, share))
      const entries = responses.map(({ body, ...rest }) => entry(JSON.stringify(body), rest))
      const { document, left, text, findings } = await corrected(original, entries)
      expect([findings.length > 0, left]).toEqual([true, []])
      const endpoints = Object.values(endpointsOf(document))
      const bare = (path) => path.replace(/\{[^}]*\}|:\w+/g, '*')
      const reads = responses.flatMap(({ method, template, body }) => {
        const endpoint = endpoints.find(
          (each) => each.method === method && bare(each.path) === bare(template),
        )
        // The generator leaves out an operation whose request it cannot send.
        return endpoint && !endpoint.responseAs ? [{ codec: endpoint.response, body }] : []
      })
      expect(reads.length).toBeGreaterThan(responses.length / 4)
      expect(reads.flatMap(({ codec, body }) => lossesOf(codec, JSON.stringify(body)))).toEqual([])
      expect(await corrected(original, entries.reverse())).toMatchObject({ text, findings })
    },
  )
}

describeWithShared('recorded traffic', () => {
  for (const file of ['gitea.json', 'jupyter.yaml', 'openai.json']) {
    slowTest(`${file} reads whole under its overlay`, async () => {
      const { entries } = JSON.parse(
        readFileSync(sharedPath(`data/vendors/${file.split('.')[0]}.har`), 'utf8'),
      ).log
      const { document, counts, left } = await corrected(
        documentAt(sharedPath(`data/vendors/${file}`)),
        entries,
      )
      expect([counts.compared, left]).toEqual([entries.length, []])
      const endpoints = endpointsOf(document)
      expect(
        entries.flatMap(({ comment, response }) =>
          lossesOf(endpoints[comment].response, response.content.text),
        ),
      ).toEqual([])
    })
  }
})
