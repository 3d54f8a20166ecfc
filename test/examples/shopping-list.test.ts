import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { shoppingList } from '../../examples/shopping-list/service.js'
import { jitiArguments } from '../support/run-example.js'
import { serve } from '../support/server.js'

async function listWith(...prices: string[]) {
  const { url } = await serve(shoppingList())
  const send = (method: string, path: string, body?: string) =>
    fetch(url + path, { method, body: body ?? null })
  for (const [index, price] of prices.entries()) {
    const supermarket = index % 2 ? 'Café Market' : 'Corner'
    await send('POST', '/items', `{"name":"Item ${index}","supermarket":"${supermarket}","price":${price}}`)
  }
  const ids = async (query = '') =>
    (await (await send('GET', `/items${query}`)).json()).map(({ id }: { id: number }) => id)
  return { send, ids }
}

test('adds an item', async () => {
  const { send } = await listWith()
  const added = await send('POST', '/items', '{"name":"Milk","supermarket":"Corner","price":"1.10"}')
  expect(added.status).toBe(201)
  const stored = await send('GET', added.headers.get('location')!)
  expect(await stored.text()).toBe('{"id":1,"name":"Milk","supermarket":"Corner","price":1.1}')
})

test("lists all items, or one supermarket's", async () => {
  const { ids } = await listWith('1', '2', '3')
  expect(await ids()).toEqual([1, 2, 3])
  expect(await ids('?supermarket=corner')).toEqual([1, 3])
  expect(await ids('?supermarket=Café Market')).toEqual([2])
  expect(await ids('?supermarket=Other')).toEqual([])
})

test('removes one item, or all', async () => {
  const { send, ids } = await listWith('1', '2', '3')
  expect((await send('DELETE', '/items/2')).status).toBe(204)
  expect((await send('DELETE', '/items/2')).status).toBe(404)
  expect(await ids()).toEqual([1, 3])
  expect((await send('DELETE', '/items')).status).toBe(204)
  expect(await ids()).toEqual([])
})

test.each([
  [[], '0'],
  [['0.1', '"0.2"'], '0.3'],
  [
    ['123456789012345678901234567890', '"0.000000000000000000001"'],
    '123456789012345678901234567890.000000000000000000001',
  ],
])('the total of %j is exactly %s', async (prices, total) => {
  const { send } = await listWith(...prices)
  expect(await (await send('GET', '/total')).text()).toBe(`{"total":${total}}`)
})

test('refuses what is no item, and stores nothing', async () => {
  const { send, ids } = await listWith()
  const { errors } = await (await send('POST', '/items', '{"name":" ","price":-1}')).json()
  expect(errors.map(({ pointer }: { pointer: string }) => pointer)).toEqual([
    '#/name',
    '#/price',
    '#/supermarket',
  ])
  expect((await send('POST', '/items', '{"name":')).status).toBe(400)
  expect((await send('POST', '/items', ' '.repeat(2 ** 21))).status).toBe(413)
  expect((await send('PUT', '/items')).headers.get('allow')).toBe('GET, POST, DELETE')
  expect(await ids()).toEqual([])
})

test('runs as a program that curl -d can use', async ({ skip }) => {
  if (!process.env.CI && spawnSync('curl', ['--version']).status !== 0) {
    console.warn('Skipped, because curl is absent: the shopping list as a program')
    skip()
  }
  const program = spawn(process.execPath, jitiArguments('examples/shopping-list/main.ts'), {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => void program.kill())
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(String(await once(program.stdout, 'data')))!
  const curl = (path: string, ...args: string[]) =>
    spawnSync('curl', ['-s', '--noproxy', '*', url + path, ...args], { encoding: 'utf8' }).stdout

  expect(curl('/items', '-d', '{"name":"a=b & c","supermarket":"Corner","price":0.1}')).toContain('"a=b & c"')
  expect(curl('/items', '-d', 'name=2% milk&supermarket=Caf%C3%A9', '-d', 'price=0.2')).toBe(
    '{"id":2,"name":"2% milk","supermarket":"Café","price":0.2}',
  )
  expect(curl('/total')).toBe('{"total":0.3}')
})
