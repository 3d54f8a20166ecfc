// The smallest change of the document for each kind of fault.
import type { Kind } from '../compare/departure.js'
import type { Fault } from '../faults.js'
import { mendValues, mendVariants } from './mend-choices.js'
import { mendMissingKey, mendNewKeys } from './mend-keys.js'
import { mendConstraint, mendFormat } from './mend-scalars.js'
import { mendNull, mendTypes } from './mend-types.js'
import type { Mending } from './mending.js'
import { withSharedTypes } from './shared-types.js'

const MENDERS: Partial<Record<Kind, (mending: Mending, fault: Fault) => void>> = {
  missing: mendMissingKey,
  unknown_key: mendNewKeys,
  null: mendNull,
  placeholder: mendNull,
  type: mendTypes,
  unknown_value: mendValues,
  unknown_variant: mendVariants,
  format: mendFormat,
  constraint: mendConstraint,
}

/** These may move a schema, and with it the places that other faults name. */
const MOVING: readonly Kind[] = ['null', 'placeholder', 'type']

const depthOf = ({ kind, schemas, rivals }: Fault): number =>
  MOVING.includes(kind) || rivals
    ? Math.max(0, ...schemas.map(({ path }) => path.length))
    : Number.MAX_SAFE_INTEGER

export function mend(mending: Mending, faults: readonly Fault[]): void {
  const deepestFirst = withSharedTypes(faults, mending.references).sort((a, b) => depthOf(b) - depthOf(a))
  for (const fault of deepestFirst) MENDERS[fault.kind]?.(mending, fault)
}
