// The types of what `tolerant` reads. They come from the decoded type alone, which lets them follow recursion.
import type { Flat } from '../containers/struct.js'
import type { JsonValue } from '../core/json-value.js'

export type NoMask = Record<never, never>

/** A `Date`, a `Decimal` or an instance of a user's class, which is read whole. */
type HasMethods<A> = 0 extends 1 & A[keyof A]
  ? false
  : [Extract<A[keyof A], (...args: never[]) => unknown>] extends [never]
    ? false
    : true

/** Without index signatures. */
type FieldNames<A> = keyof { [K in keyof A as string extends K ? never : number extends K ? never : K]: 1 }

type Structs<A> = A extends readonly unknown[]
  ? never
  : A extends object
    ? HasMethods<A> extends true
      ? never
      : A
    : never

type IsUnion<A, All = A> = A extends unknown ? ([All] extends [A] ? false : true) : never

type IsListed<V> = [V] extends [string | number]
  ? string extends V
    ? false
    : number extends V
      ? false
      : true
  : false

/** True among the results where a member has a single value under `K` or shares none, and others have others. */
type Tells<Member extends S, S, K extends keyof S> = Member extends unknown
  ? [NonNullable<S[K]>] extends [Member[K]]
    ? false
    : IsUnion<NonNullable<Member[K]>> extends false
      ? true
      : [NonNullable<Exclude<S, Member>[K & keyof Exclude<S, Member>] & Member[K]>] extends [never]
        ? true
        : false
  : never

/** The fields that tell the members of a union apart. They keep their listed values, so that they narrow. */
type Tags<S> =
  true extends IsUnion<S>
    ? {
        [K in keyof S & string]: IsListed<NonNullable<S[K]>> extends true
          ? true extends Tells<S, S, K>
            ? K
            : never
          : never
      }[keyof S & string]
    : never

type Inside<M, K> = K extends keyof M ? (M[K] extends true ? NoMask : M[K]) : NoMask

type FieldOf<A, K extends keyof A, M, T> = K extends T
  ? Exclude<A[K], undefined>
  : Tolerant<Exclude<A[K], undefined>, Inside<M, K>>

type TolerantObject<A, M, T> = [FieldNames<A>] extends [never]
  ? { [K in keyof A]: Tolerant<A[K], M> }
  : [keyof M & keyof A] extends [never]
    ? { [K in keyof A]?: FieldOf<A, K, M, T> }
    : Flat<
        { [K in keyof A as K extends keyof M ? K : never]-?: FieldOf<A, K, M, T> } & {
          [K in keyof A as K extends keyof M ? never : K]?: FieldOf<A, K, M, T>
        }
      >

type TolerantMember<A, M, T> = A extends readonly unknown[]
  ? A[number][] extends A
    ? (Tolerant<A[number], M> | undefined)[]
    : { [I in keyof A]: Tolerant<A[I], M> | undefined }
  : A extends object
    ? HasMethods<A> extends true
      ? A
      : TolerantObject<A, M, T>
    : IsListed<A> extends true
      ? A | (string & {}) | (number & {})
      : A

/**
 * What `tolerant` gives in place of `A`: each field that the mask `M` does not mark is optional, each item may
 * be undefined, and an enum also takes other strings and numbers.
 */
export type Tolerant<A, M = NoMask> = [JsonValue] extends [A] ? A : TolerantMember<A, M, Tags<Structs<A>>>

/** The objects whose fields a mask names, behind lists, records and null. Ten levels of those are followed. */
type Masked<A, Depth extends unknown[] = []> = Depth['length'] extends 10
  ? never
  : A extends readonly unknown[]
    ? Masked<A[number], [...Depth, 0]>
    : A extends Structs<A>
      ? [FieldNames<A>] extends [never]
        ? Masked<A[keyof A], [...Depth, 0]>
        : A
      : never

type NamesIn<S> = S extends unknown ? FieldNames<S> : never

type ValueIn<S, K> = S extends unknown ? (K extends keyof S ? S[K] : never) : never

/** Marks fields of `A`, in the shape of the value: `{ id: true, owner: { login: true } }`. */
export type Mask<A> = { readonly [K in NamesIn<Masked<A>>]?: true | Mask<ValueIn<Masked<A>, K>> }

/** A type parameter is not checked for stray keys, so this makes each of them `never`. */
export type WithoutStrays<M, A> = {
  readonly [K in keyof M]: K extends NamesIn<Masked<A>>
    ? M[K] extends true
      ? true
      : WithoutStrays<M[K], ValueIn<Masked<A>, K>>
    : never
}
