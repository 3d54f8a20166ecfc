// Reads a list item by item with the named reader, and prints totals that every reader must agree on.
import { createReadStream } from 'node:fs'

const [reader, path] = process.argv.slice(2)
const totals = { records: 0, quantity: 0, letters: 0 }

function add({ quantity, seller }) {
  totals.records++
  totals.quantity += Number(quantity)
  totals.letters += seller.name.length
}

if (reader === 'decodeStream') {
  const { decodeStream, orThrow } = await import('io-ts-lenient')
  const { products: codec } = await import('./codecs.mjs')
  for await (const result of decodeStream(codec, createReadStream(path), { at: [] })) add(orThrow(result))
} else {
  const { streamArray } = await import('stream-json/streamers/stream-array.js')
  // Without the tokens for pieces of values, which nothing here needs, it runs faster.
  const items = createReadStream(path).pipe(streamArray.withParserAsStream({ streamValues: false }))
  await new Promise((done, fail) =>
    items
      .on('data', ({ value }) => add(value))
      .on('end', done)
      .on('error', fail),
  )
}
console.log(JSON.stringify(totals))
