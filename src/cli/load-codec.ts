import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import * as t from 'io-ts'
import * as decimal from 'decimal.js'
import * as library from '../index.js'
import { isCodec } from '../../codecs/core/call.js'
import { reachableFrom } from '../../codecs/core/graph.js'
import { tagOf } from '../../codecs/core/io-ts-context.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import { FRACTION_CODECS } from '../clean/codec/kept-digits.js'
import { parseCodecFlag } from './path.js'
import { refusal } from './refusal.js'

async function importModule(path: string): Promise<Record<string, unknown>> {
  const require = createRequire(import.meta.url)
  // Under `import`, Node would first scan all of jiti for its exports.
  const { createJiti } = require('jiti') as typeof import('jiti')
  const options = {
    // Codecs are known by identity, so the module gets this very copy, whatever is installed beside it.
    virtualModules: {
      'io-ts-lenient': { ...library, ...FRACTION_CODECS },
      'io-ts': t,
      get 'io-ts-lenient/http'(): unknown {
        return require('io-ts-lenient/http')
      },
      get 'io-ts-lenient/adapt'(): unknown {
        return require('io-ts-lenient/adapt')
      },
      get 'io-ts-lenient/infer'(): unknown {
        return require('io-ts-lenient/infer')
      },
      'decimal.js': decimal,
    },
    alias: { 'fp-ts': dirname(require.resolve('fp-ts/package.json')) },
    interopDefault: true,
  }
  let jiti: ReturnType<typeof createJiti>
  try {
    jiti = createJiti(path, { ...options, tsconfigPaths: true })
  } catch {
    // A tsconfig that cannot be read, as where the one that it extends is not installed, may not be needed.
    jiti = createJiti(path, options)
  }
  const source = readFileSync(path, 'utf8')
  const evaluate = (async: boolean): unknown =>
    jiti.evalModule(source, { filename: path, async, forceTranspile: true })
  let exports: Record<string, unknown>
  try {
    // Synchronous where it can be: otherwise jiti leaves imported JavaScript to Node, which finds another copy.
    exports = evaluate(false) as typeof exports
  } catch (error) {
    if (!/\bawait\b/.test(source)) throw error
    exports = (await evaluate(true)) as typeof exports
  }
  // jiti wraps the module in a proxy, whose `default` is also what CommonJS has put in `module.exports`.
  return { ...exports, default: exports.default }
}

/** True where `outer` is built from `inner`, and not the other way round too. */
const holds = (outer: t.Mixed, inner: t.Mixed): boolean =>
  reachableFrom(nodeOf(outer)).has(nodeOf(inner)) && !reachableFrom(nodeOf(inner)).has(nodeOf(outer))

/** The named export; else the default one; else the only codec that no other export is built from. */
function choose(exports: Record<string, unknown>, file: string, name: string | undefined): t.Mixed {
  const codecs = new Map(
    Object.entries(exports).filter((each): each is [string, t.Mixed] => isCodec(each[1])),
  )
  const chosen = codecs.get(name ?? 'default')
  if (chosen) return chosen
  if (codecs.size === 0) throw new Error(`${file} exports no codec`)
  const names = [...codecs.keys()].join(', ')
  if (name) throw new Error(`${file} exports no codec named ${name} (it has ${names})`)
  const all = [...new Set(codecs.values())]
  const candidates = all.filter((codec) => !all.some((other) => holds(other, codec)))
  if (candidates.length === 1) return candidates[0]
  throw new Error(
    `${file} exports several codecs (${names}): name one, as in ${file}#${[...codecs.keys()].at(-1)}`,
  )
}

const isFromOtherCopy = (codec: t.Mixed): boolean => tagOf(codec) === 'Lenient' && !nodeOf(codec).isOurs

export async function loadCodec(flag: string): Promise<t.Mixed> {
  const { file, name } = parseCodecFlag(flag)
  const exports = await importModule(resolve(file)).catch((error) => {
    throw refusal(`load ${file}`, error)
  })
  if (Object.values(exports).filter(isCodec).some(isFromOtherCopy)) {
    throw new Error(
      `${file} exports a codec from another copy of io-ts-lenient, which would lose digits (run that copy, with npx)`,
    )
  }
  return choose(exports, file, name)
}
