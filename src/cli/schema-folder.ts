import { readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { toDisplayText } from '../json/bytes/encoding.js'
import type { SchemaOptions } from '../schema/from-schema.js'

/** The files in or below the folder of `file`. A link that leads out of it counts as no file. */
export function folderAround(file: string): NonNullable<SchemaOptions['folder']> {
  const folder = realpathSync(dirname(file))
  return {
    name: basename(file),
    read(path) {
      try {
        const real = realpathSync(join(folder, path))
        const way = relative(folder, real)
        const isInside = way.split(sep)[0] !== '..' && !isAbsolute(way)
        return isInside && statSync(real).isFile() ? toDisplayText(readFileSync(real)) : undefined
      } catch {
        return undefined
      }
    },
  }
}
