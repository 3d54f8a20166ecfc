export { lenient, type LenientOptions } from './lenient.js'
export type { SchemaWithJson } from './standard-schema.js'
