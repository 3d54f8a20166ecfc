// For loaders that cannot require an ES module, such as Jest's. Node itself can, and never loads this copy.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const root = new URL('..', import.meta.url)
const tsc = createRequire(root).resolve('typescript/bin/tsc')
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.commonjs.json'], {
  cwd: root,
  stdio: ['ignore', 2, 2],
})
writeFileSync(new URL('dist/commonjs/package.json', root), '{ "type": "commonjs", "sideEffects": false }\n')
