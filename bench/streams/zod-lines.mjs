// The script that one would write in place of `clean --codec`, with Zod compiled and writes batched.
import { createReadStream } from 'node:fs'
import { createInterface } from 'node:readline'
import { prepare, words } from '../contenders/zod.mjs'
import { product } from '../workloads.mjs'

const { fromValue } = prepare(product(words))
let batch = ''
createInterface({ input: createReadStream(process.argv[2]), crlfDelay: Infinity })
  .on('line', (line) => {
    batch += `${JSON.stringify(fromValue(JSON.parse(line)))}\n`
    if (batch.length < 65_536) return
    process.stdout.write(batch)
    batch = ''
  })
  .on('close', () => process.stdout.write(batch))
