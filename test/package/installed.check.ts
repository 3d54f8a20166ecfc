// The package as users get it. This installs from the registry, so it is no part of `npm test`.
import { execFileSync, spawn } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { runtimeOf } from '../../scripts/runtimes.mjs'
import { closedPortUrl, serve } from '../support/server.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'package-'))
afterAll(() => rmSync(scratch, { recursive: true }))

function run(cwd: string, command: string, args: string[], input = '') {
  try {
    return execFileSync(command, args, { cwd, input, encoding: 'utf8', stdio: 'pipe' })
  } catch (error) {
    const { stdout, stderr } = error as { stdout: string; stderr: string }
    throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`, { cause: error })
  }
}

function install(name: string, packages: string[], flags: string[] = []) {
  const folder = join(scratch, name)
  cpSync(join(root, 'test/package/consumer'), folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }')
  run(folder, 'npm', ['install', ...flags, ...packages])
  return folder
}

describe('the tarball', () => {
  let tarball: string
  let consumer: string
  let tools: string
  const tool = (path: string) => join(tools, 'node_modules', path)

  beforeAll(() => {
    tarball = join(scratch, run(root, 'npm', ['pack', '--silent', '--pack-destination', scratch]).trim())
    consumer = install('consumer', [tarball])
    const compilers = ['typescript-5@npm:typescript@5', 'typescript-newest@npm:typescript@latest']
    tools = install('tools', [...compilers, 'jest', 'workerd'], ['--ignore-scripts', '--no-bin-links'])
  })

  test('passes publint and attw', () => {
    expect(run(root, 'npx', ['publint', 'run', tarball, '--strict'])).toContain('All good')
    expect(run(root, 'npx', ['attw', tarball])).toContain('io-ts-lenient/http')
  })

  test.each([
    ['this Node', () => process.execPath],
    ['Node 24', () => runtimeOf('node24').program],
    ['Bun', () => runtimeOf('bun').program],
  ])('decodes, with one copy under import and require, in %s', (_, runtime) => {
    expect(run(consumer, runtime(), ['smoke.mjs'])).toBe('decoded\n')
    expect(run(consumer, runtime(), ['smoke.cjs'])).toBe('decoded\n')
  })

  test.each([
    ['this Node', () => process.execPath],
    ['Node 24', () => runtimeOf('node24').program],
  ])('loads in Jest with no settings, on %s', (_, runtime) => {
    const report = JSON.parse(run(consumer, runtime(), [tool('jest/bin/jest.js'), '--json']))
    expect(report).toMatchObject({ success: true, numPassedTests: 4 })
  })

  test('takes no key to another origin in workerd', async () => {
    const other = await serve((_, response) => response.end('9007199254740993'))
    const upstream = await serve((_, response) => response.writeHead(302, { location: other.url }).end())
    const url = await closedPortUrl()
    buildSync({
      absWorkingDir: consumer,
      entryPoints: ['worker.mjs'],
      bundle: true,
      format: 'esm',
      outfile: 'bundle.js',
    })
    writeFileSync(
      join(consumer, 'worker.capnp'),
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [
          (name = "main", worker = (modules = [(name = "main", esModule = embed "bundle.js")], compatibilityDate = "2025-01-01")),
          (name = "internet", network = (allow = ["local"])),
        ],
        sockets = [(name = "http", address = "${new URL(url).host}", http = (), service = "main")],
      );`,
    )
    const binary = run(tools, process.execPath, ['-p', 'require("workerd").default']).trim()
    const workerd = spawn(binary, ['serve', 'worker.capnp'], { cwd: consumer, stdio: 'inherit' })
    onTestFinished(() => void workerd.kill('SIGKILL'))
    const response = await vi.waitFor(() => fetch(`${url}/?upstream=${upstream.url}`), 30_000)
    expect(await response.text()).toBe('{"_tag":"Right","right":9007199254740993}')
    expect([upstream, other].map(({ last }) => last!.headers['x-api-key'])).toEqual(['key-1234', undefined])
  })

  test('has a working command', () => {
    const output = run(consumer, 'npx', ['io-ts-lenient', 'clean'], '{"id":9007199254740993,"n":"1"}\n')
    expect(output).toBe('{"id":9007199254740993,"n":1}\n')
  })

  describe.each(['typescript-5', 'typescript-newest'])('%s', (compiler) => {
    test.each([
      ['nodenext', 'nodenext', 'types.ts'],
      ['bundler', 'esnext', 'types.ts'],
      ['node16', 'node16', 'commonjs.cts'],
    ])('accepts a consumer under %s resolution', (moduleResolution, module, file) => {
      cpSync(join(consumer, 'types.ts'), join(consumer, 'commonjs.cts'))
      const compilerOptions = {
        strict: true,
        noEmit: true,
        target: 'es2022',
        types: [],
        module,
        moduleResolution,
      }
      writeFileSync(join(consumer, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }))
      expect(run(consumer, process.execPath, [tool(`${compiler}/bin/tsc`), '-p', '.'])).toBe('')
    })
  })
})

test('the last commit installs from a git URL, and decodes under import and require', () => {
  const consumer = install('from-git', [`git+${pathToFileURL(root).href}`])
  expect(run(consumer, process.execPath, ['smoke.mjs'])).toBe('decoded\n')
  expect(run(consumer, process.execPath, ['smoke.cjs'])).toBe('decoded\n')
})
