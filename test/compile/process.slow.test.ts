// What can be seen only from a process of its own: forbidden code generation, and what stays in memory.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

function run(flag: string, script: string) {
  const program = `
    import * as L from 'io-ts-lenient'
    import { compilation } from '#policy'
    const Rows = L.array(L.struct({ id: L.lenientInt, name: L.lenientString }))
    const rows = (count, name) => JSON.stringify(Array.from({ length: count }, (_, id) => ({ id: String(id), name })))
    ${script}`
  const cwd = fileURLToPath(new URL('../..', import.meta.url))
  return JSON.parse(
    execFileSync(process.execPath, [flag, '--input-type=module', '-e', program], { cwd, encoding: 'utf8' }),
  )
}

test('the compiled reader and the plain writer serve where code generation is forbidden', () => {
  const script = `
    const decoded = L.orThrow(L.decodeJson(Rows, rows(50_000, 'a')))
    console.log(JSON.stringify([JSON.parse(L.encodeJson(Rows, decoded)).at(-1), compilation.served]))`
  expect(run('--disallow-code-generation-from-strings', script)).toEqual([{ id: 49_999, name: 'a' }, 1])
  expect(run('--no-warnings', script)).toEqual([{ id: 49_999, name: 'a' }, 2])
})

test.each([
  ['compiled', 3, ''],
  ['compiled', 30, ''],
  ['plain', 3, 'L.disableCompilation()'],
  ['plain', 30, 'L.disableCompilation()'],
])(
  '%s: one string that is kept from %i MB holds on to neither the body nor a buffer',
  (_, megabytes, setUp) => {
    const { name, grown } = run(
      '--expose-gc',
      `${setUp}
    const used = async () => {
      for (let round = 0; round < 3; round++) await new Promise((done) => setTimeout(done, 20)).then(() => gc())
      return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
    }
    const keepOne = () => L.orThrow(L.decodeJson(Rows, rows(${megabytes} * 3000, 'n'.repeat(310))))[1000].name
    const before = await used()
    const name = keepOne()
    console.log(JSON.stringify({ grown: (await used()) - before, name }))`,
    )
    expect(name).toBe('n'.repeat(310))
    expect(grown).toBeLessThan(1_500_000)
  },
)

test('objects keyed by ids in the hundreds take little memory', () => {
  const script = `
    const text = JSON.stringify(Array.from({ length: 20000 }, () => ({ 1000: 1 })))
    const before = process.memoryUsage().heapUsed
    const results = [L.parseJson(text), L.decodeJson(L.array(L.record(L.lenientInt)), text)].map(L.orThrow)
    gc()
    console.log(JSON.stringify([results.map((list) => list.at(-1)), process.memoryUsage().heapUsed - before]))`
  const [last, grown] = run('--expose-gc', script)
  expect(last).toEqual([{ 1000: 1 }, { 1000: 1 }])
  expect(grown).toBeLessThan(40_000 * 500)
})
