// `npm start` shows the shop example. `npm start -- FILE…` cleans the files.
import { spawn } from 'node:child_process'
import { constants } from 'node:os'
import { fileURLToPath } from 'node:url'

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))
const args = process.argv.slice(2)

if (args.length === 0) {
  const { createJiti } = await import('jiti')
  await createJiti(import.meta.url).import(inRoot('examples/shop/main.ts'))
} else {
  // npm runs scripts in the package's root, and keeps the caller's directory in INIT_CWD.
  const cleaner = spawn(process.execPath, [inRoot('dist/src/cli/main.js'), 'clean', ...args], {
    cwd: process.env.INIT_CWD,
    stdio: 'inherit',
  })
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => cleaner.kill(signal))
  cleaner.on('exit', (code, signal) => (process.exitCode = code ?? 128 + constants.signals[signal]))
}
