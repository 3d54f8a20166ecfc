import type * as t from 'io-ts'
import type { Fault, Hint, IssueCode, Key } from './issue.js'
import type { KnownSecrets } from './known-secrets.js'
import type { CoercionRule, Notes } from './note.js'
import { Rounded } from './rounded.js'
import type { Trials } from './trials.js'

/** What a rule returns once it has recorded why it refuses a value. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol('failed')
export type Failed = typeof FAILED

/** For hot loops. Where values of all types pass, V8 leaves a bare `===` to a call into its runtime. */
export const isFailed = (value: unknown): value is Failed => typeof value === 'symbol' && value === FAILED

/** Thrown through every rule at once, so that a cyclic value ends the reading without a search. */
export const TOO_DEEP: RangeError = /* @__PURE__ */ new RangeError('nested too deeply')

export const MAX_DEPTH = 512
export const MAX_ISSUES = 100

/** A rule. It gives the value, or records a fault and gives `FAILED`. */
export type Read = (input: unknown, reading: Reading) => unknown

/** Carries parsed text through other people's codecs, which must see what `JSON.parse` would give. */
export interface Bridge {
  /** `isReadAgain` says that others may need the value after `codec` has had it. */
  handOver(parsed: unknown, codec: t.Mixed, isReadAgain: boolean): Handover
}

export interface Handover {
  readonly plain: unknown
  /** Gives the text's digits and key order back to a value that the foreign codec hands to one of ours. */
  takeBack(plain: unknown, context: t.Context | undefined): unknown
}

/** The state of one decoding call. Rules keep nothing elsewhere, so decoding is re-entrant. */
export class Reading {
  path: Key[] = []
  faults: Fault[] = []
  /** Set while a coercion log listens. */
  notes: Notes | undefined = undefined
  /** True while a log or a union wants leniencies counted; rules may skip costly comparisons otherwise. */
  watched = false
  coercions = 0
  stripped = 0
  /** True inside a secret field. */
  secret = false
  /** Set once a codec with a secret field has taken part. */
  secrets: KnownSecrets | undefined = undefined
  /** The last object in which a struct found none of its keys. */
  missed: unknown = FAILED
  rejectsDuplicates = false
  /** True where the parser leaves a repeated key in its tree, which no rule can read. */
  declare keepsDuplicates?: boolean
  /** The text that is being read, if any. */
  declare source?: { readonly bytes: Uint8Array; readonly end: number } | undefined
  /** Set while `preserving` follows the reading. It hears of `readAt` by itself, and of other steps through this. */
  declare follow?: ((node: never, input: unknown, read: () => unknown) => unknown) | undefined
  /** Set with `follow`. Gives the codec that is to read in place of someone else's. */
  declare swap?: ((codec: t.Mixed) => t.Mixed) | undefined
  bridge: Bridge | undefined = undefined
  /** Tells whether one of io-ts's own unions is going to discard what is read at `context`. */
  isDiscarded: ((context: t.Context) => boolean) | undefined = undefined
  /** Set while alternatives are tried. */
  trials: Trials | undefined = undefined

  constructor(
    public maxIssues: number = MAX_ISSUES,
    public maxDepth: number = MAX_DEPTH,
  ) {}

  /** True once decoding should stop. */
  get full(): boolean {
    return this.faults.length >= this.maxIssues
  }

  fail(code: IssueCode, expected: string, input: unknown, hint?: Hint, more?: Partial<Fault>): Failed {
    if (input === undefined) code = 'missing'
    if (code === 'type' && input instanceof Rounded)
      [code, hint] = ['precision', 'a step before it rounded it']
    const { secret } = this
    this.faults.push({ path: this.path.slice(), code, expected, input, hint, secret, ...more })
    return FAILED
  }

  /** Refuses a key, where the usual "expected …, got …" has nothing to say. */
  failKey(key: Key, code: IssueCode, message: string): Failed {
    return this.fail(code, '', null, undefined, { path: [...this.path, key], message })
  }

  note(rule: CoercionRule, from: unknown): void {
    if (rule === 'unknown_key' || rule === 'skipped_item') this.stripped++
    else this.coercions++
    this.notes?.push({
      path: this.path.slice(),
      rule,
      from,
      secret: this.secret,
      isParsed: Boolean(this.bridge),
    })
  }

  noteAt(key: Key, rule: CoercionRule, from: unknown): void {
    if (!this.watched) return
    this.path.push(key)
    this.note(rule, from)
    this.path.pop()
  }

  /** Notes or refuses a key that has come before, with the value `replaced`. */
  repeatKey(key: Key, replaced: unknown): void {
    if (!this.rejectsDuplicates) this.noteAt(key, 'duplicate_key', replaced)
    else if (!this.full) this.failKey(key, 'duplicate_key', 'the key comes more than once')
  }

  /** Gives `value`, noting that `from` is not how it would be written. */
  coerced<A>(value: A, from: unknown): A {
    if (this.watched) this.note('coerced', from)
    return value
  }

  /** A rule calls this before it reads what a list or an object holds. */
  descend(): void {
    if (this.path.length >= this.maxDepth) throw TOO_DEEP
  }

  /** `field` is the struct's field that is read, for `preserving`. */
  readAt(key: Key, node: { readonly read: Read }, input: unknown, field?: object): unknown
  readAt(key: Key, node: { readonly read: Read }, input: unknown): unknown {
    this.path.push(key)
    const value = node.read(input, this)
    this.path.pop()
    return value
  }

  /** Gives a function that takes back all that was recorded from now on, and returns the faults. */
  checkpoint(): () => Fault[] {
    const { coercions, stripped, notes } = this
    const noteCount = notes?.length ?? 0
    const faultCount = this.faults.length
    return () => {
      this.coercions = coercions
      this.stripped = stripped
      if (notes) notes.length = noteCount
      return this.faults.splice(faultCount)
    }
  }
}
