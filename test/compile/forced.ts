import { compilation } from '../../src/compile/policy.js'

/** Runs `action` with the given threshold for compiling, and tells whether a compiled reader gave the result. */
export function withThreshold<A>(threshold: number, action: () => A) {
  const before = { ...compilation }
  compilation.threshold = threshold
  try {
    return { result: action(), wasCompiled: compilation.served > before.served }
  } finally {
    compilation.threshold = before.threshold
    compilation.generates = before.generates
  }
}

export const compiled = <A>(action: () => A) => withThreshold(0, action)
export const plain = <A>(action: () => A) => withThreshold(Infinity, action)
/** As in a new process, where `JSON.parse` stands in for the parser. */
export const cold = <A>(action: () => A) => withThreshold(2 ** 40, action)
