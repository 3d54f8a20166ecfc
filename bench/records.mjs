// Generated shop records whose fields change their types from one record to the next.

/** A small seeded generator (Park and Miller's), so that every process reads the same text. */
export function seededRandom(seed) {
  return (count) => (seed = (seed * 48271) % 2147483647) % count
}

export function shuffled(items, random) {
  const result = [...items]
  for (let index = result.length - 1; index > 0; index--) {
    const other = random(index + 1)
    ;[result[index], result[other]] = [result[other], result[index]]
  }
  return result
}

const ASCII = 'oak steel linen compact folding classic desk lamp kettle shelf basket garden travel set'.split(
  ' ',
)
const WORLD = [...ASCII.slice(0, 8), ...'café Größe señor чайник 書棚 ランプ 🌿'.split(' ')]

function record(random, index, vocabulary) {
  const pick = (items) => items[random(items.length)]
  const words = (count) => Array.from({ length: count }, () => pick(vocabulary)).join(' ')
  const maybeQuoted = (value) => (random(2) ? value : String(value))
  const flag = () => pick([true, false, 1, 0, 'true', 'false'])
  return {
    id: maybeQuoted(100000 + index),
    sku: random(2) ? 1000 + random(90000) : `SK-${random(90000)}`,
    name: words(2 + random(3)),
    url: `https://shop.example/products/${index}/${pick(ASCII)}`,
    price: maybeQuoted((1 + random(99999)) / 100),
    quantity: maybeQuoted(random(500)),
    inStock: flag(),
    featured: flag(),
    status: pick(['draft', 'active', 'archived']),
    note: random(3) ? null : words(4),
    tags: Array.from({ length: random(4) }, () => pick(ASCII)),
    seller: { id: maybeQuoted(1 + random(5000)), name: words(2), rating: maybeQuoted(random(51) / 10) },
    revision: random(40),
    ...(random(4) === 0 && { discount: maybeQuoted(5 * (1 + random(10))) }),
  }
}

function records(count, vocabulary, seed = 7) {
  const random = seededRandom(seed)
  return Array.from({ length: count }, (_, index) => record(random, index, vocabulary))
}

export const compactRecords = (count) => JSON.stringify(records(count, ASCII))

export const oneRecord = () => JSON.stringify(records(1, ASCII, 11)[0])

/** As `json_encode` writes by default: `\/` and `\uXXXX`. */
export const phpEscapedRecords = (count) =>
  JSON.stringify(records(count, WORLD))
    .replaceAll('/', '\\/')
    .replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

export function shuffledRecords(count) {
  const random = seededRandom(13)
  const reordered = records(count, WORLD).map((each) =>
    Object.fromEntries(shuffled(Object.entries(each), random)),
  )
  return JSON.stringify(reordered, null, 2)
}

export function exactRecords(count) {
  const random = seededRandom(17)
  const digits = (length) => Array.from({ length }, () => 1 + random(9)).join('')
  const maybeQuoted = (literal) => (random(2) ? literal : `"${literal}"`)
  const order = () =>
    `{"id":${maybeQuoted(digits(19))},"amount":${maybeQuoted(`${digits(1 + random(5))}.${digits(2)}`)},` +
    `"rate":"0.${digits(20)}","placedAt":"${new Date(1.6e12 + random(1e9) * 100).toISOString()}",` +
    `"items":${maybeQuoted(1 + random(20))},"paid":${random(2)},"customer":"${ASCII[random(ASCII.length)]}"}`
  return `[${Array.from({ length: count }, order)}]`
}

/** As a search server behind an XML converter sends them: a value is now bare, and now wrapped or in a list. */
export function wrappedRecords(count) {
  const random = seededRandom(19)
  const word = () => ASCII[random(ASCII.length)]
  const hit = (_, index) => ({
    id: random(2) ? 5000 + index : `doc-${index}`,
    title: random(2) ? word() : [word()],
    total: random(2) ? random(9000) : { value: random(9000), relation: 'eq' },
    owner: random(2) ? `user-${random(900)}` : { id: random(900), name: word() },
    score: random(1000) / 100,
  })
  return JSON.stringify(Array.from({ length: count }, hit))
}
