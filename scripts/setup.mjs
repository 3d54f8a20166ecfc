// Makes a fresh clone ready: installs what is missing, then builds what is stale.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const root = new URL('..', import.meta.url)
const manifest = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'))

/** Output goes to standard error, so that `npm start -- FILE` can be piped. */
function run(command, args, shell = false) {
  const { status } = spawnSync(command, args, { cwd: fileURLToPath(root), stdio: ['ignore', 2, 2], shell })
  if (status !== 0) process.exit(status ?? 1)
}

const needed = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })
if (!needed.every((name) => existsSync(new URL(`node_modules/${name}/package.json`, root)))) {
  run('npm', ['ci', '--include=dev', '--ignore-scripts'], process.platform === 'win32')
}
run(process.execPath, ['node_modules/typescript/bin/tsc', '--build'])
run(process.execPath, ['scripts/build-node.mjs'])
