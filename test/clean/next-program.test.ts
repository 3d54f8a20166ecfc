// The next program gets from our output what it got from the input, or the cleaned value.
import { DuckDBInstance } from '@duckdb/node-api'
import { EJSON } from 'bson'
import { expect, test } from 'vitest'
import { folderWith, lines, testWith } from '../cli/support.js'
import { clean } from './support.js'

const ORDERS = [
  '{"id":"505874924095815681","tracking":"9400111899223100012345","api":"3.10","price":"10.00","paid":"yes","born":"1990-05-01T00:00:00+06:00"}',
  '{"id":"7","tracking":"9400111899223100012346","api":"3.9","price":"19.99","paid":"no","born":"Tue, 01 May 1990 00:00:00 -0500"}',
]
const CLEANED = [
  { ...JSON.parse(ORDERS[0]), price: 10, paid: true },
  { ...JSON.parse(ORDERS[1]), price: 19.99, paid: false, born: '1990-05-01T00:00:00.000-05:00' },
]

test('JSON.parse', () => expect(clean(ORDERS).records.map((record) => JSON.parse(record))).toEqual(CLEANED))

testWith('jq', /^jq-/, 'jq', () => {
  const { stdout } = folderWith({ in: lines(...ORDERS) }).shell(
    `"$NODE" "$BIN" clean in | jq -sc '., (map(.price) | add * 100 | round)'`,
  )
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([CLEANED, 2999])
})

test('DuckDB', async () => {
  const folder = folderWith({ 'clean.jsonl': lines(...clean(ORDERS).records) })
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  const connection = await instance.connect()
  const query = 'select id, tracking, api, price, paid, epoch(born::timestamptz) as born from read_json($1)'
  const rows = (await connection.runAndReadAll(query, [folder.path('clean.jsonl')])).getRowObjectsJS()
  instance.closeSync()
  expect(rows).toEqual(CLEANED.map((order) => ({ ...order, born: Date.parse(order.born) / 1000 })))
})

test.each([[[]], [['--thorough', '--utc', '--null', 'NaN']]])("MongoDB's Extended JSON, with %j", (flags) => {
  const documents = [5, 6].map(
    (n) =>
      `{"_id":{"$oid":"12345678901234567890123${n}"},"n":{"$numberInt":"${n}"},"long":{"$numberLong":"1${n}"},"price":{"$numberDecimal":"10.00"},` +
      `"x":{"$numberDouble":"${n > 5 ? 'NaN' : '1.0'}"},"created":{"$date":{"$numberLong":"170000000000${n}"}},` +
      `"updated":{"$date":"2020-01-02T03:04:05+01:00"},"ts":{"$timestamp":{"t":1700000000,"i":1}},"bin":{"$binary":{"base64":"1234","subType":"80"}},"qty":"${n}"}`,
  )
  const read = (text) => EJSON.parse(text, { relaxed: false })
  const expected = documents.map((text) => read(text.replace(/"qty":"(\d)"/, '"qty":$1')))
  expect(clean(documents, ...flags).records.map(read)).toEqual(expected)
})
