// What a codec can write beside what it decodes: an object without its defaults, or with keys of two types.
// These marks exist in types alone. They are optional, so a plain codec still passes for a marked one.
import type * as t from 'io-ts'

/** `G` is the wider type that the codec can write. */
export type Takes<G> = { readonly _given?: G }

/** For a container around a codec that takes `G`, which then takes `Wider`. */
export type AlsoTakes<G, Wider> = [G] extends [never] ? unknown : { readonly _given?: Wider }

/** Marks a one-way codec that a request gives `I`, and never what it decodes to. */
export type Sends<I> = Takes<I> & { readonly _sends?: [I] }

/** Marks a codec or a field whose value need not be given. */
export type Omittable = { readonly _omittable?: true }

/** `M` is `true` for a codec with that mark. */
export type MayBeOmittable<M> = { readonly _omittable?: M }

/** For a wrapper that leaves a missing value to the codec inside. */
export type StaysOmittable<M> = [M] extends [never] ? unknown : Omittable

/** `never` where the codec takes no more than it decodes. */
export type WiderOf<C> = '_given' extends keyof C ? Exclude<C['_given'], undefined> : never

/** All that a codec can write. */
export type Given<C extends t.Mixed> = '_sends' extends keyof C
  ? Extract<C['_sends'], [unknown]>[0]
  : [WiderOf<C>] extends [never]
    ? t.TypeOf<C>
    : WiderOf<C> | Exclude<t.TypeOf<C>, WiderOf<C>>
