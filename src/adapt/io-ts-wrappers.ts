// The wrappers of io-ts-types keep the codec inside in a closure. Its errors give it away: io-ts's combinators
// name the part that has refused a value. So a wrapper is handed values that every part refuses.
import * as t from 'io-ts'
import type { JsonSchema } from '../../codecs/core/json-schema.js'
import type { OurError } from '../../codecs/core/io-ts-boundary.js'

/** No JSON, and unlike a symbol it can be put into a message. */
const REFUSED = (): void => {}

/** The default names. Under another, a wrapper cannot be told from a codec of the user's own. */
const WRAPPER_NAME =
  /^(?:withFallback\(|fromNullable\()*(?:(?:Option|(?:Readonly)?(?:NonEmptyArray|Set|Map))<|fromNewtype\()/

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
  const [one, other] = [REFUSED, () => {}].map((value) => decoded(codec, value))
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

/** `mapOutput` and `withEncode` hand on the very `validate` of the codec inside. */
function keepsRule({ validate }: t.Mixed): boolean {
  const pair: [t.Mixed, t.Mixed] = [t.string, t.null]
  const containers = [t.type({}), t.partial({}), t.strict({}), t.array(t.null), t.record(t.string, t.null)]
  return [
    t.string,
    t.number,
    t.boolean,
    t.Int,
    t.tuple(pair),
    t.union(pair),
    t.intersection(pair),
    ...containers,
  ].some((codec) => String(codec.validate) === String(validate))
}

export const isWrapper = (codec: t.Mixed): boolean => WRAPPER_NAME.test(codec.name) || keepsRule(codec)

const firstOf = (list: unknown): unknown =>
  Array.isArray(list) || list instanceof Set ? [...list][0] : undefined

/** The types of the scalars that come out as they went in, bare or in a `Some`. */
const scalarTypes = (codec: t.Mixed, isInList = false): string[] =>
  [1, 'a', true].flatMap((sample) => {
    const result = decoded(codec, isInList ? [sample] : sample)
    const right = result._tag === 'Right' ? result.right : undefined
    const value = (right as { value?: unknown } | undefined)?.value ?? right
    return (isInList ? firstOf(value) : value) === sample ? typeof sample : []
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
  // A scalar names no part, and `withFallback` and `withMessage` drop the errors that would.
  const [types, itemTypes] = [scalarTypes(codec), scalarTypes(codec, true)]
  if (types.length === 1) return { type: types[0] }
  return itemTypes.length === 1 ? { type: 'array', items: { type: itemTypes[0] } } : {}
}
