/* eslint-disable @typescript-eslint/no-require-imports -- `require` is what is being tried. */
const assert = require('node:assert/strict')
const t = require('io-ts')
const { decodeJson, lenientBigInt, orThrow } = require('io-ts-lenient')

assert.deepEqual(orThrow(decodeJson(t.array(lenientBigInt), '[9007199254740993]')), [9007199254740993n])
assert.ok(lenientBigInt instanceof t.Type)
assert.equal(typeof require('io-ts-lenient/http').createClient, 'function')
assert.equal(typeof require('io-ts-lenient/infer').inferCodec, 'function')
Promise.all(
  ['', '/http', '/infer', '/adapt'].map(async (entry) => {
    const imported = await import(`io-ts-lenient${entry}`)
    for (const [name, value] of Object.entries(imported))
      assert.equal(require(`io-ts-lenient${entry}`)[name], value, name)
  }),
).then(() => console.log('decoded'))
