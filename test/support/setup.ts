import fc from 'fast-check'
import { expect } from 'vitest'
import * as t from 'io-ts'
import { compilation } from '../../src/compile/policy.js'

fc.configureGlobal({ seed: 20261221 })

// A counterexample shows a codec by its name.
Object.assign(t.Type.prototype, {
  [fc.toStringMethod]() {
    return this.name
  },
})

// COMPILE=always or COMPILE=never runs the whole suite through one reader.
const { COMPILE } = process.env
if (COMPILE === 'always') compilation.threshold = 0
else if (COMPILE === 'never') compilation.threshold = Infinity
else if (COMPILE) throw new Error(`COMPILE is "always" or "never", not "${COMPILE}"`)

// Two readings under `preserving` have a memory each, which is no part of their values.
const isMemory = (value: unknown) => typeof value === 'function' && value.name === 'withoutMemory'
expect.addEqualityTesters([(a, b) => (isMemory(a) && isMemory(b)) || undefined])
