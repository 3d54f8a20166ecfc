// decimal.js has side effects. Re-exported from the entry itself, it would be in every bundle.
export { Decimal } from 'decimal.js'
