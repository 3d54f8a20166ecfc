import { once } from 'node:events'
import { chownSync, closeSync, constants, openSync, statSync, writeSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { BAD, folderWith, lines, MESSY } from './support.js'

const RUN = '"$NODE" "$BIN"'

test.each([
  '/dev/stderr 2>log',
  '/dev/fd/2 2>log',
  '/dev/fd/3 2>log 3>&2',
  'link 2>log',
  '/dev/stderr 2>&1 >&- | cat >log',
])('--rejects %s has the rejects, and then the summary', (to) => {
  const folder = folderWith({ in: lines('{"a":1}', '{"a":') })
  folder.shell(`ln -s /dev/stderr link; ${RUN} clean in --out out --rejects ${to}`)
  const [reject, ...summary] = folder.read('log').trimEnd().split('\n')
  expect([JSON.parse(reject).raw, summary.at(-1)]).toEqual(['{"a":', expect.stringContaining('1 rejected')])
})

test.skipIf(process.getuid?.() !== 0)('a replaced file keeps its owner, which only root can try', () => {
  const folder = folderWith({ in: '1', out: 'old' })
  chownSync(folder.path('out'), 1234, 2345)
  folder.run('clean in --out out')
  expect([folder.read('out'), statSync(folder.path('out'))]).toMatchObject(['1\n', { uid: 1234, gid: 2345 }])
})

/** Holds both ends of the FIFO, and neither reads nor writes. */
function holdOpen(path: string) {
  const descriptor = openSync(path, constants.O_RDWR)
  onTestFinished(() => closeSync(descriptor))
  return descriptor
}

test.each([
  ['a reader', 'in --out out --rejects fifo', false],
  ['room', 'in --out fifo --report report', true],
  ['a writer', 'fifo --out out', false],
  ['input', 'fifo --out out', true],
])('a run that waits for %s on a FIFO ends at SIGTERM', async (_, args, isHeld) => {
  const folder = folderWith({ in: lines(MESSY).repeat(5000) })
  folder.shell('mkfifo fifo')
  if (isHeld) holdOpen(folder.path('fifo'))
  const child = folder.start(`clean ${args}`)
  onTestFinished(() => void child.kill('SIGKILL'))
  await vi.waitFor(() => expect(folder.list().join()).toContain('.partial'), 60_000)
  // Time to get to the FIFO. A signal that comes earlier passes as well.
  await new Promise((resume) => setTimeout(resume, 1500))
  child.kill('SIGTERM')
  expect(await once(child, 'exit')).toEqual([null, 'SIGTERM'])
  expect(folder.list()).toEqual(['fifo', 'in', 'product.ts'])
})

test('a run that fails exits, though its FIFO stays open', async () => {
  const folder = folderWith()
  folder.shell('mkfifo fifo')
  writeSync(holdOpen(folder.path('fifo')), `[\n${MESSY},,\n${`${MESSY},\n`.repeat(100)}`)
  const child = folder.start('clean fifo --codec product.ts')
  onTestFinished(() => void child.kill('SIGKILL'))
  expect(await once(child, 'exit')).toEqual([2, null])
})

test.each([
  ['check in --codec product.ts', 1],
  ['clean in --codec product.ts', 1],
  ['clean in --codec product.ts --format csv', 1],
  ['clean in --codec product.ts --out out --rejects -', 2],
])('%s | head exits with %d', (args, status) => {
  const folder = folderWith({ in: lines(BAD, MESSY).repeat(10_000) })
  expect(folder.shell(`${RUN} ${args} | head -1; exit \${PIPESTATUS[0]}`).status).toBe(status)
})

// A ninth of three million values, in an eighth of 512 MB.
test.each([
  ['array(jsonNumber)', '"1.5"', ''],
  ['array(lenientNumber)', '"1.0"', '--quiet'],
  ['array(lenientInt)', '"007"', '--quiet'],
  ['array(lenientBigInt)', '"123"', ''],
])('a long list of quoted numbers takes little memory: %s of %s %s', (codec, item, flag) => {
  const folder = folderWith({
    in: `{"v":[${Array(333_333).fill(item).join(',')}]}`,
    'list.mjs': `import * as L from 'io-ts-lenient'\nexport default L.struct({ v: ${codec.replace(/\w+/g, 'L.$&')} })`,
  })
  const run = folder.shell(
    `"$NODE" --max-old-space-size=64 "$BIN" clean in --codec list.mjs --report report ${flag} --out out`,
  )
  expect(run.status).toBe(0)
  expect(JSON.parse(folder.read('report')).coercions).toMatchObject([
    { count: 333_333, example: JSON.parse(item), after: Number(JSON.parse(item)) },
  ])
})
