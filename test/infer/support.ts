import { fileURLToPath } from 'node:url'
import { transformSync } from 'esbuild'
import * as t from 'io-ts'
import * as library from 'io-ts-lenient'
import * as http from 'io-ts-lenient/http'
import { format } from 'prettier'
import ts from 'typescript'

/** Runs generated source and gives its exports. */
export function load(source: string): Record<string, t.Mixed> {
  const module = { exports: {} }
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' })
  new Function('module', 'require', code)(
    module,
    (name) => ({ 'io-ts': t, 'io-ts-lenient': library, 'io-ts-lenient/http': http })[name],
  )
  return module.exports
}

export const prettified = (source: string) =>
  format(source, { parser: 'typescript', semi: false, singleQuote: true, printWidth: 110 })

/** What `tsc --strict` says of the modules. */
export function typeErrors(sources: readonly string[]): string[] {
  const here = (path: string) => fileURLToPath(new URL(path, import.meta.url)).replaceAll('\\', '/')
  const files = new Map(sources.map((source, index) => [here(`generated-${index}.ts`), source]))
  const options: ts.CompilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: [],
    paths: {
      'io-ts-lenient': [here('../../src/index.ts')],
      'io-ts-lenient/http': [here('../../src/http/index.ts')],
    },
  }
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path)
  const program = ts.createProgram([...files.keys()], options, host)
  return [...files].flatMap(([path, source]) => {
    const file = program.getSourceFile(path)
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ messageText, start = 0 }) =>
        `${ts.flattenDiagnosticMessageText(messageText, '\n')} at: ${source.slice(start, start + 100)}`,
    )
  })
}

/** The clean JSON that a codec makes of a text, or its failure's message. */
export function cleaned(codec: t.Mixed, text: library.JsonInput): string {
  const result = library.decodeJson(codec, text)
  return result._tag === 'Right' ? library.encodeJson(codec, result.right) : result.left.message
}
