import { words } from '../contenders/ours.mjs'
import { product } from '../workloads.mjs'

export default product(words)
