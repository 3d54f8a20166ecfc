import { once } from 'node:events'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { BAD, CLEAN, folderWith, lines, MESSY } from './support.js'

const COUNT = 60_000
const record = (at: number) =>
  at % 7001 === 7000
    ? BAD
    : `{"id":"${at}","price":"${at}.50","in_stock":${at % 2},"é":[{"a":"${at % 5 ? '' : '},{'}"},{"a":${at}}]${at % 25_000 ? '' : `,"new${at}":"1"`}}`
const records = Array.from({ length: COUNT }, (_, at) => record(at))
const jsonl = records.map((each, at) => (at % 9001 === 9000 ? each.slice(0, 20) : each)).join('\r\n')
const FILES = { 'a.jsonl': jsonl, 'a.jsonl.gz': gzipSync(jsonl), 'a.json': `{"rows":[${records}]}` }

/** Makes the command say how many workers it starts, and how many segments of records they do. */
const SPY = `
import threads from 'node:worker_threads'
import { syncBuiltinESMExports } from 'node:module'
import { writeFileSync } from 'node:fs'
const seen = { workers: 0, segments: 0 }
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args)
    seen.workers++
    this.on('message', (answer) => (seen.segments += answer.length))
  }
}
syncBuiltinESMExports()
if (threads.isMainThread) process.on('exit', () => writeFileSync('seen.json', JSON.stringify(seen)))
`

function spied(files) {
  const folder = folderWith({ 'spy.mjs': SPY, ...files })
  return (args, before = '') => {
    const { status, stdout, stderr } = folder.shell(`${before} "$NODE" --import ./spy.mjs "$BIN" ${args}`)
    const stored = ['rejects.jsonl', 'report.json'].filter((name) => args.includes(name)).map(folder.read)
    return { outcome: { status, stdout, stderr, stored }, ...JSON.parse(folder.read('seen.json')) }
  }
}

const STORING = '--rejects rejects.jsonl --report report.json'

test.each([
  [`clean a.jsonl --codec product.ts ${STORING}`],
  [`clean a.jsonl.gz a.jsonl --format json ${STORING}`],
  [`clean a.json --at rows --codec product.ts ${STORING}`],
  [`clean a.json --at rows --keep id ${STORING}`],
  [`clean --codec product.ts ${STORING}`, 'cat a.jsonl.gz |'],
  ['clean --codec product.ts', 'head -c 400000 a.jsonl.gz |'],
  ['check a.jsonl --codec product.ts'],
  ['infer a.jsonl'],
])('%s gives on three threads what it gives on one', (args, before?) => {
  const run = spied(FILES)
  const [one, three] = [1, 3].map((jobs) => run(`${args} --jobs ${jobs}`, before))
  expect([one.workers, three.workers]).toEqual([0, 2])
  expect(three.segments).toBeGreaterThan(0)
  expect(one.outcome.stdout).not.toBe('')
  expect(JSON.stringify(three.outcome) === JSON.stringify(one.outcome)).toBe(true)
})

test('a small file starts no worker', () =>
  expect(spied({ 'a.jsonl': lines(MESSY, MESSY) })('clean a.jsonl --jobs 4')).toMatchObject({ workers: 0 }))

describe('a large file', () => {
  const LARGE = { 'a.jsonl': lines(MESSY).repeat(320_000) }
  const imports = "import * as L from 'io-ts-lenient'\nimport { isMainThread } from 'node:worker_threads'\n"

  test('stays on one thread under a function of the user, which sees each record once and in order', () => {
    const codec = `${imports}let count = 0\nexport default L.struct({ n: L.withDefault(L.lenientInt, () => ++count) })`
    const { workers, outcome } = spied({ ...LARGE, 'c.ts': codec })('clean a.jsonl --codec c.ts --quiet')
    expect(workers).toBe(0)
    expect(outcome.stdout.endsWith('{"n":319999}\n{"n":320000}\n')).toBe(true)
  })

  test('is cleaned by the codec that the module built once', () => {
    const codec = `${imports}console.error('loaded')
      const Tree = L.recursive('Tree', () => L.struct({ kids: L.optional(L.array(Tree)) }))
      export default L.struct({ run: L.withDefault(L.lenientString, crypto.randomUUID()), tree: L.optional(Tree) })`
    const { segments, outcome } = spied({ ...LARGE, 'c.ts': codec })(
      'clean a.jsonl --codec c.ts --quiet --jobs 2',
    )
    expect(segments).toBeGreaterThan(0)
    expect(outcome.stderr).toBe('loaded\n')
    expect(new Set(outcome.stdout.trimEnd().split('\n')).size).toBe(1)
  })

  test('leaves the old output where a worker dies', () => {
    const codec = `${imports}export default L.struct({ id: L.check(L.lenientBigInt, L.rule(() => isMainThread || process.exit(7), 'no')) })`
    const folder = folderWith({ ...LARGE, 'c.ts': codec, 'out.jsonl': 'old' })
    const { status, stderr } = folder.run('clean a.jsonl --codec c.ts --jobs 2 --out out.jsonl')
    expect([status, stderr]).toEqual([
      2,
      'io-ts-lenient: cannot go on without a worker thread: it stopped with code 7\n',
    ])
    expect(folder.read('out.jsonl')).toBe('old')
    expect(folder.list()).toEqual(['a.jsonl', 'c.ts', 'out.jsonl', 'product.ts'])
  })
})

test('a pipe that pauses gets all its records out, and Ctrl-C then ends the process', async () => {
  const child = folderWith().start('clean --codec product.ts --jobs 2')
  const expected = lines(CLEAN).length * COUNT
  child.stdin.write(lines(MESSY).repeat(COUNT))
  let length = 0
  await new Promise((done) =>
    child.stdout.on('data', (chunk) => (length += chunk.length) === expected && done(null)),
  )
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
})

test('a reader that waits holds the input back', async () => {
  const child = folderWith().start('clean --codec product.ts --jobs 2')
  const megabyte = lines(MESSY).repeat(18_000)
  child.stdin.on('error', () => {})
  let toRead = 4e6
  child.stdout.on('data', (chunk) => (toRead -= chunk.length) < 0 && child.stdout.pause())
  let sent = 0
  const stall = () => new Promise((done) => setTimeout(done, 1000, true))
  while (
    sent < 100 &&
    !((await Promise.race([new Promise((done) => child.stdin.write(megabyte, done)), stall()])) && toRead < 0)
  )
    sent++
  child.kill()
  expect(sent).toBeLessThan(20)
})
