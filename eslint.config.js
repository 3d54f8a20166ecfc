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

/** The folders of `src`, from the lowest. Each may import from `codecs` and from those before it. */
const LAYERS = [
  'failure',
  'log',
  'json',
  'compile',
  'decode',
  'stream',
  'http',
  'plan',
  'infer',
  'schema',
  'drift',
  'adapt',
  'clean',
  'cli',
]

/** The same for `codecs`, which imports nothing from `src`. */
const CODEC_LAYERS = [
  'core',
  'shapes',
  'scalars',
  'dates',
  'absence',
  'containers',
  'wrappers',
  'checks',
  'definition',
  'tolerant',
]

const layer = (folder, above) => ({
  files: [`${folder}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          NODE,
          FP_TS,
          TOOLS,
          { regex: `\\.\\./(${above.join('|')})/`, message: 'That layer is above this one.' },
          { regex: '\\.\\./index\\.js$', message: 'The entry point is above every layer.' },
        ],
      },
    ],
  },
})

const SHAPE = "A codec's shape is for the compiler alone. Ask for its facts."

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
  CODEC_LAYERS.map((name, index) => layer(`codecs/${name}`, [...CODEC_LAYERS.slice(index + 1), 'src'])),
  LAYERS.slice(0, -1).map((name, index) => layer(`src/${name}`, LAYERS.slice(index + 1))),
  {
    files: ['codecs/**', 'src/**'],
    ignores: [
      'src/compile/**',
      'codecs/shapes/**',
      'codecs/core/{codec,gap,node-of,route}.ts',
      'codecs/wrappers/{ruling-out,sure-winners}.ts',
    ],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'MemberExpression[property.name="shape"]', message: SHAPE },
        { selector: 'ObjectPattern > Property[key.name="shape"]', message: SHAPE },
      ],
    },
  },
)
