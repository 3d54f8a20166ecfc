import { orThrow } from 'io-ts-lenient'
import { beforeAll, expect, test } from 'vitest'
import { zabbixClient } from '../../examples/zabbix/client.js'
import { failureOf } from '../http/upstreams.js'
import { runExample, useZabbix } from './applications.js'

const app = useZabbix()
const zabbix = () => zabbixClient(app.url)
const logIn = (password: string) => zabbix().logIn({ body: { params: { username: app.user, password } } })

let auth: string
beforeAll(async () => {
  auth = orThrow(await logIn(app.password)).result
})

/** The items of all hosts, read with no part of the library. */
async function storedItems(): Promise<Record<string, unknown>[]> {
  const params = {
    templated: false,
    selectTags: 'extend',
    selectPreprocessing: 'extend',
    sortfield: 'itemid',
  }
  const response = await fetch(`${app.url}/api_jsonrpc.php`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'item.get', auth, params }),
  })
  return ((await response.json()) as { result: Record<string, unknown>[] }).result
}

async function itemWith(key: string) {
  const hosts = orThrow(await zabbix().hosts({ body: { auth, params: {} } })).result
  const params = { hostids: hosts.map(({ hostid }) => hostid) }
  return orThrow(await zabbix().items({ body: { auth, params } })).result.find((item) => item.key === key)!
}

const withChange = (items: Record<string, unknown>[], key: string, change: object) =>
  items.map((item) => (item.key_ === key ? { ...item, ...change } : item))

test.each([
  ['agent', 'system.uptime'],
  ['other', 'zabbix[queue]'],
])('an enabled item of the type %s changes in its one field', async (type, key) => {
  const before = await storedItems()
  expect(before.find((item) => item.key_ === key)).toMatchObject({ status: '0' })
  const item = await itemWith(key)
  expect(item).toMatchObject({ type, enabled: true })
  expect(item.delay).not.toBe('7m')
  const saved = orThrow(await zabbix().saveItem({ body: { auth, params: { ...item, delay: '7m' } } }))
  expect(saved.result.itemids).toEqual([item.itemid])
  expect(await storedItems()).toEqual(withChange(before, key, { delay: '7m' }))
})

test('an item is disabled, and enabled again', async () => {
  const key = 'system.uname'
  const before = await storedItems()
  const setEnabled = async (enabled: boolean) =>
    orThrow(await zabbix().saveItem({ body: { auth, params: { ...(await itemWith(key)), enabled } } }))
  await setEnabled(false)
  expect(before.find((item) => item.key_ === key)).toMatchObject({ status: '0' })
  expect(await storedItems()).toEqual(withChange(before, key, { status: '1' }))
  await setEnabled(true)
  expect(await storedItems()).toEqual(before)
})

test('a wrong password is an error with status 200', async () =>
  expect(failureOf(await logIn('mistyped'))).toMatchObject({
    _tag: 'UpstreamFailure',
    status: 200,
    message: expect.stringContaining('Incorrect user name or password'),
  }))

test('the example runs, and changes one field of one item', async () => {
  const before = await storedItems()
  expect(await runExample('zabbix', app)).toMatch(
    /^Zabbix server: monitored\n\d+ items, \d+ enabled\nagent\.hostname: every 5m, was 1h\n$/,
  )
  expect(await storedItems()).toEqual(withChange(before, 'agent.hostname', { delay: '5m' }))
})
