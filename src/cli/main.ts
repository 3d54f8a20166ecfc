#!/usr/bin/env node
// Starts `command.ts` from the build's bundle, whose copy of the library is the one that Node imports.
import * as loader from 'node:module'
import { fileURLToPath } from 'node:url'

// From 22.8 on, Node can keep compiled code between runs. The cache is inside the package, so whoever can
// write it could change the source too. Where it cannot be written, Node goes without.
const { enableCompileCache } = loader as { enableCompileCache?: (folder: string) => unknown }
enableCompileCache?.(fileURLToPath(new URL('../../../node_modules/.cache/io-ts-lenient', import.meta.url)))

await import('#command')
