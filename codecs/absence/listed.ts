// Tells whether a value is one of those in `also`.
import { demand } from '../core/demand.js'
import { ExactNumber } from '../core/exact-number.js'
import { isContainer, isEmptyContainer, membersOf } from '../core/members.js'
import { spellingTable, type Spelling } from '../core/spellings.js'

/** A JSON value, as it is written in source. */
export type Listed =
  | string
  | number
  | bigint
  | boolean
  | null
  | ExactNumber
  | readonly Listed[]
  | { readonly [key: string]: Listed }

/** The listed scalars but null. */
export const spellingsIn = (also: readonly Listed[]): Spelling[] =>
  also.filter((value) => value !== null && !isContainer(value)) as Spelling[]

type Test = (input: unknown) => boolean

function containerTest(listed: object): Test {
  const isList = Array.isArray(listed)
  const tests = new Map(Object.entries(listed).map(([key, value]) => [key, listedTest([value])]))
  if (tests.size === 0) return isEmptyContainer
  return (input) => {
    const members = isList ? undefined : membersOf(input)
    const values = isList ? input : members?.values
    return (
      Array.isArray(values) &&
      values.length === tests.size &&
      values.every((value, index) => tests.get(members?.keys[index] ?? `${index}`)?.(value))
    )
  }
}

/** At any depth, a scalar matches quoted or bare. The order of keys does not matter. */
export function listedTest(also: readonly Listed[]): Test {
  const isJson = (value: unknown): boolean =>
    value === null ||
    value instanceof ExactNumber ||
    isContainer(value) ||
    !/object|function/.test(typeof value)
  demand(Array.isArray(also) && also.every(isJson), '`also` is a list of JSON values')
  const hasNull = also.includes(null)
  const containers = also.filter(isContainer).map(containerTest)
  const spellings = [...spellingsIn(also), ...(hasNull ? ['null'] : [])]
  const lookUp = spellingTable(
    spellings.map((value) => [value, true]),
    (text) => text,
  )
  return (input) =>
    input === null ? hasNull : lookUp(input) !== undefined || containers.some((test) => test(input))
}
