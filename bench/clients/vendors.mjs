// Prepares each vendor's recorded responses, with a generated module and the peers' schema for them.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, parse } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { transformSync } from 'esbuild'
import * as yaml from 'yaml'
import { contenders } from './contenders.mjs'
import { responseSchemas } from './schemas.mjs'

const local = (path) => fileURLToPath(new URL(path, import.meta.url))

/** Inside the package, so that the generated modules can import it by name. */
const FOLDER = local('../../dist/bench-clients')

function generate(document, module) {
  const args = [local('../../dist/src/cli/main.js'), 'infer', '--from', 'openapi', document]
  const source = execFileSync(process.execPath, args, { stdio: 'pipe', encoding: 'utf8', maxBuffer: 2 ** 28 })
  writeFileSync(module, transformSync(source, { loader: 'ts' }).code)
}

async function readBy(names, vendor, responses) {
  const readers = await Promise.all(names.map((name) => contenders[name](vendor)))
  return responses.filter((each) => readers.every((read) => read({ ...each, bytes: Buffer.from(each.text) })))
}

async function prepare(document) {
  const { dir, name, ext } = parse(document)
  const module = join(FOLDER, `${name}.mjs`)
  generate(document, module)
  const { endpoints } = await import(pathToFileURL(module).href)
  const entries = JSON.parse(readFileSync(join(dir, `${name}.har`), 'utf8')).log.entries.filter(
    ({ comment }) => endpoints[comment]?.response,
  )
  const routes = new Map()
  const responses = entries.map(({ comment: operation, response: { status, content } }) => {
    const { method = 'GET', path } = endpoints[operation]
    const key = `${operation} ${status}`
    if (!routes.has(key)) routes.set(key, { index: routes.size, method, path, status })
    return { operation, route: routes.get(key).index, text: content.text }
  })
  const parsed = (ext === '.json' ? JSON : yaml).parse(readFileSync(document, 'utf8'))
  const vendor = { name, module, schema: responseSchemas(parsed, [...routes.values()]) }
  const sets = {
    fitting: await readBy(['strict', 'Zod', 'Ajv'], vendor, responses),
    all: await readBy(['tolerant'], vendor, responses),
  }
  const file = join(FOLDER, `${name}.json`)
  writeFileSync(file, JSON.stringify({ ...vendor, sets }))
  return { name, file, sets }
}

/** `folder` holds pairs of a document and a HAR file, whose entries have their operation as `comment`. */
export async function vendorsIn(folder, wanted) {
  mkdirSync(FOLDER, { recursive: true })
  const documents = readdirSync(folder).filter((file) => /\.(json|yaml)$/.test(file) && wanted.test(file))
  const vendors = []
  for (const file of documents) vendors.push(await prepare(join(folder, file)))
  return vendors
}
