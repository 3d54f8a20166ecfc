// Learns the order in which the members of a struct come, and keeps the code for that order while it fits.
import { compilation } from '../../../compile/policy.js'
import { compileOrder, type CopyInOrder, type CodeHost } from './ordered-code.js'
import type { Member, StructTarget } from './target.js'

/** The threshold for compiling counts bytes. */
const BYTES_AN_OBJECT = 32
/** Code takes memory, and a recursive codec has no end of paths. */
const MAX_ORDERS = 200
/** The order is taken from so many objects before the code is made. */
const LESSONS = 128
/** The engine takes more time and memory to optimise a longer function than that gains. */
const MAX_MEMBERS = 32

/** An object that does not fit is copied twice, so more than one in eight of them end the code. */
const MISFIT_COST = 8
const MAX_CREDIT = 256

export class MemberOrder {
  copy: CopyInOrder | undefined = undefined
  /** The members of the lessons so far, in their order. */
  readonly #learnt: Member[] = []
  #patience: number
  /** Objects until the code is made. */
  #wait: number
  #credit = 0

  constructor(
    private readonly members: StructTarget,
    private readonly host: CodeHost,
  ) {
    this.#wait = this.#patience = members.id < MAX_ORDERS ? compilation.threshold / BYTES_AN_OBJECT : Infinity
  }

  /** Counts an object that is copied without the code. True where it wants to know the members. */
  isLearning(): boolean {
    return this.copy === undefined && --this.#wait < LESSONS
  }

  learn(came: readonly Member[]): void {
    const order = this.#learnt
    if (Math.max(came.length, this.members.declared.length) > MAX_MEMBERS) return this.#startOver()
    let next = 0
    for (const member of came) {
      // Of the keys for one field, the latest stays.
      const at = order.findIndex((each) => each === member || (each.rank === member.rank && each.rank >= 0))
      if (at >= 0) order.splice(at, 1)
      next = at >= next ? at : at >= 0 ? next - 1 : next
      order.splice(next++, 0, member)
    }
    if (order.length > MAX_MEMBERS) return this.#startOver()
    if (this.#wait > 0) return
    this.#credit = MAX_CREDIT
    this.copy = compileOrder(order, this.members, this.host)
    if (!this.copy) this.#startOver()
  }

  noteFit(): void {
    if (this.#credit < MAX_CREDIT) this.#credit++
  }

  noteMisfit(): void {
    if ((this.#credit -= MISFIT_COST) < 0) this.#startOver()
  }

  #startOver(): void {
    this.copy = undefined
    this.#learnt.length = 0
    this.#wait = this.#patience = 4 * this.#patience + 1
  }
}
