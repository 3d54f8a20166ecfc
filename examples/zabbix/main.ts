// npx jiti examples/zabbix/main.ts URL USER    (PASSWORD holds the password)
// It changes an item of that Zabbix, so give it one for tests.
import { orThrow } from 'io-ts-lenient'
import { zabbixClient } from './client.js'

const [url, username] = process.argv.slice(2)
const zabbix = zabbixClient(url)

const params = { username, password: process.env.PASSWORD ?? '' }
const auth = orThrow(await zabbix.logIn({ body: { params } })).result

const hosts = orThrow(await zabbix.hosts({ body: { auth, params: {} } })).result
for (const { name, enabled } of hosts) console.log(`${name}: ${enabled ? 'monitored' : 'not monitored'}`)

const hostids = hosts.map(({ hostid }) => hostid)
const items = orThrow(await zabbix.items({ body: { auth, params: { hostids } } })).result
console.log(`${items.length} items, ${items.filter(({ enabled }) => enabled).length} enabled`)

const item = items.find(({ enabled, type }) => enabled && type === 'agent')
if (item) {
  orThrow(await zabbix.saveItem({ body: { auth, params: { ...item, delay: '5m' } } }))
  console.log(`${item.key}: every 5m, was ${item.delay}`)
}

orThrow(await zabbix.logOut({ body: { auth, params: {} } }))
