import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import * as t from 'io-ts'
import * as decimal from 'decimal.js'
import { nodeOf } from '../../codecs/core/node-of.js'
import * as library from '../index.js'
import { refusal } from './refusal.js'

/** Splits `file.ts#Export`. */
export function parseCodecFlag(flag: string): { file: string; name: string | undefined } {
  const [, file = flag, name] = /^(.+)#([\p{ID_Continue}$]+)$/u.exec(flag) ?? []
  return { file, name }
}

async function importModule(path: string): Promise<Record<string, unknown>> {
  const require = createRequire(import.meta.url)
  const { createJiti } = await import('jiti')
  const jiti = createJiti(path, {
    // Codecs are known by identity, so the module gets this very copy, whatever is installed beside it.
    virtualModules: {
      'io-ts-lenient': library,
      get 'io-ts-lenient/http'(): unknown {
        return require('../http/index.js')
      },
      get 'io-ts-lenient/infer'(): unknown {
        return require('../infer/index.js')
      },
      'io-ts': t,
      'decimal.js': decimal,
    },
    alias: { 'fp-ts': dirname(require.resolve('fp-ts/package.json')) },
    interopDefault: true,
  })
  const source = readFileSync(path, 'utf8')
  const evaluate = (async: boolean): unknown =>
    jiti.evalModule(source, { filename: path, async, forceTranspile: true })
  // Node would load the JavaScript that an asynchronous module imports by itself, with another copy.
  const exports = (await evaluate(/\bawait\b/.test(source))) as Record<string, unknown>
  // jiti wraps the module in a proxy, whose `default` is also what CommonJS has put in `module.exports`.
  return { ...exports, default: exports.default }
}

function isCodec(value: unknown): value is t.Mixed {
  const { validate, encode, is } = (value ?? {}) as Partial<t.Mixed>
  return typeof validate === 'function' && typeof encode === 'function' && typeof is === 'function'
}

/** The codecs that are no part of another one. */
function outermost(codecs: readonly t.Mixed[]): t.Mixed[] {
  const inner = new Set(codecs.flatMap((codec) => nodeOf(codec).parts))
  for (const { parts } of inner) for (const part of parts) inner.add(part)
  return codecs.filter((codec) => !inner.has(nodeOf(codec)))
}

/** The named export; else the default one; else the only codec that no other export is built from. */
export async function loadCodec(flag: string): Promise<t.Mixed> {
  const { file, name } = parseCodecFlag(flag)
  const exports = await importModule(resolve(file)).catch((error) => {
    throw refusal(`load ${file}`, error)
  })
  const codecs = new Map(
    Object.entries(exports).filter((each): each is [string, t.Mixed] => isCodec(each[1])),
  )
  const chosen = codecs.get(name ?? 'default')
  if (chosen) return chosen
  if (codecs.size === 0) throw new Error(`${file} exports no codec`)
  const names = [...codecs.keys()].join(', ')
  if (name) throw new Error(`${file} exports no codec named ${name} (it has ${names})`)
  const candidates = outermost([...new Set(codecs.values())])
  if (candidates.length === 1) return candidates[0]
  throw new Error(
    `${file} exports several codecs (${names}): name one, as in ${file}#${[...codecs.keys()].at(-1)}`,
  )
}
