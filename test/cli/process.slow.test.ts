import { once } from 'node:events'
import { existsSync, lstatSync, statSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { BAD, CLEAN, folderWith, lines, MESSY, testWith } from './support'

const MANY = lines(MESSY).repeat(20_000)
const CLEAN_COMMAND = '"$NODE" "$BIN" clean --codec product.ts'

test.each(['SIGKILL', 'SIGTERM', 'SIGINT'])('after %s, --out is as it was', async (signal) => {
  const folder = folderWith({ out: 'old' })
  const child = folder.start('clean --codec product.ts --out out')
  const drafts = () => folder.list().filter((name) => name.endsWith('.partial'))
  child.stdin.write(lines(MESSY))
  await vi.waitFor(() => expect(folder.read(drafts()[0])).toBe(lines(CLEAN)), 60_000)
  child.kill(signal)
  expect(await once(child, 'exit')).toEqual([null, signal])
  expect(folder.read('out')).toBe('old')
  expect(drafts()).toHaveLength(signal === 'SIGKILL' ? 1 : 0)
})

test('at a limit on file size, no file appears or changes', () => {
  const folder = folderWith({ in: MANY, out: 'old' })
  const run = folder.shell(`ulimit -f 100; ${CLEAN_COMMAND} in --out out --report report`)
  expect(run).toMatchObject({ status: 2, stderr: 'io-ts-lenient: cannot write out: file too large\n' })
  expect([folder.list(), folder.read('out')]).toEqual([['in', 'out', 'product.ts'], 'old'])
  const redirected = folder.shell(`ulimit -f 1; head -50 in | ${CLEAN_COMMAND} > out`)
  expect(redirected).toMatchObject({ status: 2, stderr: expect.stringContaining('file too large') })
  const spooling = folder.shell('ulimit -f 100; cat in | "$NODE" "$BIN" clean')
  expect(spooling).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/TMPDIR.*too large\n$/),
  })
})

test.skipIf(!existsSync('/dev/full'))('a full disk under standard output is named', () => {
  const run = folderWith({ in: MANY }).shell(`${CLEAN_COMMAND} in > /dev/full`)
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/^.*no space left on device\n$/) })
})

test('a closed pipe ends it quietly, though the input never ends', () => {
  const run = folderWith().shell(`yes '${MESSY}' 2>&- | ${CLEAN_COMMAND} | head -1; exit \${PIPESTATUS[1]}`)
  expect(run).toMatchObject({ status: 0, stdout: lines(CLEAN), stderr: '' })
})

test('output that the shell appends to an input is refused', () => {
  const folder = folderWith({ in: MESSY })
  expect(folder.shell(`${CLEAN_COMMAND} in >> in`).stderr).toContain('standard output is the same file')
  expect(folder.shell(`${CLEAN_COMMAND} --out in < in`).stderr).toContain('same file as the input <stdin>')
  expect(folder.read('in')).toBe(MESSY)
})

test('pipes serve as files, and a link or a mode survives', () => {
  const folder = folderWith({ real: 'old' })
  const run = folder.shell(
    `chmod 640 real; ln -s real link; "$NODE" "$BIN" clean <(echo '{"n":"1"}'; echo oops) --out link --rejects >(cat)`,
  )
  expect(JSON.parse(run.stdout).raw).toBe('oops')
  expect(folder.read('real')).toBe('{"n":1}\n')
  expect([
    lstatSync(folder.path('link')).isSymbolicLink(),
    statSync(folder.path('real')).mode & 0o777,
  ]).toEqual([true, 0o640])
})

const onTerminal = (folder, command) => folder.shell(`script -qec '${command}' /dev/null < /dev/null`).stdout
const COLOUR = /\x1b\[\d+m/g

testWith(
  'script',
  /util-linux/,
  'a terminal gets a bar, then the table, in colour unless NO_COLOR is set',
  () => {
    const folder = folderWith({ in: MANY })
    const shown = onTerminal(folder, `${CLEAN_COMMAND} in --out out`)
    const plain = onTerminal(folder, `NO_COLOR=1 ${CLEAN_COMMAND} in --out out`)
    expect(shown).toMatch(COLOUR)
    expect(plain).not.toMatch(COLOUR)
    expect(plain).toMatch(/cleaning [█░]{24} +\d+%[^]*\r\x1b\[Kchanged +rule[^]*\$\.price +coerced +20,000/)
  },
)

testWith('script', /util-linux/, 'control characters from data never reach a terminal', () => {
  const controls = '\x1b[31m\x07\x7f\x9b\u202e'
  const text = JSON.stringify(controls)
  const folder = folderWith({
    [`in${controls}`]: lines(`{${text}:"1","s":${text},"price":${text}}`, `{"a":${controls}}`),
  })
  for (const args of [
    'clean',
    'check',
    'infer',
    'check --codec product.ts',
    'clean --at x',
    'clean product.ts --codec',
  ]) {
    const shown = onTerminal(folder, `NO_COLOR=1 "$NODE" "$BIN" ${args} in*`).replaceAll('\r\x1b[K', '')
    expect(shown).toContain('\\u001b')
    expect(shown, args).not.toMatch(/[^\P{Cc}\r\n]|\u202e/u)
  }
})

testWith('parallel', /GNU parallel/, 'GNU parallel gives the same records', () => {
  const records = Array.from({ length: 3000 }, (_, id) =>
    id % 7 ? MESSY.replace('993', `${id}`) : id % 2 ? BAD : '{"id":',
  )
  const folder = folderWith({ in: lines(...records) })
  const whole = folder.run('clean in --codec product.ts')
  const parts = folder.shell(
    `parallel --pipepart -a in --block 60k --keep-order -q ${CLEAN_COMMAND} --lines --rejects 'bad.{#}'`,
  )
  expect(parts.stdout).toBe(whole.stdout)
  const rejects = folder.list().filter((name) => name.startsWith('bad.'))
  expect(rejects.length).toBeGreaterThan(1)
  expect((parts.stdout + rejects.map(folder.read).join('')).match(/\n/g)).toHaveLength(records.length)
})
