import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { root } from '../support/samples.js'

test.each([
  ['decodeResponse', 'index', false],
  ['decodeRequest', 'http/index', false],
  ['createClient', 'http/index', true],
])('a bundle of %s from %s has the parser of events: %s', async (name, entry, hasParser) => {
  const stdin = { contents: `export { ${name} } from './src/${entry}.ts'`, resolveDir: root }
  const { metafile } = await build({ stdin, bundle: true, format: 'esm', write: false, metafile: true })
  const [{ inputs }] = Object.values(metafile.outputs)
  expect(Object.keys(inputs).some((file) => file.includes('eventsource-parser'))).toBe(hasParser)
})
