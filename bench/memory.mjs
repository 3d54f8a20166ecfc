// Decodes one file with one contender, and prints the process's peak resident memory in MB.
import { readFileSync } from 'node:fs'
import { products } from './workloads.mjs'

const [contender, input, file] = process.argv.slice(2)
const { words, prepare } = await import(`./contenders/${contender}.mjs`)
const { fromValue, fromText } = prepare(products(words))
const content = input === 'string' ? readFileSync(file, 'utf8') : readFileSync(file)
const records = fromText ? fromText(content) : fromValue(JSON.parse(content))
console.log(JSON.stringify({ records: records.length, peak: process.resourceUsage().maxRSS / 1024 }))
