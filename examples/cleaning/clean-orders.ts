// Cleans a JSON Lines export of any size: records to standard output, all else to standard error.
//   npm run build && npx jiti examples/cleaning/clean-orders.ts [FILE]
import { createReadStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import {
  coercionLog,
  decodeStream,
  encodeStream,
  formatFailure,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientDate,
  lenientString,
  nullable,
  oneOrMany,
  struct,
} from 'io-ts-lenient'

const Order = struct(
  {
    id: lenientBigInt,
    total: jsonNumber,
    paid: jbool,
    placedAt: lenientDate,
    tags: oneOrMany(lenientString),
    note: nullable(lenientString),
  },
  { rename: 'snake_case' },
)

const file = process.argv[2] ?? new URL('orders.jsonl', import.meta.url)
const log = coercionLog()

async function* goodOrders() {
  for await (const result of decodeStream(Order, createReadStream(file), { onCoercion: log.onCoercion })) {
    if (result._tag === 'Right') yield result.right
    else {
      console.error(`record ${result.left.record}: ${formatFailure(result.left)}`)
      process.exitCode = 1
    }
  }
}

await pipeline(encodeStream(Order, goodOrders()), process.stdout)
for (const { path, rule, count } of log.summary()) console.error(`${path}: ${rule} × ${count}`)
