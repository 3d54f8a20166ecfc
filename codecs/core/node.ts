import type * as t from 'io-ts'
import type { Attempt, TextCompiler } from './attempt.js'
import type { Facts } from './facts.js'
import type { HasSchema } from './json-schema.js'
import type { KeyMatcher } from './key-matcher.js'
import type { Failed, Read, Reading } from './reading.js'

/** The inside of a codec: what its parents, the compiler and the schema writer work with. */
export interface Node extends HasSchema {
  readonly codec: t.Mixed
  readonly isOurs: boolean
  read: Read
  /** Gives the facts in which it differs from `PLAIN_FACTS`. */
  readonly declare: (() => Partial<Facts>) | undefined
  /** Not set until `factsOf` has been asked. */
  facts: Facts | undefined
  /** A value of this `typeof` gives itself, and the log hears nothing of it. A struct then spares the call. */
  readonly asIs?: 'string' | 'boolean' | undefined
  /** For the compiler, and for those who take its shortcuts. */
  readonly shape: Shape | undefined
  /** The codecs that may read for it. Unlike its children, they include those that it hides or has made itself. */
  readonly parts: () => readonly Node[]
  /** True where it writes something for a field that the value lacks. */
  writesGaps?: boolean
  /** The bytes of text that it has read as the root, as far as the choice of a reader depends on them. */
  textRead?: number
  /** The keys of its own secret fields. */
  readonly secretKeys: readonly string[]
  /** Those of all that it is made of, too. Not set until `secretsOf` has looked. */
  heldSecrets: readonly string[] | undefined
}

/**
 * What a codec tells the compiler about itself. A codec with no shape is still compiled around:
 * the reader parses that one value and calls the codec's rule.
 */
export type Shape =
  | ScalarShape
  | TokenShape
  | SplitShape
  | StructShape
  | ListShape
  | RecordShape
  | TupleShape
  | TaggedShape
  | SelectShape
  | WrapperShape

/** Readers see through these, to the codec inside (`route.ts`). */
export type WrapperShape = AbsenceShape | RefinedShape | QuotedShape | LazyShape | FallbackShape

/** Such a shape brings its part of the text reader (`codecs/shapes`), so bundles without the codec go without it. */
export interface ReadingText {
  /** The attempt that reads `node` from text. With none, every value is left to the rule. */
  readonly fromText: (compiler: TextCompiler<Node>, node: Node) => Attempt | undefined
}

export type CoreShape = Exclude<Shape, WrapperShape>

export type Step = (attempted: unknown) => unknown

/** A codec's attempt is that of `core`, which wraps no other, and then the steps in order. */
export interface Route {
  readonly core: Node
  readonly shape: CoreShape
  readonly steps: readonly Step[]
}

export interface Wrapping {
  /** Its own route, made from that of the codec inside. */
  readonly through: (route: Route, isWatched: boolean) => Route | undefined
}

/** What an absent value gives, or `FAILED` where the rule must say. */
export type Gap = null | undefined | Failed

export interface HasGap extends Wrapping {
  /** See `gapOf`. */
  readonly gap: (isNull?: boolean, isWatched?: boolean) => Gap
}

/**
 * A promise about the common spellings:
 * - `string`: every string gives itself.
 * - `integer`: up to 15 digits, bare or quoted, give that number.
 * - `number`: a JSON number that is finite and no long integer, bare or quoted, gives the nearest double.
 * - `boolean`: `true` and `false`, and 1 and 0 bare or quoted, give that boolean.
 * - `choice`: a string that is one of `choices` gives itself.
 */
export interface ScalarShape {
  readonly kind: 'scalar'
  readonly takes: 'string' | 'integer' | 'number' | 'boolean' | 'choice'
  readonly choices?: readonly string[]
  /** The promise about a `number` ends at 15 digits. */
  readonly neverRounds?: boolean
  /** The attempt that reads a `number` or a `choice` from text. */
  readonly fromText?: (compiler: TextCompiler<Node>) => Attempt
}

/** Where nobody listens, a number or a string can be read from its bytes. */
export interface TokenShape extends ReadingText {
  readonly kind: 'token'
  /** Quotes are left out, and must make no difference. Gives undefined where the rule must decide, as for any escape. */
  readonly make: (bytes: Uint8Array, from: number, to: number) => unknown
}

/** A value of some kinds gives what another codec gives for it, if that gives anything. */
export interface SplitShape extends ReadingText {
  readonly kind: 'split'
  /** Each has bits of `Kind`. Where a log listens, the other codec must report the same too. */
  readonly branches: (isWatched: boolean) => readonly (readonly [kinds: number, node: Node])[]
  /** True where null gives itself. */
  readonly keepsNull?: boolean
}

export interface StructField {
  /** The key in the decoded value. */
  readonly name: string
  /** The key on the wire, then its aliases. */
  readonly keys: readonly string[]
  readonly node: Node
  readonly secret?: boolean | undefined
  readonly readOnly?: boolean | undefined
  /** Tells whether encoding leaves this encoded value out. */
  readonly omits?: ((encoded: unknown) => boolean) | undefined
}

export interface StructShape {
  readonly kind: 'struct'
  readonly fields: readonly StructField[]
  readonly matcher: KeyMatcher
  /** The names and keys of all fields. */
  readonly taken: ReadonlySet<string>
  /** `'log'` is a tolerant struct's: it keeps a key, and reports it as `'strip'` does. */
  readonly unknown: 'strip' | 'keep' | 'reject' | 'log'
  readonly rest: Node | undefined
  /** Set where other keys are kept: `rest`, or what reads any JSON. */
  readonly keep: Pick<Node, 'read'> | undefined
  /** True where an object with none of the fields is for the codec's rule to judge. */
  readonly needsKey?: boolean
  /** Where nobody listens, this codec reads the values that are kept, whenever it succeeds. The default is `rest`. */
  readonly kept?: Node | undefined
  /** True for the key of a field that has been taken out, which is never kept. */
  readonly isRemoved?: (key: string) => boolean
}

/** A real list gives the list of its items' values. */
export interface ListShape extends ReadingText {
  readonly kind: 'list'
  readonly item: Node
  /** Set where bad items are dropped: gives an item's value, or reports it and gives `FAILED`. */
  readonly readOrSkip?: ((input: unknown, reading: Reading) => unknown) | undefined
}

export interface RecordShape extends ReadingText {
  readonly kind: 'record'
  readonly item: Node
}

export interface TupleShape extends ReadingText {
  readonly kind: 'tuple'
  readonly items: readonly Node[]
}

export interface TaggedShape extends ReadingText {
  readonly kind: 'tagged'
  /** The tag field, with a codec that reads the tags of all members. */
  readonly tag: StructField
  readonly members: readonly Node[]
  /** True for a key that the first member would take for the tag. */
  readonly isTagKey: (key: string) => boolean
  /** True where all members take the same keys for the tag, so that a member's success confirms its tag. */
  readonly hasPlainTag: boolean
  /** The index in `members` for each decoded tag. */
  readonly memberByTag: ReadonlyMap<unknown, number>
}

/** An object gives what one other codec gives for it, which its keys and tags select. */
export interface SelectShape extends ReadingText {
  readonly kind: 'select'
}

/** What `inner` can read stays as it is, unless `hasAlso`. */
export interface AbsenceShape extends HasGap {
  readonly kind: 'absence'
  readonly inner: Node
  /** What an absent value becomes; a `default` comes from the rule alone. */
  readonly gives: 'null' | 'undefined' | 'default'
  readonly hasAlso: boolean
}

/** `check`, `convert` and the like: a step after `inner`. */
export interface RefinedShape extends Wrapping {
  readonly kind: 'refined'
  readonly inner: Node
  /** The step back, where it changes the value. */
  readonly undo?: (value: unknown) => unknown
}

export interface QuotedShape extends Wrapping {
  readonly kind: 'quoted'
  readonly inner: Node
}

/** `t.recursion`. */
export interface LazyShape {
  readonly kind: 'lazy'
  readonly resolve: () => Node
}

/** What the codec inside reads stays as it is. Whatever it refuses, the codec's own rule may yet read. */
export interface FallbackShape extends HasGap {
  readonly kind: 'fallback'
  readonly resolve: () => Node
}
