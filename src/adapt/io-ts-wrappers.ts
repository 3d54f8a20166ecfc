// The wrappers of io-ts-types keep the codec inside in a closure. Its errors give it away: io-ts's combinators
// name the part that has refused a value. So a wrapper is handed values that every part refuses.
import * as t from 'io-ts'
import type { JsonSchema } from '../../codecs/core/json-schema.js'
import type { OurError } from '../../codecs/core/io-ts-boundary.js'

const REFUSED: unique symbol = /* @__PURE__ */ Symbol('refused')

/** The default names. Under another, a wrapper cannot be told from a codec of the user's own. */
const WRAPPER_NAME = /^(?:(?:Option|(?:Readonly)?(?:NonEmptyArray|Set|Map))<|fromNewtype\()/

export function decoded(codec: t.Mixed, value: unknown): t.Validation<unknown> {
  try {
    return codec.validate(value, [])
  } catch {
    return t.failures([])
  }
}

function errorsFor(codec: t.Mixed, value: unknown): OurError[] {
  const result = decoded(codec, value)
  return result._tag === 'Left' ? result.left : []
}

/** What `codec` gives in the place of any value that it cannot read, as `withFallback` does. */
export function fallbackOf(codec: t.Mixed): { readonly right: unknown } | undefined {
  const [one, other] = [REFUSED, Symbol()].map((value) => decoded(codec, value))
  return one._tag === 'Right' && other._tag === 'Right' && Object.is(one.right, other.right) ? one : undefined
}

/** The parts directly inside `codec` that refuse something of `value`, by key. */
const partsRefusing = (codec: t.Mixed, value: unknown): [string, t.Mixed][] => [
  ...new Map(
    errorsFor(codec, value).flatMap(({ context: [first] }) =>
      first ? [[first.key, first.type as t.Mixed]] : [],
    ),
  ),
]

/** `mapOutput` and `withEncode` hand on the very functions of the codec inside, and its name. */
const keepsRule = (codec: t.Mixed): boolean =>
  [t.string, t.number, t.boolean, t.Int].some(({ validate }) => validate === codec.validate) ||
  [t.type({}), t.partial({}), t.array(t.number)].some(
    ({ validate }) => String(validate) === String(codec.validate),
  )

export const isWrapper = (codec: t.Mixed): boolean => WRAPPER_NAME.test(codec.name) || keepsRule(codec)

/** The types of the scalars that come out as they went in, bare or in a `Some`. */
const scalarTypes = (codec: t.Mixed): string[] =>
  [1, 'a', true].flatMap((sample) => {
    const result = decoded(codec, sample)
    const value = result._tag === 'Right' ? (result.right as { value?: unknown } | undefined) : undefined
    return (value?.value ?? value) === sample ? typeof sample : []
  })

/** The JSON Schema of what a wrapper holds, as far as that shows. */
export function describeWrapped(codec: t.Mixed, of: (part: t.Mixed) => JsonSchema): JsonSchema {
  // One of our own codecs needs no mending.
  if (errorsFor(codec, REFUSED).some(({ fault, context }) => fault && context.length === 0)) return {}
  const partsFor = (value: unknown): t.Mixed[] => partsRefusing(codec, value).map(([, part]) => part)

  const branches = partsFor(REFUSED)
  if (branches.length > 0) {
    const isUnion =
      codec.name.includes(branches.map(({ name }) => name).join(' | ')) || scalarTypes(codec).length > 0
    return { [isUnion ? 'anyOf' : 'allOf']: branches.map(of) }
  }
  const positions = partsFor([])
  if (positions.length > 0)
    return { type: 'array', prefixItems: positions.map(of), minItems: positions.length }
  const [item] = partsFor([REFUSED])
  if (item) return { type: 'array', items: of(item) }

  const everyKey = new Proxy({}, { get: (_, key) => (typeof key === 'string' ? REFUSED : undefined) })
  const props = partsRefusing(codec, everyKey)
  if (props.length > 0) {
    const properties = Object.fromEntries(props.map(([key, part]) => [key, of(part)]))
    return { type: 'object', properties, required: partsRefusing(codec, {}).map(([key]) => key) }
  }
  const [value] = partsFor({ key: REFUSED })
  if (value) return { type: 'object', additionalProperties: of(value) }
  const types = scalarTypes(codec)
  return types.length === 1 ? { type: types[0] } : {}
}
