import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { readProjectFile, root } from '../support/samples.js'

test('the type cases of the client and the server helpers hold', () => {
  const paths = { 'io-ts-lenient': ['./src/index.ts'], 'io-ts-lenient/http': ['./src/http/index.ts'] }
  const { compilerOptions } = JSON.parse(readProjectFile('tsconfig.json'))
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, paths }, root)
  const file = join(root, 'test/http/type-cases.ts')
  const program = ts.createProgram([file], options)
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file)!)
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe('')
})
