import { open, unlink, type FileHandle } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** An empty file in TMPDIR. It has no name, so it goes when the process does, however that ends. */
export async function temporaryFile(): Promise<FileHandle> {
  // Most runs need no such file, and the module is slow to load.
  const { randomUUID } = await import('node:crypto')
  const path = join(tmpdir(), `io-ts-lenient-${randomUUID()}`)
  const file = await open(path, 'wx+', 0o600)
  await unlink(path)
  return file
}
