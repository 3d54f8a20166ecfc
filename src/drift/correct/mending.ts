// What the changes of the document share.
import { demandsOf } from '../../schema/conjunction.js'
import type { Located } from '../../schema/document.js'
import type { References } from '../../schema/references.js'
import type { Fault } from '../faults.js'
import type { Dialect } from './dialect.js'
import type { Draft, Reason } from './draft.js'
import type { Requests } from './requests.js'

export interface Mending {
  readonly draft: Draft
  readonly dialect: Dialect
  readonly requests: Requests
  /** Of the document that the faults were found in. */
  readonly references: References
}

export const because = ({ operations }: Fault, text: string, more?: Partial<Reason>): Reason => ({
  text,
  operations,
  loosens: true,
  ...more,
})

export const parentOf = ({ path }: Located): Pick<Located, 'path'> => ({ path: path.slice(0, -1) })

/** Where the keyword was all that showed the type, the type is stated, or any value would pass. */
export function dropKeyword(
  { draft }: Mending,
  schema: Pick<Located, 'path'>,
  keyword: string,
  type: string,
  reason: Reason,
): void {
  draft.set(schema, [keyword], undefined, reason)
  const value = draft.schemaAt(schema)
  const isPart = schema.path.at(-2) === 'allOf'
  const isBare = demandsOf({ value, path: [] }).every(
    (key) => key === 'format' || key.startsWith('exclusive'),
  )
  if (value && isBare && !isPart) draft.set(schema, ['type'], type, reason)
}
