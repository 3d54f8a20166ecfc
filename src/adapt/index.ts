export { lenient, type SchemaWithJson } from './lenient.js'
