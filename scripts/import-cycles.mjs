// Fails where files import each other in a circle. Imports of types count: a reader goes round with them too.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'

const files = process.argv
  .slice(2)
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((file) => file.endsWith('.ts'))

const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')))

const imports = new Map(files.map((file) => [file, new Set(importsOf(file))]))
const visited = new Set()

/** `chain` holds the files whose imports led here. */
function visit(file, chain) {
  if (chain.includes(file)) {
    console.error(`import cycle: ${[...chain.slice(chain.indexOf(file)), file].join(' → ')}`)
    process.exitCode = 1
  }
  if (visited.has(file)) return
  visited.add(file)
  for (const imported of imports.get(file) ?? []) visit(imported, [...chain, file])
}

for (const file of files) visit(file, [])
