import { ExactNumber } from '../../../codecs/core/exact-number.js'
import { narrowed } from '../../../codecs/core/json-value.js'
import { Members } from '../../../codecs/core/members.js'
import { Rounded } from '../../../codecs/core/rounded.js'
import { plainScalar } from './plain-copies.js'

/** All numbers of the input that have one double. Null stands where they differ. */
interface Sources {
  only: unknown
  readonly byKey: Map<string | undefined, unknown>
  /** True where the double is not the value of one of them. */
  isLossy: boolean
}

/** A double of more characters is no constant that a step might happen to use. */
const SHORT = 15

const agreed = (known: unknown, next: unknown): unknown =>
  known === undefined || String(known) === String(next) ? next : null

/** Finds the number in the text that a double stands for, once a foreign step has copied or moved it. */
export class SentNumbers {
  readonly #sources = new Map<unknown, Sources>()

  /** `parsed` is all that the step could see. */
  constructor(parsed: unknown) {
    this.#add(parsed, undefined)
  }

  #add(parsed: unknown, key: string | undefined): void {
    const double = plainScalar(parsed)
    if (parsed instanceof Members)
      parsed.values.forEach((value, index) => this.#add(value, parsed.keys[index]))
    else if (Array.isArray(parsed)) for (const item of parsed) this.#add(item, key)
    else if (typeof double === 'number') {
      const sources = this.#sources.get(double) ?? { only: undefined, byKey: new Map(), isLossy: false }
      this.#sources.set(double, sources)
      sources.only = agreed(sources.only, parsed)
      sources.byKey.set(key, agreed(sources.byKey.get(key), parsed))
      sources.isLossy ||= typeof (parsed instanceof ExactNumber ? narrowed(parsed) : parsed) === 'object'
    }
  }

  /** `key` is the nearest key above the number, where the step's result shows one. */
  find(double: number, key: string | undefined): unknown {
    const sources = this.#sources.get(double)
    if (!sources) return double
    const { only, byKey, isLossy } = sources
    if (!isLossy) return byKey.get(key) ?? (((key === undefined || double % 1 !== 0) && only) || double)
    const isSame = key === undefined || byKey.has(key) || String(double).length > SHORT
    return (isSame && only) || new Rounded(double)
  }
}
