import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { normalizePath } from 'vite'
import type { Plugin } from 'vitest/config'

const root = fileURLToPath(new URL('../..', import.meta.url))
const outdir = join(root, 'dist/under-test')

/**
 * Has Node load codecs/ and src/ itself, transpiled at the start of each run. Vitest would turn every
 * use of an import into a call of a getter, which makes the readers two to four times as slow.
 */
export function nativeSource(): Plugin {
  let isWatching = false
  return {
    name: 'native-source',
    enforce: 'pre',
    config: () => ({ test: { server: { deps: { external: [/\/dist\/(under-test|codecs|src|node)\//] } } } }),
    configureVitest({ vitest }) {
      // Vitest can watch only the files that it loads.
      isWatching = vitest.config.watch
    },
    async buildStart() {
      const entryPoints = ['codecs/**/*.ts', 'src/**/*.ts']
      await build({ absWorkingDir: root, entryPoints, outdir, target: 'es2022', sourcemap: true })
    },
    async resolveId(id, importer) {
      if (isWatching) return null
      const resolved = await this.resolve(id, importer)
      const path = resolved && normalizePath(relative(root, resolved.id))
      if (!path || !/^(codecs|src)\/.*\.ts$/.test(path)) return resolved
      return normalizePath(join(outdir, path.replace(/ts$/, 'js')))
    },
  }
}
