// The evidence: one `Place` for each path into the samples, with lists and maps folded to one item.
import type { Treatment } from './declarations.js'
import type { Role } from './key-role.js'
import { Scalars } from './scalars.js'

/** How a list or an object stands for a plainer one: the call that reads it. */
export interface Representation {
  readonly name: 'table' | 'pairs' | 'valuesOf' | 'array' | 'dateOf'
  readonly options?: object
}

/**
 * A document that names a typed format, one that is itself a schema, a map of strings such as `headers`,
 * or an object that has the same number bare under a shorter name.
 */
export type Surroundings = 'typedFormat' | 'schema' | 'stringMap' | 'besideItsNumber'

export class Place {
  count = 0
  readonly scalars = new Scalars()
  /** Objects with named keys. */
  objects: Objects | undefined = undefined
  lists: Lists | undefined = undefined
  /** Objects with only index keys: lists with gaps, or maps. */
  indexed: Lists | undefined = undefined
  /** Set where values went unexamined, so that nothing is known. */
  isUnknown = false
  /** What the user says it is. */
  declared: Treatment | undefined = undefined
  /** Set for the values in a list of names and values, which say nothing about each other. */
  holdsNamedValues = false
  /** Set where the values come from under different names, which were taken for the keys of a map. */
  spansNames = false
  within: Surroundings | undefined = undefined
  /** The representation of every list or object here. False once one had none, or another. */
  representation: Representation | false | undefined = undefined
  /** What those stand for. Only a thorough inference gathers it. */
  plain: Place | undefined = undefined
  /** The field that a bare value here stands for, once that has been given its evidence. */
  expands: string | undefined = undefined
  mergedInto: Place | undefined = undefined

  /** `name` is the nearest key that says something about the values. */
  constructor(
    readonly role: Role,
    readonly name = '',
  ) {}

  get hasContainers(): boolean {
    return (this.objects ?? this.lists ?? this.indexed) !== undefined
  }
}

export class Objects {
  count = 0
  fields = new Map<string, Place>()
  /** Takes the place of `fields` once the keys are known to be data. */
  entry: Place | undefined = undefined
  /** True where most keys that `entry` stands for are words, and so may name different things. */
  hasNamedKeys = false
  /** Set once a key found no room. No field is added from then on, as it could have come before. */
  isOpen = false
  mergedInto: Objects | undefined = undefined

  constructor(
    readonly role: Role,
    readonly name: string,
  ) {}
}

export class Lists {
  count = 0
  /** One for each position while all lists could be the same tuple, and then one for all. */
  items: Place[] = []
  mergedInto: Lists | undefined = undefined
}

/** Follows merges to the evidence that is still gathered. */
export function live<E extends { mergedInto: E | undefined }>(evidence: E): E {
  let current = evidence
  while (current.mergedInto) current = current.mergedInto
  // Shortens the way for next time.
  if (current !== evidence) evidence.mergedInto = current
  return current
}
