// Compares the built package's public API with the reports in api/. With --write, renews them.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'

const root = fileURLToPath(new URL('..', import.meta.url))
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

function entryReport(types) {
  const folder = mkdtempSync(join(tmpdir(), 'api-'))
  const quiet = { default: { logLevel: 'none' } }
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    strict: true,
    skipLibCheck: true,
    types: [],
  }
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: join(root, types),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: 'entry',
        reportFolder: folder,
        reportTempFolder: folder,
        // A type that only appears in a signature is part of the contract too.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  })
  Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) })
  const report = readFileSync(join(folder, 'entry.api.md'), 'utf8')
  rmSync(folder, { recursive: true })
  const code = report.slice(report.indexOf('```ts') + 5, report.lastIndexOf('```'))
  return `${code.replace(/^ *\/\/ .*\n/gm, '').trim()}\n`
}

/** The usage line and the flags of each command, without their descriptions. */
function commandReport() {
  const usageOf = (command) =>
    execFileSync(process.execPath, [join(root, manifest.bin[manifest.name]), command, '--help'], {
      encoding: 'utf8',
    })
      .match(/^Usage: .*|^ {2}-.*?(?= {2}|$)/gm)
      .join('\n')
  return `${['clean', 'check', 'infer', 'drift'].map(usageOf).join('\n\n')}\n`
}

const reports = { 'command-line.txt': commandReport() }
for (const [entry, conditions] of Object.entries(manifest.exports)) {
  const types = conditions.import?.types
  if (types) reports[`${entry === '.' ? 'index' : entry.slice(2)}.txt`] = entryReport(types)
}

for (const [name, report] of Object.entries(reports)) {
  const file = join(root, 'api', name)
  if (process.argv.includes('--write')) writeFileSync(file, report)
  else if (existsSync(file) && readFileSync(file, 'utf8') === report) console.log(`api/${name} is current`)
  else {
    console.error(
      `api/${name} differs from the build. Run \`npm run api -- --write\`, and check that the diff breaks no caller.`,
    )
    process.exitCode = 1
  }
}
