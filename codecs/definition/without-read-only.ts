import type * as t from 'io-ts'
import { field, type Field } from '../containers/field.js'
import type { Fields } from '../containers/struct.js'
import { argumentsOf, callOf } from './children.js'
import { mapCodec } from './map-codec.js'

const isReadOnly = (entry: Fields[string]): entry is Field =>
  'options' in entry && entry.options.readOnly === true

/** `codec`, but it writes its `readOnly` fields too. */
export const withoutReadOnly = (codec: t.Mixed): t.Mixed =>
  mapCodec(codec, (part) => {
    const call = callOf(part)
    const entries = call.kind === 'struct' ? Object.entries(call.args![0] as Fields) : []
    if (!entries.some(([, entry]) => isReadOnly(entry))) return part
    const fields = entries.map(([name, entry]) => [
      name,
      isReadOnly(entry) ? field(entry.codec, { ...entry.options, readOnly: false }) : entry,
    ])
    return call.build!(
      ...(argumentsOf({ ...call, args: [Object.fromEntries(fields)] }) as never[]),
    ) as t.Mixed
  })
