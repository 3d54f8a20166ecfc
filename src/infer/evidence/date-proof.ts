// Whether the strings at a place are dates, once days, local times and the order of day and month count too.
import { DAY } from '../../../codecs/dates/calendar.js'
import type { Order } from '../../../codecs/dates/day-text.js'
import { ISO_DAY } from '../../../codecs/dates/iso-text.js'
import { momentReader, type Moment } from '../../../codecs/dates/moment.js'
import { UNSET, type Refusal } from '../../../codecs/dates/refusal.js'
import { settingsOf } from '../../../codecs/dates/settings.js'
import { detached, withMore } from './detached.js'
import { isPlainInstant } from './probe.js'

const ORDERS = ['dmy', 'mdy'] as const

const MAX_ZEROS = 8

const readers = /* @__PURE__ */ new Map<Order | undefined, (input: unknown) => Moment | Refusal>()

export function momentOf(input: unknown, order?: Order): Moment | Refusal {
  if (!readers.has(order)) readers.set(order, momentReader(settingsOf({ order })))
  return readers.get(order)!(input)
}

/** Day and month in digits, in front of the year. */
export const hasOrder = (text: string): boolean => /^\D*\d\d?[-/.] ?\d\d?[-/.]/.test(text)

export const isDayOnly = (text: string, { time, isLocal }: Moment): boolean =>
  isLocal && time % DAY === 0 && !/\d:\d|\dt\d|\d ?[ap]\.?m|\d{12}/i.test(text)

export class DateProof {
  count = 0
  /** The first value that `--thorough` would change, or else the first time with no zone. */
  example: string | undefined = undefined
  wouldChange = false
  hasDays = false
  hasLocalTimes = false
  hasInstants = false
  /** The spellings of "no date". */
  zeros: readonly string[] = []
  /** As bits, the `ORDERS` that fit every value. */
  private orders = 0b11
  private isAmbiguous = false

  /** False where the text is no date. A year of two digits proves nothing. */
  add(text: string): boolean {
    if (this.hasInstants && isPlainInstant(text)) {
      this.count++
      return true
    }
    if (!/\d{4}/.test(text)) return false
    const isOrdered = hasOrder(text)
    const readings = isOrdered ? ORDERS.map((order) => momentOf(text, order)) : [momentOf(text)]
    const moments = readings.filter((each) => 'time' in each)
    const isZero = readings[0] === UNSET
    if (moments.length === 0 && !isZero) return false
    this.count++
    if (isZero) this.zeros = withMore(this.zeros, [text], MAX_ZEROS)
    else if (moments.length < readings.length) this.orders &= 1 << readings.indexOf(moments[0])
    else this.isAmbiguous ||= moments[0].time !== moments.at(-1)!.time
    const isDay = !isZero && isDayOnly(text, moments[0])
    if (isDay) this.hasDays = true
    else if (!isZero) this[moments[0].isLocal ? 'hasLocalTimes' : 'hasInstants'] = true
    const wouldChange = isZero || isOrdered || (isDay && (text.length > 10 || !ISO_DAY.test(text)))
    if (wouldChange ? !this.wouldChange : this.example === undefined && !isDay && moments[0].isLocal)
      this.example = detached(text)
    this.wouldChange ||= wouldChange
    return true
  }

  merge(other: DateProof): void {
    this.count += other.count
    this.example = (other.wouldChange && !this.wouldChange ? other.example : this.example) ?? other.example
    this.orders &= other.orders
    this.zeros = withMore(this.zeros, other.zeros, MAX_ZEROS)
    for (const trait of ['wouldChange', 'hasDays', 'hasLocalTimes', 'hasInstants', 'isAmbiguous'] as const)
      this[trait] ||= other[trait]
  }

  /** The order that every value fits, where they need one. */
  verdict(): { order: Order | undefined } | 'ambiguous' | 'orders' {
    if (this.orders === 0) return 'orders'
    if (this.orders === 0b11) return this.isAmbiguous ? 'ambiguous' : { order: undefined }
    return { order: ORDERS[this.orders - 1] }
  }
}
