// Ways of writing a string that a codec with options reads, and that all strings at a place may share.
import { isPlaceholder } from '../../../codecs/absence/absence.js'
import { numeralOf } from '../../../codecs/core/numeral.js'
import { FAILED } from '../../../codecs/core/reading.js'
import { durationOf } from '../../../codecs/dates/duration-of.js'
import { lenientNumber, NON_FINITE } from '../../../codecs/scalars/lenient-number.js'
import { mendMojibake } from '../../../codecs/scalars/text/mojibake.js'
import { decodeReferences } from '../../../codecs/scalars/text/references.js'
import { detached } from './detached.js'
import { attempt } from './probe.js'

interface Tests {
  /** True for a string that the codec would read rightly. */
  readonly fits: (text: string) => boolean
  /** True for one of those that shows the idiom. */
  readonly proves: (text: string) => boolean
}

const duration = /* @__PURE__ */ durationOf({ unit: 's' })

const IDIOMS = {
  // Leading zeros or more digits make it an address or a hash.
  hex: { fits: (text) => /^0x(?:0|[1-9a-f][\da-f]{0,23})$/i.test(text), proves: () => true },
  nonFinite: {
    fits: (text) =>
      NON_FINITE.test(text) || (!/^-?0\d/.test(text) && attempt(lenientNumber, text) !== FAILED),
    proves: (text) => /inf/i.test(text),
  },
  // A number does not say its unit, `5m` may be metres, `1:02:05` a time of day, and Jira's `1d` has 8 hours.
  duration: {
    fits: (text) =>
      (text === '0' || !numeralOf(text)) && !/^[^P]*[wd]/.test(text) && attempt(duration, text) !== FAILED,
    proves: (text) => /^-?P.*T|\d[hm] ?\d/.test(text),
  },
  // Markup needs its references, and a bare `&` shows that nothing was escaped.
  entities: {
    fits: (text) => !/<[a-z/!]|&(?![#\w]{1,32};)/i.test(text),
    proves: (text) => text.includes('&') && decodeReferences(text) !== text,
  },
  mojibake: { fits: () => true, proves: (text) => mendMojibake(text) !== text },
} satisfies Record<string, Tests>

export type Idiom = keyof typeof IDIOMS

const ALL = Object.keys(IDIOMS) as Idiom[]

export class Idioms {
  private fitting: readonly Idiom[] = ALL
  private examples: Partial<Record<Idiom, string>> | undefined = undefined

  add(text: string): void {
    if (text.length < 10 && isPlaceholder(text)) return
    for (const idiom of this.fitting) {
      const { fits, proves }: Tests = IDIOMS[idiom]
      if (!fits(text)) this.fitting = this.fitting.filter((each) => each !== idiom)
      else if (!this.examples?.[idiom] && proves(text))
        this.examples = { ...this.examples, [idiom]: detached(text.slice(0, 80)) }
    }
  }

  merge(other: Idioms): void {
    if (other.fitting !== ALL) this.fitting = this.fitting.filter((idiom) => other.fitting.includes(idiom))
    if (other.examples) this.examples = { ...other.examples, ...this.examples }
  }

  /** A string that proves the idiom, where none has spoken against it. */
  proofOf(idiom: Idiom): string | undefined {
    return this.fitting.includes(idiom) ? this.examples?.[idiom] : undefined
  }
}
