// Bundled and run in the browser by csp.test.ts.
import {
  array,
  dateOf,
  decodeJson,
  decodeValue,
  disableCompilation,
  encodeJson,
  jbool,
  jsonNumber,
  lenientBigInt,
  lenientString,
  orThrow,
  struct,
} from 'io-ts-lenient'

const { disabled, text, windows1252, utf16 } = JSON.parse(document.getElementById('job')!.textContent!)

const violations: string[] = []
document.addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI))

let attempts = 0
globalThis.Function = new Proxy(Function, {
  construct(target, parts) {
    attempts++
    return Reflect.construct(target, parts)
  },
})

/** A new codec each time, so that each use could try to compile. */
const orders = () =>
  array(
    struct({
      id: lenientBigInt,
      note: lenientString,
      total: jsonNumber,
      isPaid: jbool,
      at: dateOf({ zone: 'Europe/Berlin' }),
    }),
  )

if (disabled) disableCompilation()

const results = [
  decodeJson(orders(), text),
  decodeJson(orders(), new Uint8Array(windows1252), { encoding: 'windows-1252' }),
  decodeJson(orders(), new Uint8Array(utf16)),
  decodeValue(orders(), orThrow(decodeJson(orders(), text))),
]
const written = results.map((result) => encodeJson(orders(), orThrow(result)))

// Reports come in order, so once this image's has come, all have.
document.body.append(Object.assign(new Image(), { src: 'data:,' }))

Object.assign(globalThis, { outcome: { written, attempts, violations } })
