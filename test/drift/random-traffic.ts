// Responses for any OpenAPI document: its own examples, or values made from its schemas, damaged at random.

/** Mulberry32. */
export function randomOf(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed)
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
  return { chance: (share) => next() < share, pick: (items) => items[Math.floor(next() * items.length)] }
}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)

function followed(document, value) {
  for (let steps = 0; typeof value?.$ref === 'string' && steps < 20; steps++)
    value = decodeURIComponent(value.$ref)
      .split('/')
      .slice(1)
      .reduce((parent, key) => parent?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], document)
  return value
}

export function valueFor(document, written, random, depth = 0) {
  const schema = followed(document, written)
  if (!isObject(schema) || depth > 9) return null
  const inner = (part) => valueFor(document, part, random, depth + 1)
  if (schema.const !== undefined) return schema.const
  if (Array.isArray(schema.enum)) return random.pick(schema.enum)
  const { allOf = [], oneOf, anyOf, ...own } = schema
  const parts = [...allOf, ...[oneOf, anyOf].filter(Array.isArray).map(random.pick)]
  if (parts.length > 0) {
    const values = [own, ...parts].map(inner).filter((value) => value !== null)
    return values.every(isObject) ? Object.assign({}, ...values) : values.at(-1)
  }
  const type = random.pick([schema.type ?? (schema.properties ? 'object' : schema.items && 'array')].flat())
  if (type === 'array')
    return depth > 5 ? [] : random.pick([[], [0], [0], [0, 0]]).map(() => inner(schema.items))
  if (type === 'object') {
    const isWanted = (key) => [schema.required].flat().includes(key) || random.chance(0.8 - depth / 6)
    const fields = Object.entries(schema.properties ?? {}).filter(([key]) => isWanted(key))
    if (isObject(schema.additionalProperties)) fields.push(['some-key', schema.additionalProperties])
    return Object.fromEntries(fields.map(([key, part]) => [key, inner(part)]))
  }
  if (type === 'string') return schema.format === 'date-time' ? '2024-05-06T07:08:09Z' : 'text'
  return { integer: 3, number: 2.5, boolean: true }[type] ?? null
}

const SURPRISES = [
  null,
  null,
  '',
  'none',
  'other',
  -7,
  1.5,
  1e30,
  false,
  true,
  [],
  {},
  ['a', 1, null],
  { extra: { deep: [{ n: 1 }] } },
  [{ id: 'a' }],
]
const NEW_KEYS = ['added', 'addedToo', "it's", 'a.b', '12345', '__proto__', 'ID', 'constructor']

export function damaged(value, random, share) {
  if (random.chance(share)) return structuredClone(random.pick(SURPRISES))
  if (Array.isArray(value)) return value.map((item) => damaged(item, random, share))
  if (!isObject(value)) return value
  const entries = Object.entries(value).filter(() => !random.chance(share))
  if (random.chance(share * 3)) entries.push([random.pick(NEW_KEYS), random.pick(SURPRISES)])
  return Object.fromEntries(entries.map(([key, item]) => [key, damaged(item, random, share)]))
}

function segmentFor(document, owners, name) {
  const parameter = owners
    .flatMap((owner) => followed(document, owner).parameters ?? [])
    .map((each) => followed(document, each))
    .findLast((each) => each.in === 'path' && each.name === name)
  return followed(document, parameter?.schema ?? parameter)?.enum?.[0] ?? '1'
}

/** Each has the `method`, the `template` and a `url` of its operation, a `status` and a `body`. */
export function responsesFor(document, random, share) {
  return Object.entries(document.paths ?? {}).flatMap(([template, item]) =>
    Object.entries(followed(document, item) ?? {}).flatMap(([method, operation]) =>
      Object.entries(/^(?:get|post|put|patch|delete)$/.test(method) ? (operation.responses ?? {}) : {})
        .filter(([status]) => /^2\d\d$/.test(status))
        .flatMap(([status, written]) => {
          const response = followed(document, written)
          const medium = response?.content?.['application/json'] ?? response
          if (!medium?.schema) return []
          const examples = Object.values(medium.examples ?? {}).map((each) =>
            document.swagger ? each : followed(document, each)?.value,
          )
          const bodies = [
            ...examples.filter((each) => typeof each === 'object'),
            valueFor(document, medium.schema, random),
          ]
          const url = `https://example.test${document.basePath ?? ''}${template.replace(/\{([^}]*)\}/g, (_, name) => segmentFor(document, [item, operation], name))}`
          return bodies.map((body) => ({
            method: method.toUpperCase(),
            template,
            url,
            status: Number(status),
            body: damaged(body, random, share),
          }))
        }),
    ),
  )
}
