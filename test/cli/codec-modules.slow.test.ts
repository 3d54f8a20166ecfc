import { expect, test } from 'vitest'
import { defaultJobs } from '../../src/cli/threads/pool.js'
import { CLEAN, CODEC, folderWith, lines, MESSY } from './support.js'

const exitsLater = `import * as L from 'io-ts-lenient'\nexport default L.transform(L.anyJson, () => process.exit(0))`

test.each([
  ['process.exit(0)', 'has called process.exit'],
  [exitsLater, 'has called process.exit'],
  ['await new Promise(() => {})', 'waits for something that never comes'],
])('a module with %s ends the run with 2, and leaves no file', (source, cause) => {
  const folder = folderWith({ 'c.mjs': source })
  const { status, stderr } = folder.run('clean --codec c.mjs --out out.jsonl', lines(MESSY))
  expect([status, stderr]).toEqual([2, `io-ts-lenient: cannot finish: the codec's module ${cause}\n`])
  expect(folder.list()).toEqual(['c.mjs', 'product.ts'])
})

test.each([
  ['paths', '{ "compilerOptions": { "paths": { "@models/*": ["./models/*"] } } } // comment', '@models/item'],
  ['a base that is missing', '{ "extends": "@nowhere/tsconfig" }', '../models/item'],
])('a module loads under a tsconfig with %s', (_, tsconfig, specifier) => {
  const folder = folderWith({
    'tsconfig.json': tsconfig,
    'models/item.ts': CODEC,
    'src/c.ts': `export { Product } from '${specifier}'`,
  })
  expect(folder.run('clean --quiet --codec src/c.ts', lines(MESSY)).stdout).toBe(lines(CLEAN))
})

test.each([
  [2, 0, 2],
  [64, 0, 4],
  [64, 256 * 2 ** 20, 2],
  [8, 2 ** 20, 1],
])('%i cores and a limit of %i bytes give %i threads', (cores, limit, jobs) =>
  expect(defaultJobs(cores, limit)).toBe(jobs),
)
