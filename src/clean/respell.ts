// The clean spelling of one string, number or boolean. What a value means is the codecs' to say.
import { isNumeric, jsonLiteral } from '../../codecs/core/numeral.js'
import { FAILED, type Failed } from '../../codecs/core/reading.js'
import { isRfc3339 } from '../../codecs/dates/iso-text.js'
import { UNSET } from '../../codecs/dates/refusal.js'
import { jbool } from '../../codecs/scalars/jbool.js'
import { styleReader, type NumberStyle } from '../../codecs/wrappers/number-style.js'
import { momentOf } from '../infer/evidence/date-proof.js'
import { attempt } from '../infer/evidence/probe.js'
import type { Dirt, Respelling } from '../plan/cleaning.js'
import type { Edit } from './edits.js'
import { instantText, localText } from './respell-dates.js'

/** JSON text, undefined to leave the value as it came, or `FAILED` where it is not of that kind. */
export type Respelt = string | undefined | Failed

export const bareNumber = (text: string): string | Failed => jsonLiteral(text) ?? FAILED

const styleReaders = /* @__PURE__ */ new WeakMap<NumberStyle, (text: string) => string | undefined>()

function unstyled(text: string, style: NumberStyle): string {
  if (!styleReaders.has(style)) styleReaders.set(style, styleReader(style))
  return styleReaders.get(style)!(text) ?? ''
}

function respellDate(
  value: unknown,
  { to, order }: Respelling & { to: 'instant' | 'utc' | 'date' },
  utc: boolean,
): Respelt {
  // Among dates with a zone, inference has seen that each is one.
  if (!utc && (to === 'utc' || isRfc3339(value))) return undefined
  const moment = momentOf(value, order)
  if (moment === UNSET && to !== 'utc') return 'null'
  if (!('time' in moment)) return to === 'utc' ? undefined : FAILED
  const text = moment.isLocal ? localText(String(value), moment) : instantText(value, moment.time, utc, order)
  return text === undefined || text === value ? undefined : `"${text}"`
}

export function respell(
  value: unknown,
  { respelling, takesText }: Pick<Edit, 'respelling' | 'takesText'>,
  utc: boolean,
): Respelt {
  if (!respelling) return FAILED
  if (respelling.to === 'boolean') {
    if (typeof value === 'boolean') return undefined
    const truth = attempt(jbool, value)
    return truth === FAILED ? FAILED : String(truth)
  }
  if (typeof value === 'boolean') return FAILED
  const isString = typeof value === 'string'
  switch (respelling.to) {
    case 'itself':
    case 'text':
      if (isString) return takesText || isNumeric(value) ? undefined : FAILED
      return respelling.to === 'text' ? `"${value}"` : undefined
    case 'number': {
      if (!isString) return undefined
      const text = bareNumber(respelling.style ? unstyled(value, respelling.style) : value)
      return respelling.dropsZeros && text !== FAILED ? text.replace(/\.0+$/, '') : text
    }
    default:
      return respellDate(value, respelling, utc)
  }
}

/** False where the user has asked for the new spelling `text`, or the place proves it. */
export function isGuessed(
  value: unknown,
  text: string,
  { isGuess, respelling }: Edit,
  utc: boolean,
): boolean {
  const isZoned = respelling?.to === 'instant' && typeof value === 'string' && !isNumeric(value)
  return isGuess === true && !(utc && isZoned && text !== 'null')
}

/** Not every value of a dirty place is in the way. */
export function isDirty(value: unknown, { strays, guessed }: Dirt): boolean {
  if (strays) return strays.includes(value as string)
  return (
    !guessed || respell(value, { respelling: guessed, takesText: guessed.to === 'text' }, false) !== undefined
  )
}
