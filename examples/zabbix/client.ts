// A client for the JSON-RPC API of Zabbix 6.0, which quotes every number and says "0" for enabled.
import type * as t from 'io-ts'
import {
  anyJson,
  array,
  booleanOf,
  constant,
  enumOf,
  field,
  lenientBigInt,
  lenientInt,
  lenientString,
  optional,
  preserving,
  struct,
  type Fields,
} from 'io-ts-lenient'
import { createClient } from 'io-ts-lenient/http'

const secret = field(lenientString, { secret: true })
const enabled = field(booleanOf({ true: [0], false: [1], writeAs: 'listed' }), { key: 'status' })
/** Zabbix sends these, and refuses an update that holds one. */
const setByZabbix = field(optional(anyJson), { readOnly: true })

const Host = struct({ hostid: lenientBigInt, name: lenientString, enabled })

/** An item has dozens of keys. `preserving` sends back those that are not named here, as they came. */
const Item = preserving(
  struct({
    itemid: lenientBigInt,
    name: lenientString,
    key: field(lenientString, { key: 'key_' }),
    type: enumOf(['agent', 'trapper'], {
      aliases: { 0: 'agent', 2: 'trapper' },
      fallback: 'other',
      writeAs: 'listed',
    }),
    // "1m", or a macro such as "{$DELAY}".
    delay: lenientString,
    enabled,
    uuid: setByZabbix,
    templateid: setByZabbix,
    state: setByZabbix,
    error: setByZabbix,
  }),
)

/** Every call is a POST to one address, and has a request to itself, so one id is enough. */
const call = <F extends Fields, R extends t.Mixed>(method: string, fields: F, result: R) =>
  ({
    method: 'POST',
    path: '/api_jsonrpc.php',
    body: struct({ jsonrpc: constant('2.0'), id: constant(1), method: constant(method), ...fields }),
    response: struct({ result }),
  }) as const

export const zabbixClient = (url: string) =>
  createClient(
    {
      baseUrl: url,
      // It comes with status 200.
      error: struct({ error: struct({ code: lenientInt, message: lenientString, data: lenientString }) }),
    },
    {
      logIn: call(
        'user.login',
        { params: struct({ username: lenientString, password: secret }) },
        lenientString,
      ),
      logOut: call('user.logout', { auth: secret, params: struct({}) }, anyJson),
      hosts: call('host.get', { auth: secret, params: struct({}) }, array(Host)),
      items: call(
        'item.get',
        { auth: secret, params: struct({ hostids: array(lenientBigInt), sortfield: constant('key_') }) },
        array(Item),
      ),
      saveItem: call(
        'item.update',
        { auth: secret, params: Item },
        struct({ itemids: array(lenientBigInt) }),
      ),
    },
  )
