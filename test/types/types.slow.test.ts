import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { blocksIn, filesUnder, readProjectFile, root } from '../support/samples.js'

const caseFiles = filesUnder('test/types', 'cases.ts').map((file) => join(root, file))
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
  getScriptFileNames: () => [...caseFiles, ...samples.keys(), ...examples],
  getScriptVersion: () => '1',
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(samples.get(file) ?? ts.sys.readFile(file) ?? ''),
})

const errorsIn = (file: string) =>
  service.getSemanticDiagnostics(file).map(({ file: source, start, messageText }) => {
    const { line } = source!.getLineAndCharacterOfPosition(start!)
    return `${file}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
  })

test('the type cases hold', () => expect(caseFiles.flatMap(errorsIn)).toEqual([]))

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
  ['hoverTolerant', '{ id?: number; at?: Date; owner?: { login?: string; age?: number; }; }'],
  [
    'hoverRequired',
    '{ id: number; owner: { login: string; age?: number; } | null; state?: (string & {}) | (number & {}) | "open"; stars?: (number | undefined)[]; }',
  ],
])('%s shows a plain type', (name, type) => {
  const file = caseFiles.find((each) => ts.sys.readFile(each)!.includes(name))!
  const info = service.getQuickInfoAtPosition(file, ts.sys.readFile(file)!.indexOf(name))
  expect(ts.displayPartsToString(info!.displayParts).replace(/\s+/g, ' ')).toBe(`const ${name}: ${type}`)
})
