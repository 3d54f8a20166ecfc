import { words } from '../contenders/ours.mjs'
import { order, product } from '../workloads.mjs'

export const products = product(words)
export const orders = order(words)
