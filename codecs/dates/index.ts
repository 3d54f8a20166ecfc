export { dateOf, type DateOptions } from './date-of.js'
export { lenientDate } from './lenient-date.js'
