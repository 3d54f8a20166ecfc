import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { blocksIn, filesUnder, readProjectFile, root } from '../support/samples.js'

const casesFile = join(root, 'test/types/cases.ts')
const PAGES = ['README.md', ...filesUnder('docs', '.md')]
const examples = filesUnder('examples', '.ts')
  .filter((file) => !file.includes('playground'))
  .map((file) => join(root, file))
const samples = new Map(
  PAGES.flatMap((page) => blocksIn(page, readProjectFile(page))).map(({ file, line, code }) => [
    join(root, `${file}.${line}.ts`),
    code,
  ]),
)

const { options } = ts.convertCompilerOptionsFromJson(
  {
    ...JSON.parse(readProjectFile('tsconfig.json')).compilerOptions,
    noEmit: true,
    paths: { 'io-ts-lenient': ['./src/index.ts'], 'io-ts-lenient/*': ['./src/*/index.ts'] },
  },
  root,
)

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCurrentDirectory: () => root,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [casesFile, ...samples.keys(), ...examples],
  getScriptVersion: () => '1',
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(samples.get(file) ?? ts.sys.readFile(file) ?? ''),
})

const errorsIn = (file: string) =>
  service.getSemanticDiagnostics(file).map(({ file: source, start, messageText }) => {
    const { line } = source!.getLineAndCharacterOfPosition(start!)
    return `${file}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
  })

test('the type cases hold', () => expect(errorsIn(casesFile)).toEqual([]))

test('the examples type-check', () => expect(examples.flatMap(errorsIn)).toEqual([]))

test('the samples of the docs type-check', () => expect([...samples.keys()].flatMap(errorsIn)).toEqual([]))

test.each([
  [
    'hoverUser',
    '{ id: bigint; name: string | null; role: "admin" | "guest"; address: { zip: string; }; age?: number; }',
  ],
  ['hoverList', '{ ok: boolean; }[]'],
  ['hoverShape', '{ kind: "circle"; radius: number; } | { kind: "square"; side: Decimal; }'],
  ['hoverExtended', '{ id: string; ok: boolean; age?: number; }'],
  ['hoverPartial', '{ id?: bigint; name?: string | null; }'],
  ['hoverTuple', '[boolean, Date]'],
])('%s shows a plain type', (name, type) => {
  const info = service.getQuickInfoAtPosition(casesFile, ts.sys.readFile(casesFile)!.indexOf(name))
  expect(ts.displayPartsToString(info!.displayParts).replace(/\s+/g, ' ')).toBe(`const ${name}: ${type}`)
})
