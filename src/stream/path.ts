import { formatKey, type Key } from '../../codecs/core/issue.js'

/** A step of a path that stands for every item of a list and every value of an object. */
export const EACH = null

export type Step = Key | typeof EACH

/** `$.data[*].price` */
export const formatSteps = (steps: readonly Step[]): string =>
  `$${steps.map((step) => (step === EACH ? '[*]' : formatKey(step))).join('')}`
