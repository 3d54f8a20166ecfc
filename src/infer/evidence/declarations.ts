// What the user has said about places, by path.
import type { Key } from '../../../codecs/core/issue.js'
import type { DeclaredKind } from '../../plan/cleaning.js'
import { EACH, type Step } from '../../stream/path.js'

export type Treatment = DeclaredKind | 'keep'

export type Declaration =
  | { readonly path: readonly Step[]; readonly as: Treatment }
  | { readonly path: readonly Step[]; readonly as: 'null'; readonly word: string }

/** A declaration, with the number of its steps that lead here. */
type Progress = readonly [Declaration, number]

/** The declarations that concern one place or something below it. */
export class Declared {
  /** What this very place is. Keeping beats all else, and otherwise the last one counts. */
  readonly as: Treatment | undefined
  /** The words that are no value here. */
  readonly nulls: readonly string[]
  readonly #open: readonly Progress[]
  readonly #named: ReadonlySet<Step>
  readonly #children = new Map<Step, Declared | undefined>()
  #lone: Declared | undefined

  /** `matched` collects the declarations whose place has come. */
  private constructor(
    all: readonly Progress[],
    readonly matched: Set<Declaration>,
  ) {
    const here = all.flatMap(([each, steps]) => (steps === each.path.length ? each : []))
    for (const each of here) matched.add(each)
    const treatments = here.flatMap(({ as }) => (as === 'null' ? [] : as))
    this.as = treatments.includes('keep') ? 'keep' : treatments.at(-1)
    this.nulls = here.flatMap((each) => (each.as === 'null' ? each.word : []))
    this.#open = all.filter(([each, steps]) => steps < each.path.length)
    this.#named = new Set(this.#open.map(([each, steps]) => each.path[steps]))
  }

  static root(declarations: readonly Declaration[]): Declared | undefined {
    return declarations.length > 0
      ? new Declared(
          declarations.map((each) => [each, 0]),
          new Set(),
        )
      : undefined
  }

  /** The word `false` also stands for the boolean, which is PHP's way to say no value. */
  isNull(value: unknown): boolean {
    return (typeof value === 'string' || value === false) && this.nulls.includes(String(value))
  }

  /** True where a path goes through this key by name. */
  names(key: Key): boolean {
    return this.#named.has(String(key))
  }

  child(key: Key): Declared | undefined {
    const step = this.names(key) ? String(key) : EACH
    if (!this.#children.has(step)) {
      const next = this.#progressAfter(step)
      this.#children.set(step, next.length > 0 ? new Declared(next, this.matched) : undefined)
    }
    return this.#children.get(step)
  }

  /** For an item that came without its list, which a path may name either way. */
  get lone(): Declared {
    const own = this.#open.filter(([each, steps]) => each.path[steps] !== EACH)
    return (this.#lone ??= new Declared([...own, ...this.#progressAfter('0')], this.matched))
  }

  #progressAfter(step: Step): Progress[] {
    return this.#open.flatMap(([each, steps]): Progress[] =>
      each.path[steps] === EACH || each.path[steps] === step ? [[each, steps + 1]] : [],
    )
  }
}
