import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import tseslint from 'typescript-eslint'

const NODE = {
  regex: '^node:',
  message: 'Only the command line may use Node modules.',
  allowTypeImports: true,
}
const FP_TS = { regex: '^fp-ts', message: 'Import types only: fp-ts adds 28 kB.', allowTypeImports: true }
const TOOLS = { regex: '^(commander|jiti)', message: 'These belong to the command line.' }

/** Imports run one way: cli → infer, stream, http → json → codecs. */
const layer = (files, above) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          NODE,
          FP_TS,
          TOOLS,
          { regex: `/(${above.join('|')})/`, message: 'That layer is above this one.' },
        ],
      },
    ],
  },
})

export default defineConfig(
  globalIgnores(['**/dist', 'coverage']),
  js.configs.recommended,
  tseslint.configs.recommended,
  // Scripts use the globals of Node and of browsers; tsc checks the names in the source.
  { rules: { 'no-undef': 'off', 'no-control-regex': 'off' } },
  {
    files: ['codecs/**', 'src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer(['codecs/**'], ['src']),
  layer(
    ['src/json/**', 'src/compile/**', 'src/failure/**', 'src/log/**'],
    ['cli', 'infer', 'stream', 'http'],
  ),
  layer(['src/infer/**', 'src/stream/**', 'src/http/**'], ['cli']),
)
