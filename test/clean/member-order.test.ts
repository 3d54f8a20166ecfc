import { expect, test, vi } from 'vitest'
import { jbool, lenientInt, lenientString, optional, struct } from 'io-ts-lenient'
import { CodecCleaner } from '../../src/clean/codec/codec-cleaner.js'
import { MemberOrder } from '../../src/clean/codec/copy/member-order.js'
import { Run } from '../../src/clean/run.js'
import { compiled, plain } from '../compile/forced.js'

const codec = struct({ id: lenientInt, note: optional(lenientString), isOn: jbool })

function cleaned(records: string[]) {
  const cleaner = new CodecCleaner({ codec, isPure: true }, { isQuiet: false, onEncodeError: () => {} })
  const run = new Run(cleaner, { kind: 'values' }, {})
  let output = ''
  for (const { bytes } of run.push(`${records.join('\n')}\n`)) output += Buffer.from(bytes)
  return { output, ...cleaner.findings() }
}

test.each([
  ['in the order of the codec', '{"id":"7","note":"a","isOn":1}'],
  ['in another order', '{"isOn":"false","id":7,"note":5}'],
  ['with spaces', '{ "id": 7, "note": "é", "isOn": true }'],
  ['with a loose, an unknown and a missing key', '{"id":7,"other":[1],"is_on":0}'],
])('generated code copies members that come %s', (_, record) => {
  const records = Array(20).fill(record)
  const noteFit = vi.spyOn(MemberOrder.prototype, 'noteFit')
  const { result } = compiled(() => cleaned(records))
  const fits = noteFit.mock.calls.length
  noteFit.mockRestore()
  expect(fits).toBeGreaterThan(15)
  expect(result).toEqual(plain(() => cleaned(records)).result)
})

test('code that no longer fits gives way to code for the new order', () => {
  const records = [...Array(5).fill('{"id":1,"isOn":1}'), ...Array(100).fill('{"isOn":0,"id":"2"}')]
  const noteMisfit = vi.spyOn(MemberOrder.prototype, 'noteMisfit')
  const { result } = compiled(() => cleaned(records))
  const misfits = noteMisfit.mock.calls.length
  noteMisfit.mockRestore()
  expect(misfits).toBeLessThan(50)
  expect(result).toEqual(plain(() => cleaned(records)).result)
})
